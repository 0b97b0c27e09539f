package dev.scanwash.it.fields.madeup;

import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import dev.scanwash.it.fields.madeup.Typesetter.Column;
import dev.scanwash.ocr.Reading;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Prints a deal on a till roll, and takes what it leaves out from its labels. */
final class Roll {
  private final Deal deal;
  private final Wording words;
  private final Map<String, List<String>> labels;
  private final Typesetter page;

  Roll(Deal deal, Map<String, List<String>> labels) {
    this.deal = deal;
    this.labels = labels;
    words = deal.words;
    page = new Typesetter(words.random, words.random.nextInt(32, 46));
  }

  Reading print() {
    // Real receipts teach these of a till.
    labels.keySet().removeAll(List.of("merchant", "currency"));
    if (deal.kind == Kind.OTHER && words.chance(0.6)) {
      return back();
    }
    page.put(Column.CENTRE, deal.seller.name(), 1.4)
        .down(1.5)
        .lines(Column.CENTRE, List.of(deal.seller.street(), deal.seller.town()));
    if (deal.kind != Kind.OTHER && words.chance(0.6)) {
      page.put(Column.CENTRE, deal.seller.taxLine()).down(1);
      labels.put("taxId", List.of(deal.seller.taxId()));
    }
    if (words.chance(deal.kind == Kind.RECEIPT ? 0.4 : deal.kind == Kind.CREDIT_NOTE ? 1 : 0.8)) {
      page.down(0.5)
          .put(Column.CENTRE, words.of(deal.kind.id()), words.chance(0.5) ? 1.3 : 1)
          .down(1.5);
    }
    if (deal.kind != Kind.OTHER) {
      particulars();
    }
    if (deal.kind == Kind.TICKET) {
      page.lines(
          Column.left(0), Stream.generate(() -> words.of("journey")).limit(3).distinct().toList());
    } else {
      deal.charges.forEach(charge -> row(charge.text(), words.amount(charge.amount())));
    }
    if (deal.kind != Kind.OTHER) {
      sums();
    }
    return page.reading();
  }

  private Reading back() {
    if (words.chance(0.5)) {
      page.put(Column.CENTRE, words.of("other")).down(1.5);
    }
    for (int left = words.random.nextInt(1, 6); left > 0; left--) {
      String sentence =
          words
              .of("prose")
              .replaceFirst(
                  " ",
                  words.chance(0.4) ? " " + words.amount(deal.charges.get(0).price()) + " " : " ");
      page.lines(Column.left(0), WordUtils.wrap(sentence, 38).lines().toList());
    }
    page.lines(
        Column.left(0),
        words.chance(0.3) ? List.of(words.of("offer") + " " + words.date(deal.day)) : List.of());
    return page.put(Column.CENTRE, words.chance(0.5) ? deal.web() : "").reading();
  }

  private void row(String label, String value) {
    page.put(Column.left(0), label).put(Column.right(1), value).down(1);
  }

  private void particulars() {
    if (words.chance(0.85)) {
      page.put(Column.left(0), words.date(deal.day) + (words.chance(0.8) ? " " + deal.time() : ""))
          .down(1);
    } else {
      labels.put("date", List.of());
    }
    if (words.chance(0.7)) {
      page.put(Column.left(0), words.of("receipt-number") + " " + deal.number).down(1);
    } else {
      labels.put("number", List.of());
    }
    if (words.chance(0.5)) {
      page.put(Column.left(0), words.of("customer-number") + words.digits(" #####")).down(1);
    }
  }

  private void payment() {
    if (deal.kind == Kind.RECEIPT && deal.addsTax && words.chance(0.5)) {
      tip();
    } else if (deal.kind == Kind.RECEIPT && words.chance(0.5)) {
      Money cash = new Money((deal.total().thousandths() / 10_000 + 1) * 10_000);
      row(words.of("cash"), words.amount(cash));
      row(words.of("change"), words.amount(cash.minus(deal.total())));
    } else if (words.chance(0.6)) {
      row("Visa", words.amount(deal.total()));
    }
  }

  /** It is written by hand, so it may be misread. */
  private void tip() {
    Money tip = new Money(Math.round(deal.total().thousandths() * 0.18 / 1000) * 1000);
    row(
        words.any(List.of("Tip", "Tp", "Tlp")),
        words.chance(0.5) ? words.amount(tip) : words.amount(tip).substring(1));
    row("Total", words.amount(deal.total().plus(tip)));
    labels.put("total", List.of(deal.total().plus(tip).format(2)));
  }

  private void sums() {
    List<Deal.Tax> taxes = deal.taxesOn(deal.charges);
    if (deal.addsTax) {
      row(words.of("net"), words.amount(deal.subtotal()));
      taxes.forEach(tax -> row(deal.label(tax), words.amount(tax.amount())));
    }
    row(
        deal.kind == Kind.TICKET && !deal.addsTax && words.chance(0.5) ? "" : words.of("total"),
        words.priced(deal.total()));

    payment();
    if (!deal.addsTax && words.chance(0.7)) {
      taxes.forEach(tax -> row(deal.label(tax), words.amount(tax.amount())));
    } else if (!deal.addsTax) {
      labels.put("tax", List.of());
    }
    if (words.chance(0.4)) {
      page.down(0.5)
          .put(
              Column.CENTRE,
              words.of("offer") + " " + words.date(deal.day.plusDays(words.random.nextInt(7, 90))));
    }
  }
}
