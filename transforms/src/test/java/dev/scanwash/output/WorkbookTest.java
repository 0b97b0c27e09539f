package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static byte[] xlsx(List<Workbook.Sheet> sheets, int mostRows) throws IOException {
    var file = new ByteArrayOutputStream();
    Workbook.xlsx(sheets, mostRows, file);
    return file.toByteArray();
  }

  @Test
  void numbersDatesAndTimesKeepTheirTypes() throws IOException {
    Row row =
        written(
            new BigDecimal("-2.50"),
            new BigDecimal("11.045"),
            LocalDate.of(2026, 3, 14),
            LocalTime.of(18, 0),
            LocalTime.of(9, 5, 7),
            "",
            true,
            3);
    assertThat(row.getCell(0).asNumber()).isEqualByComparingTo("-2.5");
    assertThat(row.getCell(2).asDate()).isEqualTo("2026-03-14T00:00:00");
    assertThat(row.getCell(3).asNumber()).isEqualByComparingTo("0.75");
    assertThat(row.getCells(0, 5))
        .extracting(Cell::getDataFormatString)
        .containsExactly("0.00", "0.000", "yyyy-mm-dd", "hh:mm", "hh:mm:ss");
    assertThat(row.hasCell(5)).isFalse();
    assertThat(row.getCell(6).asBoolean()).isTrue();
    assertThat(row.getCell(7).asNumber()).isEqualByComparingTo("3");
  }

  @Test
  void aPrintedTimeShowsSecondsOnlyIfTheReceiptDid() throws IOException {
    Row row = written(new PrintedTime("18:00:00"), new PrintedTime("18:00"));
    assertThat(row).extracting(Cell::getDataFormatString).containsExactly("hh:mm:ss", "hh:mm");
    assertThat(row.getCell(0).asNumber()).isEqualByComparingTo("0.75");
  }

  @Test
  void textStaysText() throws IOException {
    Object[] texts = {"=1+1", "007", "</t> & \"Café\" \uD83E\uDDFE", " two\nrows "};
    Row row = written(texts);
    assertThat(row).extracting(Cell::getType).containsOnly(CellType.STRING);
    assertThat(row).extracting(Cell::getValue).containsExactly(texts);
  }

  @Test
  void whatACellCannotHoldDoesNotSpoilTheFile() throws IOException {
    Row row = written("a\0b\u001B", "_x0041_", "a\uD83Eb", Double.NaN, "x".repeat(40_000));
    assertThat(row.getCells(0, 4))
        .extracting(Cell::asString)
        .containsExactly("a_x0000_b_x001B_", "_x005F_x0041_", "a\uFFFDb", "NaN");
    assertThat(row.getCellText(4)).hasSize(32_767).endsWith("x…");
  }

  @Test
  void aLongTableGoesOnUnderItsHeadingOnFurtherSheets() throws IOException {
    Map<String, List<Row>> sheets =
        read(xlsx(List.of(numbers("items", 5001), numbers("full", 2500)), 2501));
    assertThat(sheets.keySet()).containsExactly("items", "items 2", "items 3", "full");
    assertThat(sheets.values()).extracting(rows -> rows.get(0).getCellText(0)).containsOnly("n");
    assertThat(sheets.values()).extracting(List::size).containsExactly(2501, 2501, 2, 2501);
    assertThat(
            sheets.values().stream()
                .limit(3)
                .flatMap(rows -> rows.stream().skip(1))
                .map(row -> row.getCell(0).asNumber().intValue()))
        .containsExactlyElementsOf(IntStream.rangeClosed(1, 5001).boxed().toList());
  }

  @Test
  void theHeadingIsBoldAndFrozenAndColumnsFitTheirText() throws IOException {
    List<List<Object>> rows =
        List.of(List.of("a", "b", "c"), List.of(1, "x".repeat(20), "x".repeat(900)));
    byte[] file = xlsx(List.of(new Workbook.Sheet("summary", rows.iterator())), 1 << 20);
    assertThat(part(file, "xl/styles.xml")).contains("<b/>");
    assertThat(part(file, "xl/worksheets/sheet1.xml"))
        .contains("ySplit=\"1\"", "state=\"frozen\"", "r=\"A1\" s=\"1\"")
        .containsSubsequence("width=\"12.0\"", "width=\"23.0\"", "width=\"50.0\"");
  }

  private static Workbook.Sheet numbers(String name, int count) {
    return new Workbook.Sheet(
        name,
        IntStream.rangeClosed(0, count)
            .mapToObj(n -> List.<Object>of(n == 0 ? "n" : n))
            .iterator());
  }

  private static Row written(Object... cells) throws IOException {
    var sheet =
        new Workbook.Sheet(
            "summary", List.<List<Object>>of(List.of("heading"), List.of(cells)).iterator());
    return read(xlsx(List.of(sheet), 1 << 20)).get("summary").get(1);
  }

  private static Map<String, List<Row>> read(byte[] file) throws IOException {
    Map<String, List<Row>> sheets = new LinkedHashMap<>();
    try (var book =
        new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, false))) {
      for (Sheet sheet : book.getSheets().toList()) {
        sheets.put(sheet.getName(), sheet.read());
      }
    }
    return sheets;
  }

  private static String part(byte[] file, String name) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }
  }
}
