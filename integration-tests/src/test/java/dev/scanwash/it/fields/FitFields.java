package dev.scanwash.it.fields;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.it.fields.madeup.MadeUpDocument;
import dev.scanwash.read.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Writes the ranker's weights. {@code transforms/fit-fields} runs it, and explains the arguments.
 */
public final class FitFields {
  /** One receipt in this many is also taught cut off above its total. */
  private static final int CUT_OFF = 8;

  private static final int MADE_UP = 2000;
  private static final double MADE_UP_WEIGHT = 0.2;

  private FitFields() {}

  public static void main(String[] args) throws IOException {
    List<Example> examples = examples(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
    Files.writeString(Path.of(args[3]), format(new Fit(examples).ranker()));
    System.exit(0);
  }

  /**
   * Each scan is read by the shipped model and by an older one, so that no weight leans on one
   * reader's habits. The older one never saw the travel receipts.
   */
  static List<Example> examples(Path data, Path unseenList, Path work) throws IOException {
    Set<String> unseen =
        Files.readAllLines(unseenList).stream()
            .map(line -> StringUtils.substringBefore(line, " "))
            .collect(toSet());
    Map<String, List<String>> tills = Map.of("kind", List.of("receipt"));
    Map<String, List<String>> untaxed = Map.of("tax", List.of(), "kind", List.of("receipt"));
    Map<String, List<String>> travel =
        Map.of("tax", List.of(), "kind", List.of("receipt", "ticket", "invoice"));
    List<Example> examples = new ArrayList<>();
    for (String model : List.of("shipped", "older")) {
      boolean shipped = model.equals("shipped");
      Settings settings =
          shipped
              ? Settings.defaults()
              : Settings.defaults().withModel(work.resolve("older.bundle"));
      double weight = shipped ? 1 : 0.5;
      examples.addAll(
          new ScannedExamples(settings, work.resolve("sroie-" + model), weight)
              .in(data.resolve("sroie/train"), tills, name -> shipped && unseen.contains(name)));
      examples.addAll(
          new ScannedExamples(settings, work.resolve("srd-" + model), weight)
              .in(data.resolve("srd/train"), untaxed, name -> false));
      examples.addAll(
          new ScannedExamples(settings, work.resolve("travel-" + model), weight)
              .in(data.resolve("travel/train"), travel, name -> !shipped));
      examples.addAll(
          new ScannedExamples(settings, work.resolve("invoices-" + model), weight)
              .in(data.resolve("invoices/train"), Map.of(), name -> !shipped));
    }
    examples.addAll(CordExamples.in(data.resolve("cord/train/words.jsonl")));
    int whole = examples.size();
    for (int i = 0; i < whole; i += CUT_OFF) {
      examples.addAll(cutOff(examples.get(i)));
    }
    examples.addAll(examples.stream().flatMap(FitFields::withoutSumOfTaxes).toList());
    examples.addAll(CurrencyExamples.from(examples.subList(0, whole)));
    for (int seed = 0; seed < MADE_UP; seed++) {
      examples.add(Example.of(MadeUpDocument.forTraining(seed), "" + seed, MADE_UP_WEIGHT));
    }
    return examples;
  }

  /** The rows above the first that has the total, if there are some. */
  private static List<Example> cutOff(Example example) {
    List<Row> rows = example.rows();
    List<String> totals =
        example.labels().getOrDefault("total", List.of()).stream()
            .map(StringUtils::getDigits)
            .toList();
    return IntStream.range(0, rows.size())
        .filter(
            line ->
                totals.stream().anyMatch(StringUtils.getDigits(rows.get(line).text())::contains))
        .limit(1)
        .filter(line -> line > 1)
        .mapToObj(line -> example.part(rows.subList(0, line), "total", List.of(), example.weight()))
        .toList();
  }

  /** Many tills print the tax at each rate and not their sum, but few of these receipts do. */
  private static Stream<Example> withoutSumOfTaxes(Example example) {
    if (example.labels().getOrDefault("rates", List.of()).size() < 2) {
      return Stream.empty();
    }
    List<String> tax = example.labelsOf(Topic.TAX);
    Pattern sum = Pattern.compile("(?<!\\d)" + tax.get(0).replace(".", "[.,] ?"));
    List<Row> rows =
        example.rows().stream().filter(row -> !sum.matcher(row.text()).find()).toList();
    return rows.size() == example.rows().size()
        ? Stream.empty()
        : Stream.of(example.part(rows, "tax", tax, example.weight()));
  }

  static String format(Ranker ranker) {
    var text =
        new StringBuilder(
            "# What each feature adds to a candidate's log odds. transforms/fit-fields writes this file.\n");
    for (Topic topic : Topic.values()) {
      text.append("\n[").append(topic.key()).append("]\n");
      topic.features().stream()
          .map(
              feature ->
                  Map.entry(feature.key(), ranker.weights().get(topic).getOrDefault(feature, 0.0)))
          .sorted(
              Map.Entry.<String, Double>comparingByValue()
                  .reversed()
                  .thenComparing(Map.Entry.comparingByKey()))
          .forEach(
              weight ->
                  text.append(
                      String.format(
                          Locale.ROOT, "%s = %.2f\n", weight.getKey(), weight.getValue())));
    }
    return text.toString();
  }
}
