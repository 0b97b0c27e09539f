package dev.scanwash.it.fields.madeup;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The facts of a made-up document: its parties, its days, its charges and its taxes. */
final class Deal {
  final Wording words;
  final Kind kind;
  final boolean isStay;
  final boolean addsTax;
  final boolean isReverseCharged;
  final Party seller;
  final Party buyer;
  final String number;
  final LocalDate day;
  final int nights;
  final List<Charge> charges = new ArrayList<>();

  /** A firm. Its brand is how its logo and most web addresses start. */
  record Party(String brand, String name, String firm, String street, String town, String taxLine) {
    static Party of(Wording words, String trade) {
      String brand = words.name();
      String name =
          trade.equals("Hotel") && words.chance(0.5)
              ? trade + " " + brand
              : (brand + " " + trade).strip();
      return new Party(
          brand,
          name,
          name + " " + words.of("forms"),
          words.of("streets"),
          words.of("towns"),
          words.of("tax-id"));
    }

    String taxId() {
      return taxLine
          .replaceFirst("^.*?((DE|GB|FR|NL|ATU|CHE-|B)? ?\\d.*)", "$1")
          .replace(" MWST", "")
          .replace(" ", "");
    }
  }

  /** One row of a bill. A rate of 0 is a fee that bears no tax. */
  record Charge(LocalDate day, String text, int count, Money price, double rate) {
    Money amount() {
      return price.times(count);
    }
  }

  /** The tax at one rate. */
  record Tax(String name, double rate, Money net, Money amount) {}

  private final List<String> taxNames;
  private final String domain;

  Deal(Wording words, Kind kind, boolean isSheet) {
    this.words = words;
    this.kind = kind;
    boolean isBill = isSheet && kind == Kind.INVOICE;
    isStay = isBill && words.chance(0.5);
    isReverseCharged = isBill && !isStay && words.chance(0.15);
    addsTax = words.addsTax() || (isSheet && !isStay && kind != Kind.TICKET && words.chance(0.7));
    seller = Party.of(words, isStay ? "Hotel" : trade());
    buyer = Party.of(words.chance(0.35) ? new Wording(words.random) : words, words.of("trades"));
    number =
        words.digits(
            words.any(
                List.of(
                    "#####",
                    "#######",
                    "#########",
                    "20##-####",
                    "R-####-####",
                    "INV-######",
                    "RE######",
                    "####/20##",
                    "A###-####-##")));
    domain = (words.chance(0.7) ? seller.brand : words.name()).toLowerCase(Locale.ROOT);
    day = LocalDate.of(2016, 1, 1).plusDays(words.random.nextInt(4000));
    nights = words.random.nextInt(1, 6);
    taxNames = List.of(words.of("tax"), words.addsTax() ? words.of("second-tax") : "");
    if (isStay) {
      stay();
    } else {
      buy(isSheet);
    }
  }

  private String trade() {
    return words.chance(0.3) ? "" : words.of("trades");
  }

  private double rate(int place) {
    List<String> rates = words.all("rates");
    return Double.parseDouble(rates.get(Math.min(place, rates.size() - 1)));
  }

  private Money price(int least, int most) {
    return new Money(
        (words.chance(0.4)
                ? 1000L * words.random.nextInt(least, most)
                : 10L * words.random.nextInt(100 * least, 100 * most))
            * (kind == Kind.CREDIT_NOTE && day.getDayOfYear() % 2 == 0 ? -1 : 1));
  }

  private void stay() {
    Charge night = new Charge(day, words.of("night"), 1, price(60, 260), rate(1));
    Charge extra =
        new Charge(day, words.of("extras"), 1, price(5, 25), rate(words.addsTax() ? 1 : 0));
    Charge fee = new Charge(day, words.of("tourist"), 1, price(1, 7), 0);
    List<Charge> daily =
        Stream.of(night, extra, fee).filter(each -> each == night || words.chance(0.5)).toList();
    for (int left = nights; left > 0; left--) {
      for (Charge each : daily) {
        charges.add(new Charge(day.minusDays(left), each.text, 1, each.price, each.rate));
      }
    }
  }

  private void buy(boolean isSheet) {
    for (int left = kind == Kind.TICKET ? 1 : words.random.nextInt(1, 7); left > 0; left--) {
      charges.add(
          new Charge(
              day,
              words.of(
                  kind == Kind.TICKET
                      ? "ticket"
                      : isSheet && kind != Kind.OTHER ? "goods" : "food"),
              words.chance(0.7) ? 1 : words.random.nextInt(2, 6),
              isSheet ? price(8, 400) : price(1, 25),
              rate(!words.addsTax() && words.chance(0.2) ? 1 : 0)));
    }
  }

  static Money rounded(Money money) {
    return new Money(10 * Math.round(money.thousandths() / 10.0));
  }

  /** What the rows of some charges bear, at each rate. */
  List<Tax> taxesOn(List<Charge> some) {
    List<Tax> taxes = new ArrayList<>();
    some.stream()
        .filter(each -> each.rate > 0)
        .collect(groupingBy(Charge::rate, TreeMap::new, toList()))
        .forEach(
            (rate, same) -> {
              Money sum = Money.sum(same.stream().map(Charge::amount));
              Money tax =
                  Money.sum(
                      same.stream()
                          .map(
                              each ->
                                  rounded(
                                      each.amount().times(rate / (addsTax ? 100 : 100 + rate)))));
              taxes.add(new Tax(taxNames.get(0), rate, addsTax ? sum : sum.minus(tax), tax));
              double second =
                  words.all("second-rate").stream()
                      .mapToDouble(Double::parseDouble)
                      .findFirst()
                      .orElse(words.addsTax() && isStay ? 4.5 : 0);
              if (second > 0) {
                taxes.add(
                    new Tax(
                        taxNames.get(1),
                        second,
                        sum,
                        Money.sum(
                            same.stream()
                                .map(each -> rounded(each.amount().times(second / 100))))));
              }
            });
    return taxes;
  }

  Money subtotal() {
    return Money.sum(charges.stream().map(Charge::amount));
  }

  Money tax() {
    return isReverseCharged ? Money.ZERO : Money.sum(taxesOn(charges).stream().map(Tax::amount));
  }

  Money total() {
    return addsTax ? subtotal().plus(tax()) : subtotal();
  }

  String web() {
    return words.any(List.of("www.", "info@")) + domain + "." + words.of("domain");
  }

  String time() {
    return "%02d:%02d".formatted(words.random.nextInt(24), words.random.nextInt(60));
  }

  String label(Tax tax) {
    return tax.name + " " + words.percent(tax.rate);
  }
}
