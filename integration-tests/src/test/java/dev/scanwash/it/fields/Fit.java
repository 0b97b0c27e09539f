package dev.scanwash.it.fields;

import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Ranking;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.model.core.Sha256;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Fits each topic's weights, and calibrates them on what a cross-validation by shop predicts. */
final class Fit {
  static final int FOLDS = 5;

  /** On the squares of the weights, and of the calibration's. */
  private static final double PENALTY = 1;

  private static final double CALIBRATION_PENALTY = 3;

  private static final double SEEN = 0.5;

  /** The real labels of these are from four issuers, so made-up documents calibrate them too. */
  private static final Set<Topic> FEW_REAL = Set.of(Topic.NUMBER, Topic.TAX_ID);

  private final Map<Topic, Map<Feature, Double>> weights = new EnumMap<>(Topic.class);
  private final List<Map<Topic, Map<Feature, Double>>> withoutFold = new ArrayList<>();

  private record Asked(Example example, Question<?> question, Logit.Choice choice) {}

  /** The winner of a question that its ranker had not seen. */
  private record Winner(Example example, Features evidence, boolean right) {}

  Fit(List<Example> examples) {
    IntStream.range(0, FOLDS).forEach(fold -> withoutFold.add(new EnumMap<>(Topic.class)));
    for (Topic topic : Topic.values()) {
      fit(topic, examples);
    }
  }

  Ranker ranker() {
    return new Ranker(weights);
  }

  /** A ranker that has not seen an example's shop. */
  Ranker rankerWithout(Example example) {
    return new Ranker(withoutFold.get(fold(example)));
  }

  private static int fold(Example example) {
    return Integer.parseInt(Sha256.of(example.shop()).substring(0, 6), 16) % FOLDS;
  }

  private void fit(Topic topic, List<Example> examples) {
    List<Asked> asked =
        examples.parallelStream()
            .filter(example -> example.labelsOf(topic) != null)
            .filter(example -> topic != Topic.ORDER || example.isReal())
            .map(example -> ask(example, example.extractor(rankerWithout(example)).question(topic)))
            .filter(each -> topic != Topic.ORDER || isProposed(each))
            .toList();
    IntStream.range(0, FOLDS)
        .parallel()
        .forEach(
            fold -> withoutFold.get(fold).put(topic, fitOn(asked, each -> fold(each) != fold)));
    weights.put(topic, fitOn(asked, each -> true));
    List<Winner> winners = new ArrayList<>();
    for (Asked each : asked) {
      Ranking<?> ranking = rankerWithout(each.example).rank(each.question);
      ranking
          .best()
          .ifPresent(
              best ->
                  winners.add(
                      new Winner(
                          each.example,
                          ranking.evidenceFor(best.value()),
                          each.example.isRight(topic, best.value()))));
    }
    Map<Feature, Double> line =
        calibration(
            winners.stream()
                .filter(
                    won ->
                        won.example.isScanned()
                            || (FEW_REAL.contains(topic) && !won.example.isReal()))
                .toList());
    weights.get(topic).putAll(line);
    withoutFold.forEach(fold -> fold.get(topic).putAll(line));
    List<Asked> present =
        asked.stream()
            .filter(each -> each.example.isReal() && !each.example.labelsOf(topic).isEmpty())
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%-8s %4d real readings; the right value is a candidate in %.1f%%, and wins in %.1f%%%n",
        topic.key(),
        present.size(),
        100.0 * present.stream().filter(Fit::isProposed).count() / present.size(),
        100.0
            * winners.stream()
                .filter(
                    won ->
                        won.right && won.example.isReal() && !won.example.labelsOf(topic).isEmpty())
                .count()
            / present.size());
  }

  private static boolean isProposed(Asked asked) {
    return !asked.choice.right().get(asked.question.candidates().size());
  }

  private static Map<Feature, Double> fitOn(List<Asked> asked, Predicate<Example> wanted) {
    return Logit.fit(
        asked.stream().filter(each -> wanted.test(each.example)).map(Asked::choice).toList(),
        PENALTY);
  }

  /** Where some candidate is just the shop's name, one that has more is taught as wrong. */
  private static Asked ask(Example example, Question<?> question) {
    List<String> values = question.candidates().stream().map(Candidate::value).toList();
    Predicate<String> isRight =
        question.topic() == Topic.MERCHANT && values.stream().anyMatch(example::isJustTheName)
            ? example::isJustTheName
            : value -> example.isRight(question.topic(), value);
    List<Features> options = new ArrayList<>();
    List<Boolean> right = new ArrayList<>();
    for (Candidate<?> candidate : question.candidates()) {
      options.add(candidate.features());
      right.add(isRight.test(candidate.value()));
    }
    options.add(question.none());
    right.add(!right.contains(true));
    return new Asked(example, question, new Logit.Choice(options, right, example.weight()));
  }

  /** Platt's scaling. The receipts that their reader trained on count less. */
  private static Map<Feature, Double> calibration(List<Winner> winners) {
    List<Logit.Choice> choices =
        winners.stream()
            .map(
                winner ->
                    new Logit.Choice(
                        List.of(winner.evidence, new Features()),
                        List.of(winner.right, !winner.right),
                        winner.example.unseen() ? 1 : SEEN * winner.example.weight()))
            .toList();
    return choices.isEmpty() ? Map.of() : Logit.fit(choices, CALIBRATION_PENALTY);
  }
}
