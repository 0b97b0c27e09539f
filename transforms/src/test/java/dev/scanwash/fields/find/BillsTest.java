package dev.scanwash.fields.find;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.fields.Extraction;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Invoices and hotel bills, and which rows may be booked unseen. */
class BillsTest {
  private static final String HEAD =
      "Harbour Supplies Ltd ~ ~ Invoice|9 Quay Street|Norwich NR2 1ER|Tel 01603 496000|";
  private static final String SALE =
      "Description ~ ~ Amount|Folders ~ ~ £60.00|Paint ~ ~ £40.00|Subtotal ~ ~ £100.00|VAT 20% ~ ~ £20.00|Total ~ ~ £120.00";
  private static final String FOLIO =
      "Elmwood Inn|288 Chapel Road|Albany, NY 12207|Guest folio ~ ~ Room: 324|Jo Reed ~ ~ Arrival: 03/17/2026|~ ~ Departure: 03/19/2026|Date ~ Description ~ Amount|03/17/2026 ~ Room charge ~ $100.00|03/17/2026 ~ State tax ~ $6.00|03/17/2026 ~ City tax ~ $4.50|03/18/2026 ~ Room charge ~ $100.00|03/18/2026 ~ State tax ~ $6.00|03/18/2026 ~ City tax ~ $4.50|03/19/2026 ~ Visa ~ -$221.00|Balance ~ ~ $0.00";

  private static Extraction extract(String text) {
    return new Printed(text, 100, Locale.ROOT, List.of(), List.of()).extract();
  }

  private static Map<String, String> values(String text) {
    return extract(text).fields().byName().entrySet().stream()
        .collect(toMap(Map.Entry::getKey, field -> field.getValue().value()));
  }

  @Test
  void anInvoicePassesWithItsKindItsNumberAndItsDayOfIssue() {
    String invoice =
        HEAD
            + "Order date ~ Invoice number ~ Invoice date ~ Due date|14 March 2026 ~ R-2026-0412 ~ 21 March 2026 ~ 20 April 2026|"
            + SALE;
    assertThat(values(invoice))
        .containsAllEntriesOf(
            Map.of(
                "kind",
                "invoice",
                "number",
                "R-2026-0412",
                "date",
                "2026-03-21",
                "merchant",
                "Harbour Supplies Ltd",
                "total",
                "120.00",
                "tax",
                "20.00"));
    assertThat(extract(invoice).reasons()).isEmpty();
  }

  @Test
  void aGuestsBillHasWhatWasBoughtAndTheTaxOfEveryNight() {
    assertThat(values(FOLIO))
        .containsAllEntriesOf(
            Map.of("total", "221.00", "tax", "21.00", "date", "2026-03-19", "kind", "invoice"));
  }

  @Test
  void aTouristTaxIsNoTax() {
    assertThat(
            values(
                "Hotel Anker GmbH ~ ~ Rechnung|34117 Kassel|Datum: 21.03.2026|Übernachtung ~ ~ 107,00|City Tax ~ ~ 5,35|Gesamtbetrag ~ ~ 112,35|Mastercard ~ ~ -112,35|Offener Betrag ~ ~ 0,00|MwSt. 7% ~ ~ 7,00"))
        .containsAllEntriesOf(Map.of("total", "112.35", "tax", "7.00"));
  }

  @Test
  void quebecsTwoTaxesAddUp() {
    assertThat(
            values(
                "Auberge du Port ~ ~ Invoice|Montreal, QC H2X 1Y4|Date: 2026-03-21|Subtotal ~ ~ 200.00|TPS 5% ~ ~ 10.00|TVQ 9.975% ~ ~ 19.95|Total ~ ~ $229.95"))
        .containsEntry("tax", "29.95");
  }

  @Test
  void aReverseChargeHasNoTax() {
    assertThat(
            values(
                HEAD
                    + "Date: 21 March 2026|Support ~ ~ £60.00|Storage ~ ~ £40.00|Subtotal ~ ~ £100.00|Total ~ ~ £100.00|Reverse charge|VAT 19%: £19.00"))
        .containsEntry("total", "100.00")
        .doesNotContainKey("tax");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Bill to: ~ ~ Invoice|Reed Holdings GmbH|Ringstraße 4|34117 Kassel|VAT ID DE111111111|",
        "Anker GmbH - Hafenweg 2 - 20457 Hamburg ~ ~ Rechnung|Reed Holdings GmbH|Ringstraße 4|34117 Kassel|Ihre USt-IdNr. DE111111111|"
      })
  void theSellerIsFoundInTheFooterAndTheBuyerIsNeverTaken(String head) {
    assertThat(
            values(
                head
                    + "~ ~ Datum: 21.03.2026|Toner ~ ~ 119,00|Summe ~ ~ 119,00|MwSt. 19% ~ ~ 19,00|~ ~ Danke|Anker GmbH ~ www.anker.de ~ Amtsgericht Hamburg HRB 1234|20457 Hamburg ~ Tel. 040 300600 ~ USt-IdNr. DE222222222"))
        .containsEntry("merchant", "Anker GmbH")
        .containsEntry("taxId", "DE222222222");
  }

  @Test
  void aCreditNotesTaxAndSubtotalHaveTheSignOfItsTotal() {
    String note = HEAD.replace("Invoice", "Credit Note") + "Date: 21 March 2026|" + SALE;
    assertThat(values(note))
        .containsAllEntriesOf(
            Map.of(
                "kind", "credit-note", "total", "-120.00", "tax", "-20.00", "subtotal", "-100.00"));
    assertThat(extract(note).fields().taxes())
        .extracting(tax -> tax.amount().value())
        .containsExactly("-20.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Quotation", "PRO FORMA INVOICE", "Estimate"})
  void aQuotationHasNoTotalAndNeverPasses(String title) {
    String offer = HEAD.replace("Invoice", title) + "Date: 21 March 2026|" + SALE;
    assertThat(values(offer)).containsEntry("kind", "quotation").doesNotContainKeys("total", "tax");
    assertThat(Printed.of(offer).extractor().extract(0).review()).isTrue();
  }

  @Test
  void aMenuIsNoPurchase() {
    assertThat(
            values(
                "Harbour Cafe|Lunch Menu|Soup 4.50|Fish pie 11.00|Salad 7.50|Cake 3.80|Open daily"))
        .containsEntry("kind", "other")
        .doesNotContainKey("total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Heron Stores|175 Mill Street|Bristol BS1 5TR|Tea 4.00|Pie 6.00|Total £10.00; date",
        "Heron Stores|175 Mill Street|Bristol BS1 5TR|Tea 4.00|Pie 6.00|Total £10.00|Offer ends 30/07/2026; date",
        "21/03/2026 10:15|Tea 4.00|Pie 6.00|Total £10.00; merchant",
        "Heron Stores|175 Mill Street|Bristol BS1 5TR|21/03/2026 10:15|Tea 4.00|Pie 6.00|Subtotal 10.00|VAT ....|Total £12.00|Card £12.00; tax"
      })
  void aRowWithoutItsDateItsShopOrItsTaxDoesNotPass(String receipt, String doubted) {
    assertThat(Printed.of(receipt).extract().doubts()).contains(doubted);
  }
}
