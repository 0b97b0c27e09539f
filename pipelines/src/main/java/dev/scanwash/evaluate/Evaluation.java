package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.report.Report;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Change;
import dev.scanwash.score.Interval;
import dev.scanwash.score.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an evaluation by what OCR reads.
 *
 * @param readers each method's figures; empty when the scans have no true texts
 * @param fields the percentages of each cleaner, over the scans that have true fields
 * @param models the id of each method that is a model
 * @param byScan each method's figures on each scan that has a true text
 */
public record Evaluation(
    int schema,
    int scans,
    List<String> rejected,
    List<MethodScores> readers,
    List<Comparison> withoutLabels,
    Map<String, Map<String, Double>> fields,
    Map<String, String> models,
    List<ModelPair> pairs,
    Map<String, Map<String, Result.Metrics>> byScan)
    implements Findings {
  /**
   * One method's figures. Words gained and lost, numbers broken and the change in CER are against
   * plain Tesseract.
   */
  public record MethodScores(
      String name,
      double cer,
      Interval cerInterval,
      Interval cerChangeInterval,
      double wordAccuracy,
      double wordF1,
      Interval wordF1Interval,
      long wordsGained,
      long wordsLost,
      long numbersBroken,
      double secondsPerPage,
      Result.@Nullable Metrics byBox) {}

  /** Sums up each scan's trials. */
  public static Evaluation of(
      List<Map<String, Trial>> scans, List<String> rejected, Map<String, String> models) {
    Set<String> names = scans.get(0).keySet();
    boolean labelled = requireNonNull(scans.get(0).get(TextEvaluator.PLAIN)).truth() != null;
    return new Evaluation(
        Result.SCHEMA,
        scans.size(),
        rejected,
        labelled ? names.stream().map(name -> method(name, scans)).toList() : List.of(),
        names.stream().map(name -> Comparison.of(name, scans)).toList(),
        fields(names, scans),
        models,
        labelled ? ModelPair.among(List.copyOf(models.keySet()), scans) : List.of(),
        labelled ? byScan(scans) : Map.of());
  }

  private static Map<String, Map<String, Result.Metrics>> byScan(List<Map<String, Trial>> scans) {
    Map<String, Map<String, Result.Metrics>> all = new TreeMap<>();
    for (Map<String, Trial> scan : scans) {
      scan.forEach(
          (name, trial) ->
              all.computeIfAbsent(trial.id(), id -> new TreeMap<>())
                  .put(
                      name,
                      Result.Metrics.of(Tally.of(requireNonNull(trial.truth()), trial.scored()))));
    }
    return all;
  }

  @Override
  public List<String> remarks() {
    return Stream.concat(Findings.naming(models), pairs.stream().map(ModelPair::sentence)).toList();
  }

  private static Map<String, Map<String, Double>> fields(
      Set<String> names, List<Map<String, Trial>> scans) {
    Map<String, Map<String, Double>> fields = new LinkedHashMap<>();
    names.forEach(
        name ->
            fields.put(
                name,
                FieldScores.percentages(
                    scans.stream()
                        .flatMap(
                            scan -> Stream.ofNullable(requireNonNull(scan.get(name)).fields())))));
    fields.values().removeIf(Map::isEmpty);
    return fields;
  }

  @Override
  public List<List<String>> fieldTable() {
    return fields.isEmpty()
        ? List.of()
        : Findings.tabulate(
            List.copyOf(fields.entrySet()),
            Map.Entry::getKey,
            FieldScores.NAMES.stream()
                .map(
                    name ->
                        new Column<Map.Entry<String, Map<String, Double>>>(
                            name, 1, method -> method.getValue().get(name)))
                .toList());
  }

  private static MethodScores method(String name, List<Map<String, Trial>> scans) {
    List<Trial> trials = scans.stream().map(scan -> requireNonNull(scan.get(name))).toList();
    List<Change> changes =
        scans.stream()
            .map(
                scan ->
                    requireNonNull(scan.get(TextEvaluator.PLAIN))
                        .changeTo(requireNonNull(scan.get(name))))
            .toList();
    Change all = Change.sum(changes);
    Tally boxes = trials.stream().map(Trial::boxes).reduce(Tally.NONE, Tally::plus);
    return new MethodScores(
        name,
        all.after().cer(),
        interval(changes, sum -> sum.after().cer()),
        interval(changes, Change::cerChange),
        all.after().wordAccuracy(),
        all.after().wordF1(),
        interval(changes, sum -> sum.after().wordF1()),
        all.gained(),
        all.lost(),
        all.numbersBroken(),
        Result.rounded(
            trials.stream().mapToDouble(Trial::seconds).sum()
                / trials.stream().mapToInt(Trial::pages).sum()),
        boxes.words() == 0 ? null : Result.Metrics.of(boxes));
  }

  static Interval interval(List<Change> changes, ToDoubleFunction<Change> figure) {
    Interval interval =
        Interval.bootstrap(changes, sample -> figure.applyAsDouble(Change.sum(sample)));
    return new Interval(Result.rounded(interval.low()), Result.rounded(interval.high()));
  }

  @Override
  public List<List<String>> table() {
    if (readers.isEmpty()) {
      return Comparison.table(withoutLabels);
    }
    return Findings.tabulate(
        readers,
        MethodScores::name,
        List.of(
            new Column<>("CER (95%)", row -> with(row.cer(), row.cerInterval())),
            new Column<>("word accuracy", row -> Terminal.figure(row.wordAccuracy())),
            new Column<>("word F1 (95%)", row -> with(row.wordF1(), row.wordF1Interval())),
            new Column<>("gained", row -> "" + row.wordsGained()),
            new Column<>("lost", row -> "" + row.wordsLost()),
            new Column<>("numbers broken", row -> "" + row.numbersBroken()),
            new Column<>("s/page", row -> "" + row.secondsPerPage()),
            byBox("box CER", Result.Metrics::cer),
            byBox("box words", Result.Metrics::wordAccuracy)));
  }

  private static Column<MethodScores> byBox(
      String heading, Function<Result.Metrics, Double> figure) {
    return new Column<>(
        heading, row -> row.byBox() == null ? null : Terminal.figure(figure.apply(row.byBox())));
  }

  private static String with(double figure, Interval interval) {
    return "%s (%s-%s)"
        .formatted(
            Terminal.figure(figure),
            Terminal.figure(interval.low()),
            Terminal.figure(interval.high()));
  }

  /** The report, whose pages are those of one cleaner. */
  public Report report(String cleaner, List<Trial> trials) {
    List<Report.Entry> entries =
        trials.stream()
            .map(
                trial ->
                    new Report.Entry(
                        trial.id(),
                        IntStream.rangeClosed(1, trial.pages())
                            .mapToObj(page -> Report.Picture.of(cleaner + "/" + trial.id(), page))
                            .toList(),
                        trial.text(),
                        trial.truth(),
                        trial.truth() == null
                            ? null
                            : Tally.of(trial.truth(), trial.scored()).cer(),
                        null,
                        null))
            .toList();
    String counts =
        readers.isEmpty()
            ? "%s scans without true texts; %s more could not be read. Changes are against plain Tesseract, and a change need not be a gain."
            : "%s labelled scans; %s more could not be read. Words gained and lost and numbers broken are against plain Tesseract.";
    return new Report(
        "Evaluation",
        Stream.concat(
                Stream.of(
                    counts.formatted(scans, rejected.size()),
                    "The pages below are those of '" + cleaner + "'."),
                remarks().stream())
            .toList(),
        table(),
        readers.isEmpty() ? List.of() : charts(cleaner, entries),
        entries);
  }

  private List<Report.Chart> charts(String cleaner, List<Report.Entry> entries) {
    List<String> names = readers.stream().map(MethodScores::name).toList();
    return List.of(
        new Report.Chart(
            "Character error rate (%)",
            false, names, readers.stream().map(MethodScores::cer).toList()),
        new Report.Chart(
            "Word F1 (%)", false, names, readers.stream().map(MethodScores::wordF1).toList()),
        Report.Chart.histogram(
            "Scans by character error rate (%), " + cleaner,
            entries.stream().mapToDouble(entry -> requireNonNull(entry.cer())),
            50));
  }
}
