package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Amount;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A weight or a count and the price of one, as in "0.750 kg @ 2.40/kg". */
record Measure(Span span, Field quantity, Money price) {
  private static final Money CENT = Money.parse("0.01");
  private static final String UNIT = "(?i:kg|lbs?|oz|ltr?|l|gal|m|ea|each|stk?|pcs?)\\b\\.?";
  private static final String MONEY = "(?:\\p{Sc}|EUR)? ?";
  private static final Pattern LAYOUT =
      Pattern.compile(
          "(?<![\\d.,])(?<quantity>\\d{1,3}(?:[.,]\\d{1,3})?) ?(?:UNIT)? ?(?:[xX×*@à]|at\\b) ?MONEY(?<price>\\d{1,4}[.,]\\d{2,3})(?!\\d) ?MONEY(?:(?:/|per) ?)?(?:UNIT)?"
              .replace("UNIT", UNIT)
              .replace("MONEY", MONEY));

  static Optional<Measure> in(Row row) {
    Matcher found = LAYOUT.matcher(row.text());
    if (!found.find()) {
      return Optional.empty();
    }
    Span quantity = row.span(found.start("quantity"), found.end("quantity"));
    return Optional.of(
        new Measure(
            row.span(found),
            quantity.field(quantity.text().replace(',', '.')),
            Money.parse(found.group("price").replace(',', '.'))));
  }

  /** Whether it comes to an amount, to the cent. */
  boolean costs(Amount amount) {
    return price.times(Double.parseDouble(quantity.value())).isNear(amount.size(), CENT);
  }

  /** Whether its row has next to nothing else. */
  boolean standsAlone() {
    return span.row().text().length() - span.text().length() <= 3;
  }
}
