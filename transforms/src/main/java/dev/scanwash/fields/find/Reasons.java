package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.feature.DateFeature;
import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.feature.TotalFeature;
import dev.scanwash.fields.rank.Features;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says in plain words why a field is in doubt. */
final class Reasons {
  /** What each feature says against a value, the most telling first. */
  private static final List<Map.Entry<Feature, String>> OBJECTIONS =
      List.of(
          Map.entry(
              TotalFeature.PAYMENT_LESS_CHANGE_IS_ANOTHER,
              "The payment less the change is not the %s of %s."),
          Map.entry(
              TotalFeature.TIP_OR_ROUNDING_FOLLOWS, "A tip or a rounding follows the %s of %s."),
          Map.entry(
              TotalFeature.LATER_TOTAL_IS_ILLEGIBLE,
              "A row that cannot be read may replace the %s of %s."),
          Map.entry(TotalFeature.MOST_ITEMS_COST_MORE, "Most items cost more than the %s of %s."),
          Map.entry(
              TotalFeature.WRITTEN_UNLIKE_THE_OTHERS,
              "The %s, %s, is not written like the other amounts."),
          Map.entry(
              DateFeature.ONLY_CALLED_ANOTHER_DATE, "The %s, %s, may be a due date or the like."),
          Map.entry(
              DateFeature.ANOTHER_DIFFERS_IN_ONE_DIGIT,
              "The %s, %s, is printed again and reads otherwise there."),
          Map.entry(PrintFeature.SECOND_ENGINE_DISAGREES, "A second reading of the %s is not %s."),
          Map.entry(PrintFeature.CONFIDENCE_BELOW_90, "The %s, %s, is hard to read."));

  private Reasons() {}

  static String against(String name, Answer<?> answer) {
    Field field = answer.field();
    Features features = answer.features();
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
    if (name.equals("total") && !features.has(TotalFeature.CALLED_THE_TOTAL)) {
      return "No row calls " + value + " the total.";
    }
    return objection
        .map(first -> first + rival.map(second -> " " + second).orElse(""))
        .or(() -> rival)
        .orElse(
            answer.isConfirmed()
                ? "The " + name + " of " + value + " is likely, but not sure enough."
                : "Nothing on the receipt confirms the " + name + " of " + value + ".");
  }

  static String againstMerchant(Field name) {
    return name.alternatives() == null
        ? "The shop's name, " + name.value() + ", is not sure."
        : "The shop could be " + name.value() + " or " + name.alternatives().get(0) + ".";
  }

  static String againstCurrency(Field currency) {
    return currency.origin() == null
        ? "The receipt names " + currency.value() + ", but may be in another currency."
        : "The currency is taken to be " + currency.value() + ", but the country is not sure.";
  }
}
