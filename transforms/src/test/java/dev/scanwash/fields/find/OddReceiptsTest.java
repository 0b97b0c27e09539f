package dev.scanwash.fields.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Receipts on which the obvious value is the wrong one. */
class OddReceiptsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Rice 8.000|Tea 3.045|Total BD 11.045; total; 11.045",
        "Rice 8.000|Tea 3.045|Total KD 11.045|Cash 20.000|Change 8.955; total; 11.045",
        "Bun 10.500|Bag 0.000|Total 10.500|Cash 20.000|Change 9.500; total; 10500",
        "Desk 1,00,000.00|Lamp 6,790.00|Total Rs. 1,06,790.00; total; 106790.00",
        "Kenyér 1 290|Sajt 11 200|Összesen 12 490 Ft; total; 12490",
        "Tea 4.00|Pie 6.00|Total 10.00|Visa 10.00|Total savings 23.10; total; 10.00",
        "Tea 40.00|Pie 6.00|Total 46.00|Gift card 25.00|Visa 21.00|Gift card balance 0.00; total; 46.00",
        "Subtotal 40.00|Tax 3.00|Total 43.00|Suggested tip|18% 7.20 50.20|20% 8.00 51.00; total; 43.00",
        "Subtotal 40.00|Tax 3.00|Amount 43.00|Tip 7.00|Total 50.00; total; 50.00",
        "Room €100.00|Tax €20.00|Total €120.00|Exchange rate 1 EUR = 1.10 USD|Total USD 132.00; total; 120.00",
        "Room €100.00|Tax €20.00|Total €120.00|Exchange rate 1 EUR = 1.10 USD|Total USD 132.00; currency; EUR",
        "City Transit|Single ticket|Zone A|14.03.2026 08:12|2,90 €|Valid for 90 minutes; total; 2.90",
        "Due date 20 April 2026|Invoice date 21 March 2026|Total 1.00; date; 2026-03-21",
        "Date of birth 14 May 2006|Date 21 March 2026|Total 1.00; date; 2026-03-21",
        "Patient Ann Reed DOB 14/05/2006|21/03/2026|Total 1.00; date; 2026-03-21",
        "RECEIVED|28 MAR 2026|Cafe|21/03/2026|Total 1.00; date; 2026-03-21",
        "Bill to:|Reed Holdings Ltd|4 Mill Lane|Leeds|Harbour Supplies|9 Quay Street|Total 1.00; merchant; Harbour Supplies",
        "03/21/26 8:17p|Total 1.00; time; 20:17",
        "03/21/26 8:35 PH|Total 1.00; time; 20:35",
        "03/21/26 8:35|Total 1.00|Closed 8:35 PM; time; 20:35",
        "Open 8:00AM to 9:00PM|03/21/26|Total 1.00|14:05; time; 14:05",
        "Cafe|R07.10.28 10:22|Total ¥3,630; date; 2025-10-28",
        "Cafe|H31.04.30 10:22|Total ¥3,630; date; 2019-04-30",
        "Cafe|Tokyo, Japan|07.10.28 10:22|Total ¥3,630; date; 2025-10-28",
        "Cafe|Tokyo, Japan|25.10.28 10:22|Total ¥3,630; date; 2025-10-28",
        "Cafe|Taipei, Taiwan|114/10/28 10:22|Total NT$120; date; 2025-10-28",
        "Cafe|28/10/2568 10:22|Total 120.00; date; 2025-10-28",
        "Cafe|Bangkok, Thailand|28/10/68 10:22|Total ฿120.00; date; 2025-10-28",
        "Hôtel du Port|Chambre 412 185,00|Total à payer 185,00; total; 185.00"
      })
  void theRightValueWins(String receipt, String field, String value) {
    assertThat(Printed.of(receipt).value(field)).isEqualTo(value);
  }

  @Test
  void aPageThatIsCutOffHasNoTotal() {
    Extraction found =
        Printed.of("Harbour Grocer|Tea 4.00|Pie 6.00|Cake 3.20|Subtotal 13.20").extract();

    assertThat(found.fields().total()).isNull();
    assertThat(found.reasons()).anyMatch(reason -> reason.contains("cut off"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Mehl 4,31|Pfand 0,25|Pfandrückgabe -2,25|Rabatt -0,31|Summe 2,00; Mehl 4.31, Pfand 0.25, Pfandrückgabe -2.25",
        "Grocer|21/03/2026|Everyday Cheese|family size pack 5.35|Salmon 11.06|Total 16.41; Everyday Cheese family size pack 5.35, Salmon 11.06",
        "Chambre 412 185,00|Dîner 40,00|Total à payer 225,00; Chambre 185.00, Dîner 40.00"
      })
  void anItemKeepsItsWholeNameAndItsOwnPrice(String receipt, String items) {
    assertThat(Printed.of(receipt).extract().fields().items())
        .extracting(item -> item.description().value() + " " + item.amount().value())
        .containsExactly(items.split(", "));
  }

  @Test
  void aWeightIsAQuantityAndNoItem() {
    Fields fields =
        Printed.of(
                "Grocer|Milk 3.5% 1.20|Apples|0.750 kg @ 2.40/kg 1.80|Leeks 1.50|0.50 kg x 3.00|Total 4.50")
            .extract()
            .fields();

    assertThat(fields.items())
        .extracting(
            item -> item.description().value(),
            item -> item.quantity() == null ? "" : item.quantity().value(),
            item -> item.amount().value())
        .containsExactly(
            tuple("Milk 3.5%", "", "1.20"),
            tuple("Apples", "0.750", "1.80"),
            tuple("Leeks", "0.50", "1.50"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Tea 4.00|Pie 6.00|Items: 2 10.00|Total 10.00",
        "Tea 4.00|Discount 10%|Amount -0.40|Pie 6.00|Subtotal 9.60|Total 9.60",
        "Tea|40001234|4.00|Pie|40005678|6.00|Total 10.00",
        "Grocer|Tea 4.00|Pie 6.00|Subtotal 10.00"
      })
  void itemsAreFoundHoweverTheListIsLaidOut(String receipt) {
    assertThat(Printed.of(receipt).extract().fields().items())
        .extracting(item -> item.description().value() + " " + item.amount().value())
        .containsExactly("Tea 4.00", "Pie 6.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Summe 24,20|MwSt Netto Brutto|A 7% 1,21 17,29 18,50|B 19% 0,91 4,79 5,70",
        "Summe 24,20|Steuer % Brutto Netto Steuer|7 18,50 17,29 1,21|19 5,70 4,79 0,91",
        "Net 22.08|VAT 7% on 17.29 1.21|VAT 19% on 4.79 0.91|Total 24.20"
      })
  void theTaxIsTheSumOfItsRates(String receipt) {
    Fields fields = Printed.of(receipt).extract().fields();

    assertThat(fields.tax().value()).isEqualTo("2.12");
    assertThat(fields.taxes())
        .extracting(
            tax -> tax.rate().value(), tax -> tax.net().value(), tax -> tax.amount().value())
        .containsExactly(tuple("7", "17.29", "1.21"), tuple("19", "4.79", "0.91"));
  }

  @Test
  void aDateIsCheckedAgainstItsOtherPrinting() {
    String receipt =
        "Harbour Cafe Ltd|9 Quay Street|London SW1A 1AA|21/03/2026 10:15|Tea £2.00|Pie £3.00|Total £5.00|Card £5.00|%s 10:15";

    assertThat(Printed.of(receipt.formatted("21/03/2026")).extract().doubts()).isEmpty();
    assertThat(Printed.of(receipt.formatted("21/08/2026")).extract().doubts())
        .containsExactly("date");
  }

  @Test
  void theLeastConfidenceDecidesWhatPasses() {
    FieldExtractor faded =
        Printed.of("Harbour Grocer|21/03/2026|Total 12.50").faded().reread("12.50").extractor();
    double confidence = faded.extract(0).fields().total().confidence();

    assertThat(faded.extract(confidence + 1).doubts()).contains("total");
    assertThat(faded.extract(0).review()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Tea 4.00|Pie 6.00|Total 9 10.00; first digit",
        "Tea 4.00|Pie 5.50|Total i9.50; first digit",
        "Tea -4.00|Pie -6.00|Total -10.00|Cash 20.00|Change 10.00; has a minus"
      })
  void aMisreadingThatTheSumsBearOutIsStillForReview(String receipt, String reason) {
    assertThat(Printed.of(receipt).extract().reasons())
        .anyMatch(sentence -> sentence.contains(reason));
  }
}
