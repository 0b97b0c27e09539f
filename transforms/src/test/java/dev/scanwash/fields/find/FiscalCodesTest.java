package dev.scanwash.fields.find;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FiscalCodesTest {
  private static final String SAUDI =
      Base64.getEncoder()
          .encodeToString(
              "\1\4Shop\2\003123\3\0242026-03-04T10:15:00Z\4\00512.50\5\0041.63".getBytes(UTF_8));

  private static String german(String kind, String time) {
    return "V0;till;Kassenbeleg-V1;%s^10.00_2.50_0.00_0.00_0.00^12.50:Bar;7;9;%s;%s;x"
        .formatted(kind, time, time);
  }

  private static String austrian(String first, String counter) {
    return "_R1-AT1_K1_42_2026-03-04T10:15:00_%s_2,50_0,00_0,00_0,00_%s_b_c_d"
        .formatted(first, counter);
  }

  private static String portuguese(String kind, String status) {
    return "A:523456789*B:999999990*C:PT*D:%s*E:%s*F:20260304*G:FS 1/1*H:0*I1:PT*N:2.34*O:12.50*Q:abcd*R:1"
        .formatted(kind, status);
  }

  static Stream<Arguments> sales() {
    return Stream.of(
        Arguments.of(german("Beleg", "2026-03-04T09:00:00.000Z"), "EUR"),
        // It is already the next day in Germany.
        Arguments.of(german("Beleg", "2026-03-03T23:30:00.000Z"), "EUR"),
        Arguments.of(austrian("10,00", "a"), "EUR"),
        Arguments.of(portuguese("FS", "N"), "EUR"),
        Arguments.of(SAUDI, "SAR"),
        Arguments.of(
            "https://www2.agenciatributaria.gob.es/wlpl/TIKE-CONT/ValidarQR?nif=B12345678&numserie=7&fecha=04-03-2026&importe=12.5",
            "EUR"),
        Arguments.of("https://porezna.gov.hr/rn?jir=1&datv=20260304_1015&izn=1250", "EUR"));
  }

  @ParameterizedTest
  @MethodSource("sales")
  void aCodeSettlesTheTotalAndTheDate(String code, String currency) {
    Extraction found = Printed.of("Total 72.50").withCodes("https://example.org", code).extract();

    assertThat(found.fields().total())
        .extracting(Field::value, Field::source)
        .containsExactly("12.50", "code");
    assertThat(found.fields().date().value()).isEqualTo("2026-03-04");
    assertThat(found.fields().currency().value()).isEqualTo(currency);
    assertThat(found.doubts()).doesNotContain("total", "date", "currency");
  }

  static Stream<Arguments> noSales() {
    return Stream.of(
        Arguments.of(german("AVTraining", "2026-03-04T09:00:00.000Z"), "training"),
        Arguments.of(german("AVBelegabbruch", "2026-03-04T09:00:00.000Z"), "broken off"),
        Arguments.of(austrian("10,00", "VFJB"), "training"),
        Arguments.of(austrian("10,00", "U1RP"), "cancellation"),
        Arguments.of(portuguese("FS", "A"), "cancelled"),
        Arguments.of(portuguese("OR", "N"), "no invoice"));
  }

  @ParameterizedTest
  @MethodSource("noSales")
  void whatIsNoSaleIsForReview(String code, String reason) {
    Extraction found = Printed.of("Tea 10.00|Cake 2.50|Total 12.50").withCodes(code).extract();

    assertThat(found.reasons()).anyMatch(sentence -> sentence.contains(reason));
  }

  @Test
  void austriaMayPartItsThousands() {
    assertThat(Printed.of("Danke").withCodes(austrian("1.232,00", "a")).value("total"))
        .isEqualTo("1234.50");
  }

  @Test
  void aCreditNoteIsPaidBackThoughItsCodeHasNoSign() {
    Extraction saudi =
        Printed.of("Credit Note|Tea 10.00|Cake 2.50|Total 12.50").withCodes(SAUDI).extract();

    assertThat(saudi.fields().total().value()).isEqualTo("-12.50");
    assertThat(saudi.doubts()).contains("total");
    assertThat(Printed.of("Total 12,50").withCodes(portuguese("NC", "N")).value("total"))
        .isEqualTo("-12.50");
  }

  @Test
  void aCodeDoesNotConfirmATaxThatItLacks() {
    Extraction found =
        Printed.of("Summe 12,50|MwSt 1,93")
            .faded()
            .withCodes(german("Beleg", "2026-03-04T09:00:00.000Z"))
            .extract();

    assertThat(found.doubts()).containsExactly("merchant", "tax");
  }
}
