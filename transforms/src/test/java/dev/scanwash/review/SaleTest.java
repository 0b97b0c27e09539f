package dev.scanwash.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaleTest {
  private static Sale sale(String heading, String time, String serial) {
    return new Sale(
        new ShopMarks("", List.of(), heading),
        "2026-03-14",
        Objects.toString(time, ""),
        "4.50",
        1,
        "",
        false,
        Stream.ofNullable(serial).toList(),
        Numbers.NONE,
        false);
  }

  @ParameterizedTest
  @CsvSource({
    "08:12, , 08:12, , CORNERCAFE, true",
    "08:12, , 08:12:40, , C0RNERCAF, true",
    "08:12, , 08:13, , CORNERCAFE, false",
    "08:12, 1041, 08:12, 1042, CORNERCAFE, false",
    "08:12:40, 1041, 08:12:40, 1047, CORNERCAFE, true",
    "08:12, , 08:12, , HILLFARMSHOP, false",
    ", , , , CORNERCAFE, false",
    ", 1041, , 1041, CORNERCAFE, true",
    ", 1041, , 1042, CORNERCAFE, false"
  })
  void twoSalesOfOneDayAndTotalAreToldApartByTimeNumberAndShop(
      String time,
      String serial,
      String otherTime,
      String otherSerial,
      String otherShop,
      boolean same) {
    Sale one = sale("CORNERCAFE", time, serial);
    Sale other = sale(otherShop, otherTime, otherSerial);

    assertThat(List.of(one.isSameAs(other), other.isSameAs(one))).containsOnly(same);
  }

  @ParameterizedTest
  @CsvSource({
    "7001, 99, true",
    "7007, 80, true",
    "7002, 99, false",
    "7458, 80, false",
    "7458, 40, true",
    "70011, 99, true"
  })
  void aNumberThatDiffersTellsTwoBasketsApartOnlyIfItIsClear(
      String counter, int confidence, boolean same) {
    BiFunction<String, Integer, Sale> basket =
        (number, sure) ->
            new Sale(
                new ShopMarks("", List.of(), ""),
                "",
                "",
                "",
                3,
                "",
                false,
                List.of(),
                new Numbers(Map.of("250", 99, "310", 99, "480", 99, "1040", 99, number, sure)),
                false);

    assertThat(basket.apply("7001", 99).isSameAs(basket.apply(counter, confidence)))
        .isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource({
    "R412, true, 2026-03-20, CORNERCAFE, true",
    "R412, false, 2026-03-20, CORNERCAFE, false",
    "R412, false, 2026-03-14, CORNERCAFE, true",
    "R413, false, 2026-03-14, CORNERCAFE, false",
    "R412, true, 2026-03-14, HILLFARMSHOP, false"
  })
  void aSellersNumberJoinsAnInvoiceToItsReceiptAndPartsTwoTickets(
      String number, boolean isInvoice, String day, String shop, boolean same) {
    var receipt =
        new Sale(
            new ShopMarks("", List.of(), "CORNERCAFE"),
            "2026-03-14",
            "08:12:40",
            "4.50",
            1,
            "R412",
            false,
            List.of(),
            Numbers.NONE,
            false);
    var other =
        new Sale(
            new ShopMarks("", List.of(), shop),
            day,
            "08:12:40",
            "4.50",
            1,
            number,
            isInvoice,
            List.of(),
            Numbers.NONE,
            false);
    assertThat(List.of(receipt.isSameAs(other), other.isSameAs(receipt))).containsOnly(same);
    if (same) {
      assertThat(other.keys()).containsAnyElementsOf(receipt.keys().toList());
    }
  }

  @Test
  void slipsInAnotherScriptNeedTheSameNumbers() {
    Function<Map<String, Integer>, Sale> slip =
        numbers ->
            new Sale(
                new ShopMarks("", List.of(), ""),
                "2026-03-14",
                "08:12:40",
                "20.00",
                0,
                "",
                false,
                List.of(),
                new Numbers(numbers),
                true);
    Sale deposit = slip.apply(Map.of("2000", 99, "081240", 99));

    assertThat(deposit.isSameAs(slip.apply(Map.of("2000", 80, "081240", 90)))).isTrue();
    assertThat(deposit.isSameAs(slip.apply(Map.of("2000", 99, "081240", 99, "000", 99)))).isFalse();
  }
}
