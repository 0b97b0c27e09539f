package dev.scanwash.fields.find;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.vision.Box;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldExtractorTest {
  private static Extraction extract(String receipt) {
    return Printed.of(receipt).extract();
  }

  @Test
  void findsEveryField() {
    Extraction found =
        extract(
            "Welcome to Harbour Grocer|12 Quay Street|Salem, OR 97301|03/04/26 2:05 PM|2 Coffee $7.80|Rye bread|1 x 3.20 3.20|Subtotal 11.00|Tax 8% 0.88|Tip 2.00|Total $13.88|Cash 20.00|Change 6.12");

    assertThat(found.fields().byName().values())
        .extracting(Field::value)
        .containsExactly(
            "Harbour Grocer",
            "2026-03-04",
            "14:05",
            "USD",
            "11.00",
            "0.88",
            "2.00",
            "13.88",
            "US",
            "receipt");
    assertThat(found.fields().items())
        .extracting(
            item -> item.description().value(),
            item -> item.quantity().value(),
            item -> item.amount().value())
        .containsExactly(tuple("Coffee", "2", "7.80"), tuple("Rye bread", "1", "3.20"));
    assertThat(found.fields().total())
        .extracting(Field::text, Field::box)
        .containsExactly("$13.88", new Box(78, 300, 78, 20));
    assertThat(found.review()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "Tea 1,000.00|Pot 234.50|TOTAL 1,234.50; 1234.50",
        "Tee 1.000,00|Kanne 234,50|SUMME EUR 1.234,50; 1234.50",
        "Tee 1'000.00|Kanne 234.50|Total CHF 1'234.50; 1234.50",
        "Nasi 45.000|Teh 15.000|TOTAL Rp 60.000|TUNAI 100.000|KEMBALI 40.000; 60000",
        "Tea ¥480|Cake ¥720|Total ¥1,200; 1200",
        "Tea 1.250|Cake 2.500|Total KWD 3.750; 3.750",
        "Tea 4.20-|Cake 1.00-|Total 5.20 -; -5.20",
        "Tea (4.20)|Cake (1.00)|Refund total (5.20); -5.20",
        "Sub Total 10.00|Tax 0.62|Total 10.62|Rounding -0.02|Total 10.60; 10.60",
        "T0TAI 9.5O|Cash 10.00|Change 0.50; 9.50",
        "Total Qty 3|Total incl. GST 10.60|Cash 50.00|Change 39.40|GST Summary|Total 10.00 0.60; 10.60",
        "Subtotal 40.00|Tax 3.00|Amount due|43.00|Suggested tip 20% 8.60 Total 51.60; 43.00"
      })
  void theTotalIsWhatWasOwed(String receipt, String total) {
    Extraction found = extract(receipt);

    assertThat(found.fields().total().value()).isEqualTo(total);
    assertThat(found.doubts()).doesNotContain("total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Total 12.50; Nothing on the receipt confirms",
        "Total 12.50|Visa 12.50; Nothing on the receipt confirms",
        "Total 12.50|Cash 20.00|Change 7.10; could be 12.50 or 12.90",
        "Tea 2.00|Cake 3.00|Total 5.00|Tip 1.00; A tip or a rounding follows",
        "Tea 12.00|Cake 39.30|Total 5 1.30; Most items cost more",
        "Tea 2.00|Cake 3.00|Total -5.00; whether this is a refund",
        "Minutes of the meeting|The budget rose by 4.25 last year; may not be a receipt"
      })
  void aTotalInDoubtIsForReview(String receipt, String reason) {
    Extraction found = extract(receipt);

    assertThat(found.reasons()).anyMatch(sentence -> sentence.contains(reason));
    assertThat(found.fields().total() == null).isEqualTo(reason.contains("not be a receipt"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Subtotal 7.00|GST 0.42|Rounding -0.02|Cash 7.40|Change 0.00",
        "Subtotal 7.40|Zero tax amt 7.40|Cash 7.40"
      })
  void oneSumDoesNotOverruleAnExactPayment(String receipt) {
    assertThat(extract(receipt).fields().total().value()).isEqualTo("7.40");
  }

  @Test
  void aNameKeepsItsBracketsAndLosesItsNumber() {
    assertThat(extract("Harbour Co. (M) Bhd (126000-H)|Total 1.00").fields().merchant().value())
        .isEqualTo("Harbour Co. (M) Bhd");
  }

  @Test
  void twoSumsCorrectAMisreadDigitAndTheTextStays() {
    Extraction found = extract("Subtotal 12.00|Tax 1.60|Total 18.60|Cash 20.00|Change 6.40");

    assertThat(found.fields().total())
        .extracting(Field::value, Field::text, Field::source)
        .containsExactly("13.60", "18.60", "arithmetic");
    assertThat(found.doubtsTotal()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"5.80, 5.80, false", "5.30, 5.30, false", "5.90, 5.80, true"})
  void aSecondReadingCountsIfItAgreesOrAddsUp(String second, String total, boolean review) {
    Extraction found = Printed.of("Tea 2.00|Cake 3.30|Total 5.80").reread(second).extract();

    assertThat(found.fields().total().value()).isEqualTo(total);
    assertThat(found.doubtsTotal()).isEqualTo(review);
  }

  @Test
  void aDateWhoseOrderIsOpenHasItsAlternative() {
    assertThat(extract("04/03/26|Total 1.00").fields().date())
        .extracting(Field::value, Field::alternatives)
        .containsExactly("2026-03-04", List.of("2026-04-03"));
    assertThat(extract("04/03/26|Total £1.00").fields().date().alternatives()).isNull();
    assertThat(extract("Valid until 01/05/2027|13/03/2026|Total 1.00").fields().date().value())
        .isEqualTo("2026-03-13");
  }

  @ParameterizedTest
  @CsvSource({
    "en-US, Total",
    "en-GB, Total",
    "de-DE, Summe",
    "de-CH, Gesamt",
    "fr-FR, Total TTC",
    "es-ES, Importe",
    "it-IT, Totale",
    "nl-NL, Totaal",
    "pt-PT, Valor total",
    "pt-BR, Total",
    "pl-PL, Suma",
    "sv-SE, Att betala",
    "da-DK, I alt",
    "nb-NO, Å betale",
    "fi-FI, Yhteensä",
    "is-IS, Samtals",
    "ms-MY, Jumlah",
    "id-ID, Total bayar"
  })
  void readsBackWhatALocalePrints(String tag, String label) {
    Locale locale = Locale.forLanguageTag(tag);
    NumberFormat money = NumberFormat.getCurrencyInstance(locale);
    var random = new SplittableRandom(tag.hashCode());
    for (int i = 0; i < 40; i++) {
      var total =
          BigDecimal.valueOf(
              (i % 4 == 0 ? -1 : 1) * random.nextLong(100, 1L << random.nextInt(8, 30)),
              money.getMaximumFractionDigits());
      LocalDate day = LocalDate.of(2015, 1, 1).plusDays(random.nextInt(5000));
      String receipt =
          day.format(
                  DateTimeFormatter.ofLocalizedDate(FormatStyle.values()[1 + i % 3])
                      .withLocale(locale))
              + "|"
              + label
              + " "
              + money.format(total);

      Fields fields = Printed.of(receipt).in(locale).extract().fields();

      assertThat(fields.total())
          .as(receipt)
          .extracting(Field::value)
          .isEqualTo(total.toPlainString());
      assertThat(fields.date()).as(receipt).extracting(Field::value).isEqualTo(day.toString());
    }
  }

  @Test
  void noTextBreaksIt() {
    List<String> scraps =
        List.of(
            "Total",
            "Tax",
            "Cash",
            "Change",
            "Subtotal",
            "-",
            ".",
            ",",
            "(",
            ")",
            "$",
            "0",
            "1",
            "00",
            "12",
            "999",
            "/",
            ":",
            "|",
            "|",
            " ",
            " ",
            " ",
            "x",
            "May",
            "Ltd",
            "&",
            "KWD",
            "%",
            "Welcome to",
            "ß",
            "O");
    var random = new SplittableRandom(1);
    for (int i = 0; i < 1500; i++) {
      String receipt =
          random
              .ints(40, 0, scraps.size())
              .mapToObj(scraps::get)
              .collect(joining("", "a", "z"))
              .replaceAll("[ |]*\\|[ |]*", "|");

      Extraction found = extract(receipt);

      assertThat(found.fields().total() != null || found.review()).as(receipt).isTrue();
    }
  }
}
