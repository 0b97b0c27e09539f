package dev.scanwash.fields.find;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageBreaksTest {
  private static PageBreaks.Page page(String text) {
    return new PageBreaks.Page(Printed.of(text).rows(), Printed.of(text).extract().fields());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Cafe|21/03/2026|Tea 2.00|Pie 3.00|Total 5.00; Taxi|22/03/2026|Fare 9.00|Total 9.00; NEW_RECEIPT",
        "Cafe|21/03/2026|Tea 2.00|Pie 3.00|Total 5.00; Taxi|21/03/2026|Fare 9.00|Total 9.00; NEW_RECEIPT",
        "Cafe|21/03/2026|Tea 2.00|Pie 3.00|Total 5.00; Card slip|21/03/2026|Total 5.00; NONE",
        "Cafe|21/03/2026|Tea 2.00|Pie 3.00|Total 5.00; Terms and conditions|Goods stay ours until paid; NONE",
        "Hotel|21/03/2026|Room 90.00|Subtotal 90.00|Page 1 of 2; Hotel|22/03/2026|Bar 10.00|Total 100.00; NONE",
        "Hotel|21/03/2026|Room 90.00|Bar 5.00|Carried forward 95.00; Brought forward 95.00|Bar 5.00|Total 100.00; NONE",
        "Depot|21/03/2026|Nails 9.00|Wood 20.00|Glue 4.00; Depot|Paint 7.00|Tape 1.00|Total 41.00; NONE",
        "Cafe|21/03/2026|Tea 2.00|Pie 3.00|Total 5.00; Returns policy|Unused goods may be returned within 28 days with a receipt|Offer ends 30/07/2026|Save 5.00 on your next visit to us; NONE",
        "Depot|Invoice no 1234|21/03/2026|Nails 9.00|Total 9.00; Depot|Invoice no 1235|21/03/2026|Nails 9.00|Total 9.00; NEW_RECEIPT",
        "Elmwood Inn ~ ~ Invoice|Date ~ Description ~ Amount|17/03/2026 ~ Room ~ 90.00|17/03/2026 ~ Dinner ~ 31.00|18/03/2026 ~ Room ~ 90.00; Elmwood Inn|Date ~ Description ~ Amount|19/03/2026 ~ Room ~ 90.00|Total ~ ~ 301.00|19/03/2026 ~ Visa ~ 301.00; NONE",
        "Invoice no 1234|Nails 9.00|Total 9.00; Invoice no 1234|Paint 7.00|Total 16.00; NONE"
      })
  void aPageGoesOnOrStartsAfresh(String first, String second, PageBreaks.Break expected) {
    assertThat(PageBreaks.between(List.of(page(first)), page(second))).isEqualTo(expected);
  }
}
