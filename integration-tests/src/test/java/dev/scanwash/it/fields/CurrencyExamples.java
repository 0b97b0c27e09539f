package dev.scanwash.it.fields;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.layout.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * More examples of currencies. A whole receipt has many clues to its country, so that none would
 * get its full weight. Each is therefore also taught with most of its rows left out.
 */
final class CurrencyExamples {
  /** The shares of a receipt's rows that its copies keep. */
  private static final List<Double> KEPT = List.of(1.0, 0.5, 0.25, 0.15);

  /**
   * Of one set without labels, this many readings are taken, so that its country is not favoured.
   */
  private static final int MOST = 50;

  private static final Pattern STATE_AND_ZIP = Pattern.compile(", [A-Z]{2} \\d{5}$");

  private CurrencyExamples() {}

  static List<Example> from(List<Example> whole) {
    var random = new SplittableRandom(1);
    List<Example> examples = new ArrayList<>();
    for (Example example : whole) {
      Optional.ofNullable(example.labels().get("currency"))
          .ifPresent(
              label ->
                  KEPT.stream()
                      .skip(1)
                      .forEach(kept -> examples.add(copy(example, label, kept, random))));
    }
    whole.stream()
        .collect(groupingBy(CurrencyExamples::currencyOfSet, TreeMap::new, toList()))
        .tailMap("A")
        .forEach(
            (currency, all) ->
                random
                    .ints(0, all.size())
                    .distinct()
                    .limit(MOST)
                    .mapToObj(all::get)
                    .toList()
                    .forEach(
                        example ->
                            KEPT.forEach(
                                kept ->
                                    examples.add(copy(example, List.of(currency), kept, random)))));
    return examples;
  }

  /** SROIE is from Malaysia and CORD from Indonesia. Most of SRD is American, but not all. */
  private static String currencyOfSet(Example example) {
    return switch (example.name().replaceFirst("[-/].*", "")) {
      case "sroie" -> "MYR";
      case "cord" -> "IDR";
      case "srd" ->
          example.rows().stream().anyMatch(row -> STATE_AND_ZIP.matcher(row.text()).find())
              ? "USD"
              : "";
      default -> "";
    };
  }

  private static Example copy(
      Example example, List<String> label, double kept, SplittableRandom random) {
    List<Row> rows = example.rows().stream().filter(row -> random.nextDouble() < kept).toList();
    return example.part(rows, "currency", label, example.weight() * (kept < 1 ? 0.5 : 1));
  }
}
