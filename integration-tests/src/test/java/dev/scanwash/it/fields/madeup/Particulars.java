package dev.scanwash.it.fields.madeup;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Kind;
import dev.scanwash.it.fields.madeup.Typesetter.Column;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** A sheet's dates and numbers, each with its label. */
final class Particulars {
  private final Deal deal;
  private final Wording words;
  private final Typesetter page;
  private final List<Map.Entry<String, String>> particulars;

  Particulars(Deal deal, Typesetter page) {
    this.deal = deal;
    this.page = page;
    words = deal.words;
    particulars = draw();
  }

  /** A guest's bill may have no date but that of the departure. */
  private List<Map.Entry<String, String>> draw() {
    List<Map.Entry<String, String>> all = new ArrayList<>();
    LocalDate day = deal.day;
    if (!deal.isStay || words.chance(0.8)) {
      all.add(dayOfIssue());
    }
    all.add(
        Map.entry(
            words.of(
                deal.kind == Kind.TICKET || deal.kind == Kind.QUOTATION
                    ? "order"
                    : deal.kind == Kind.RECEIPT ? "receipt-number" : "number"),
            deal.number));
    if (deal.isStay) {
      all.add(Map.entry(words.of("arrival"), words.date(day.minusDays(deal.nights))));
      all.add(
          Map.entry(
              words.of("departure"),
              words.date(all.size() > 2 && words.chance(0.3) ? day.plusDays(deal.nights) : day)));
      all.add(Map.entry(words.of("room"), words.digits("###")));
    }
    Stream.of(
            Map.entry(words.of("customer-number"), words.digits("#######")),
            Map.entry(words.of("order-date"), words.date(day.minusDays(words.random.nextInt(40)))),
            Map.entry(
                words.of("due-date"), words.date(day.plusDays(words.any(List.of(-2, 7, 14, 30))))))
        .filter(each -> words.chance(0.4))
        .forEach(all::add);
    if (deal.kind == Kind.INVOICE && words.chance(0.6)) {
      all.add(Map.entry(words.of("order"), words.digits("########")));
    }
    if (deal.kind == Kind.INVOICE && words.chance(0.1)) {
      all.add(Map.entry(words.of("your-tax-id"), deal.buyer.taxId()));
    }
    Collections.shuffle(all, new Random(words.random.nextLong()));
    return all;
  }

  /** A letter may have only its town before it, or nothing. */
  private Map.Entry<String, String> dayOfIssue() {
    return Map.entry(
        words.chance(0.15)
            ? words.any(
                List.of("", deal.seller.town().replaceAll("\\s?\\b\\w*\\d\\w*\\s?|,.*", "") + ","))
            : words.of("date"),
        words.date(deal.day) + (words.chance(0.2) ? " " + deal.time() : ""));
  }

  /** On the right of the page, if they are wanted there. */
  void beside(boolean wanted) {
    beside(wanted ? particulars : List.of(), 0.58);
  }

  void inTwoRows() {
    page.lines(
        Column.left(0),
        List.of(
            particulars.stream()
                .limit(3)
                .map(each -> each.getKey() + ": " + each.getValue())
                .collect(joining(" | ")),
            particulars.stream()
                .skip(3)
                .map(each -> each.getKey() + ": " + each.getValue())
                .collect(joining(" | "))));
  }

  private void beside(List<Map.Entry<String, String>> particulars, double at) {
    String colon = words.any(List.of(":", ":", "", " :"));
    boolean isTabbed = words.chance(0.7);
    for (Map.Entry<String, String> each : particulars) {
      boolean isBare = each.getKey().matches("|.*,");
      String mark = isBare ? "" : colon;
      if (isTabbed && !isBare) {
        page.put(Column.left(at), each.getKey() + mark)
            .put(Column.left(at + 0.22), each.getValue());
      } else {
        page.put(Column.left(at), each.getKey() + mark + " " + each.getValue());
      }
      page.down(1);
    }
  }

  /** In two columns, or each value under its label. */
  void under() {
    if (words.chance(0.6)) {
      int half = (particulars.size() + 1) / 2;
      page.sideBySide(
          () -> beside(particulars.subList(0, half), 0),
          () -> beside(particulars.subList(half, particulars.size()), 0.55));
      return;
    }
    for (int from = 0; from < particulars.size(); from += 4) {
      List<Map.Entry<String, String>> some =
          particulars.subList(from, Math.min(particulars.size(), from + 4));
      page.sideBySide(
          some.stream()
              .map(
                  each ->
                      (Runnable)
                          () ->
                              page.lines(
                                  Column.left(0.26 * some.indexOf(each)),
                                  List.of(each.getKey(), each.getValue())))
              .toArray(Runnable[]::new));
      page.down(0.7);
    }
  }
}
