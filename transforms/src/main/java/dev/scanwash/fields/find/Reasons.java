package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.rank.Features;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says in plain words why a field is in doubt. */
final class Reasons {
  /** What each feature says against a value, the most telling first. */
  private static final List<Map.Entry<String, String>> OBJECTIONS =
      List.of(
          Map.entry(Totals.NOT_PAID, "The payment less the change is not the %s of %s."),
          Map.entry(Standing.ADJUSTED_LATER, "A tip or a rounding follows the %s of %s."),
          Map.entry(
              Standing.ILLEGIBLE_LATER, "A row that cannot be read may replace the %s of %s."),
          Map.entry(Standing.BELOW_ITEMS, "Most items cost more than the %s of %s."),
          Map.entry(Totals.IRREGULAR, "The %s, %s, is not written like the other amounts."),
          Map.entry(Dates.OTHER, "The %s, %s, may be a due date or the like."),
          Map.entry(Dates.CONTRADICTED, "The %s, %s, is printed again and reads otherwise there."),
          Map.entry(Legibility.DISPUTED, "A second reading of the %s is not %s."),
          Map.entry(Legibility.UNSURE, "The %s, %s, is hard to read."));

  private Reasons() {}

  static String against(String name, Field field, Features features) {
    String value = field.value();
    Optional<String> objection =
        OBJECTIONS.stream()
            .filter(each -> features.has(each.getKey()))
            .findFirst()
            .map(each -> each.getValue().formatted(name, value));
    Optional<String> rival =
        Optional.ofNullable(field.alternatives())
            .map(others -> "The " + name + " could be " + value + " or " + others.get(0) + ".");
    if (field.source() != null) {
      String from = field.source().equals("arithmetic") ? "the sums" : "another reading";
      return "The "
          + name
          + " of "
          + value
          + " comes from "
          + from
          + ", and "
          + field.text()
          + " was read.";
    }
    if (name.equals("total") && !features.has(Totals.LABELLED)) {
      return "No row calls " + value + " the total.";
    }
    return objection
        .map(first -> first + rival.map(second -> " " + second).orElse(""))
        .or(() -> rival)
        .orElse(
            features.has(Totals.ADDS_UP) || features.has(Legibility.AGREED)
                ? "The " + name + " of " + value + " is likely, but not sure enough."
                : "Nothing on the receipt confirms the " + name + " of " + value + ".");
  }

  static String againstCurrency(Field currency) {
    return currency.origin() == null
        ? "The receipt names " + currency.value() + ", but may be in another currency."
        : "The currency is taken to be " + currency.value() + ", but the country is not sure.";
  }
}
