package dev.scanwash.it.fields.madeup;

import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import dev.scanwash.it.fields.madeup.Typesetter.Column;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Prints a sheet's table of charges, its sums, its payments and its taxes. */
record Charges(Deal deal, Typesetter page, boolean unseen) {
  private static final Column LAST = Column.right(1);

  void print() {
    Wording words = deal.words;
    if (deal.isStay && words.chance(0.7)) {
      ledger();
    } else if (!unseen && !deal.isReverseCharged && !words.addsTax() && words.chance(0.25)) {
      netTaxAndGross();
      return;
    } else {
      items();
      sums();
    }
    if (!deal.addsTax) {
      includedTaxes();
    }
    if (deal.isReverseCharged) {
      page.down(1).put(Column.left(0), words.of("reverse")).down(1);
      if (words.chance(0.6)) {
        deal.taxesOn(deal.charges)
            .forEach(
                tax ->
                    page.put(Column.left(0), deal.label(tax) + ": " + words.priced(tax.amount()))
                        .down(1));
      }
    }
  }

  /** Each item has its net, its tax and its gross, and so has the row of totals. */
  private void netTaxAndGross() {
    Wording words = deal.words;
    page.put(Column.left(0), words.of("description"))
        .put(Column.right(0.4), words.of("net"))
        .put(Column.right(0.58), words.of("tax"))
        .put(Column.right(0.76), words.of("gross"))
        .down(1.3);
    for (Deal.Charge charge : deal.charges) {
      Money tax = Money.sum(deal.taxesOn(List.of(charge)).stream().map(Deal.Tax::amount));
      taxRow(charge.text(), deal.addsTax ? charge.amount() : charge.amount().minus(tax), tax);
    }
    taxRow(words.of("total"), deal.total().minus(deal.tax()), deal.tax());
  }

  private void items() {
    Wording words = deal.words;
    boolean rated = !words.addsTax() && !deal.isReverseCharged && words.chance(0.5);
    boolean taxed = rated && words.chance(0.4);
    page.put(Column.left(0), words.of("description"))
        .put(Column.right(0.45), words.of("quantity"))
        .put(Column.right(0.6), words.of("price"))
        .put(Column.right(0.82), rated ? words.of("tax") : "")
        .put(LAST, words.of("amount"))
        .down(1.3);
    for (Deal.Charge charge : deal.charges) {
      page.put(Column.left(0), charge.text())
          .put(Column.right(0.45), "" + charge.count())
          .put(Column.right(0.6), words.amount(charge.price()))
          .put(Column.right(taxed ? 0.7 : 0.82), rated ? words.percent(charge.rate()) : "")
          .put(
              Column.right(0.82),
              taxed
                  ? words.amount(
                      Money.sum(deal.taxesOn(List.of(charge)).stream().map(Deal.Tax::amount)))
                  : "")
          .put(LAST, words.amount(charge.amount()))
          .down(1);
    }
  }

  private void sums() {
    Wording words = deal.words;
    List<Map.Entry<String, Money>> sums = new ArrayList<>();
    if (deal.addsTax) {
      sums.add(Map.entry(words.of("net"), deal.subtotal()));
    }
    if (deal.addsTax && !deal.isReverseCharged) {
      deal.taxesOn(deal.charges).forEach(tax -> sums.add(Map.entry(deal.label(tax), tax.amount())));
    }
    sums.add(Map.entry(words.of("total"), deal.total()));

    addPayment(sums);
    page.down(0.7);
    if (unseen) {
      sums.forEach(
          sum ->
              page.put(Column.left(0), sum.getKey() + ": " + words.priced(sum.getValue())).down(1));
    } else if (sums.size() > 2 && sums.size() < 5 && words.chance(0.15)) {
      page.sideBySide(
          sums.stream()
              .map(
                  sum ->
                      (Runnable)
                          () ->
                              page.lines(
                                  Column.right(1 - 0.22 * (sums.size() - 1 - sums.indexOf(sum))),
                                  List.of(sum.getKey(), words.priced(sum.getValue()))))
              .toArray(Runnable[]::new));
    } else {
      page.sideBySide(
          () ->
              page.lines(
                  Column.left(0),
                  words.chance(0.25)
                      ? List.of(
                          words.of("imprint"),
                          words.of("due-date") + " " + words.date(deal.day.plusDays(30)))
                      : List.of()),
          () ->
              sums.forEach(
                  sum ->
                      page.put(Column.left(0.6), sum.getKey())
                          .put(LAST, words.priced(sum.getValue()))
                          .down(1)));
    }
  }

  private void addPayment(List<Map.Entry<String, Money>> sums) {
    Wording words = deal.words;
    if (deal.kind == Kind.RECEIPT || (deal.kind == Kind.INVOICE && words.chance(0.5))) {
      Money paid =
          deal.kind == Kind.RECEIPT || words.chance(0.75)
              ? deal.total()
              : Deal.rounded(deal.total().times(0.4));
      sums.add(
          Map.entry(
              words.chance(0.6) ? words.of("paid") : "Mastercard",
              words.chance(0.5) ? paid.negate() : paid));
      sums.add(Map.entry(words.of("balance"), deal.total().minus(paid)));
    }
  }

  /** A guest's account, where each night has its rows, and the payment is one of them. */
  private void ledger() {
    Wording words = deal.words;
    boolean twoColumns = words.chance(0.5);
    Column charged = twoColumns ? Column.right(0.82) : LAST;
    page.put(Column.left(0), words.all("date").get(0))
        .put(Column.left(0.22), words.of("description"))
        .put(charged, words.of(twoColumns ? "debits" : "amount") + " " + words.sign())
        .put(LAST, twoColumns ? words.of("credits") : "")
        .down(1.3);
    for (Deal.Charge charge : deal.charges) {
      entry(charge.day(), charge.text(), charged, charge.amount());
      if (deal.addsTax) {
        deal.taxesOn(List.of(charge))
            .forEach(tax -> entry(charge.day(), tax.name(), charged, tax.amount()));
      }
    }
    Money paid = twoColumns && words.chance(0.6) ? deal.total() : deal.total().negate();
    entry(
        deal.day,
        words.any(List.of("Visa", "Mastercard", "Amex")) + words.digits(" XXXX####"),
        LAST,
        paid);
    page.down(0.7);
    if (words.chance(0.7)) {
      page.put(Column.left(0.5), words.of("total"))
          .put(charged, words.amount(deal.total()))
          .put(LAST, twoColumns ? words.amount(paid) : "")
          .down(1);
    }
    page.put(Column.left(0.5), words.of("balance")).put(LAST, words.priced(Money.ZERO)).down(1);
    if (deal.addsTax && words.chance(0.4)) {
      page.down(1);
      deal.taxesOn(deal.charges)
          .forEach(
              tax ->
                  page.put(Column.left(0), tax.name())
                      .put(Column.right(0.4), words.amount(tax.amount()))
                      .down(1));
    }
  }

  private void entry(LocalDate day, String text, Column column, Money amount) {
    page.put(Column.left(0), deal.words.date(day))
        .put(Column.left(0.22), text)
        .put(column, deal.words.amount(amount))
        .down(1);
  }

  private void includedTaxes() {
    Wording words = deal.words;
    List<Deal.Tax> taxes = deal.taxesOn(deal.charges);
    page.down(1);
    if (deal.isReverseCharged) {
      return;
    }
    if (words.chance(0.4)) {
      page.put(Column.left(0.5), words.of("net"))
          .put(LAST, words.amount(deal.total().minus(deal.tax())))
          .down(1);
      taxes.forEach(
          tax ->
              page.put(Column.left(0.5), deal.label(tax))
                  .put(LAST, words.amount(tax.amount()))
                  .down(1));
      return;
    }
    page.put(Column.right(0.4), words.of("net"))
        .put(Column.right(0.58), words.of("tax"))
        .put(Column.right(0.76), words.of("gross"))
        .down(1);
    taxes.forEach(
        tax ->
            taxRow(
                words.chance(0.5) ? deal.label(tax) : words.percent(tax.rate()),
                tax.net(),
                tax.amount()));
    Money untaxed =
        Money.sum(
            deal.charges.stream().filter(charge -> charge.rate() == 0).map(Deal.Charge::amount));
    if (!untaxed.isZero() && words.chance(0.7)) {
      taxRow(
          (words.chance(0.5) ? words.of("tax") + " " : "") + words.percent(0), untaxed, Money.ZERO);
    }
    if (taxes.size() > 1 && words.chance(0.5)) {
      taxRow("Total", deal.total().minus(deal.tax()), deal.tax());
    }
  }

  private void taxRow(String label, Money net, Money tax) {
    Wording words = deal.words;
    page.put(Column.left(0), label)
        .put(Column.right(0.4), words.amount(net))
        .put(Column.right(0.58), words.amount(tax))
        .put(Column.right(0.76), words.amount(net.plus(tax)))
        .down(1);
  }
}
