package dev.scanwash.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Tea;=1+1",
        "Tea; +1",
        "Tea;\"=1+1",
        "Tea;;@SUM(A1)",
        "Tea\t-1+1",
        "Tea\n=1+1",
        "Tea\r\n\u00A0=1+1",
        "=1;=2;\uFF1D3"
      })
  void noFormulaStartsWhereAnotherCountrysSpreadsheetSplitsARow(String item) throws IOException {
    assertThat(csv("a.jpg", item).split("[,;\t\r\n]"))
        .noneMatch(cell -> cell.matches("[\"\\h]*[-=+@\uFF1D].*"));
    assertThat(csv(item).replace("'", ""))
        .isEqualTo("\uFEFF\"" + item.replace("\"", "\"\"") + "\"\r\n");
  }

  @Test
  void noCellIsAFormula() throws IOException {
    assertThat(csv("=1+1", " @a", "-2", "a,\"b", -2))
        .isEqualTo("\uFEFF\"'=1+1\",\"' @a\",\"'-2\",\"a,\"\"b\",-2\r\n");
  }

  @Test
  void noControlCharacterReachesACell() throws IOException {
    assertThat(csv("a\0b\033c")).isEqualTo("\uFEFF\"a\uFFFDb\uFFFDc\"\r\n");
  }

  @Test
  void harmlessTextIsLeftAlone() throws IOException {
    assertThat(csv("Tea; milk - 2=3")).isEqualTo("\uFEFF\"Tea; milk - 2=3\"\r\n");
  }

  @Test
  void onlyNumbersGoUnquoted() throws IOException {
    assertThat(
            csv(
                new BigDecimal("-2.50"),
                "",
                false,
                LocalDate.of(2026, 3, 14),
                LocalTime.of(9, 5),
                LocalTime.of(9, 5, 7)))
        .isEqualTo("\uFEFF-2.50,\"\",\"false\",\"2026-03-14\",\"09:05\",\"09:05:07\"\r\n");
  }

  @Test
  void aPrintedTimeKeepsItsSeconds() throws IOException {
    assertThat(csv(new PrintedTime("14:30:00"))).isEqualTo("\uFEFF\"14:30:00\"\r\n");
  }

  private static String csv(Object... cells) throws IOException {
    var text = new StringWriter();
    Spreadsheet.csv(text).accept(List.of(cells));
    return text.toString();
  }
}
