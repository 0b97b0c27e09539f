package dev.scanwash.fields.rank;

import static java.util.stream.Collectors.toMap;

import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.parse.Sections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A conditional logit: a candidate's odds are the exponential of its weighted features.
 *
 * @param weights for each topic. {@code WeightsTest} holds the shipped ones to the topics' features
 */
public record Ranker(Map<Topic, Map<Feature, Double>> weights) {

  /** From {@code weights.ini}, which {@code transforms/fit-fields} writes. */
  public static final Ranker SHIPPED = load();

  /** Only a fiscal code makes a value certain. */
  private static final double MOST_CONFIDENCE = 99.9;

  private static Ranker load() {
    Map<String, Map<String, String>> sections = Sections.of(Ranker.class, "weights.ini");
    Map<Topic, Map<Feature, Double>> weights = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      Map<String, String> written = sections.getOrDefault(topic.key(), Map.of());
      weights.put(
          topic,
          topic.features().stream()
              .filter(feature -> written.containsKey(feature.key()))
              .collect(
                  toMap(
                      feature -> feature, feature -> Double.valueOf(written.get(feature.key())))));
    }
    return new Ranker(weights);
  }

  public <T> Ranking<T> rank(Question<T> question) {
    List<Candidate<T>> candidates = question.candidates();
    double[] odds =
        candidates.stream().mapToDouble(each -> odds(question.topic(), each.features())).toArray();
    double all = odds(question.topic(), question.none());
    for (double each : odds) {
      all += each;
    }
    double sum = all;
    return new Ranking<>(
        IntStream.range(0, odds.length)
            .mapToObj(i -> new Ranking.Rated<>(candidates.get(i), odds[i] / sum))
            .toList(),
        question.covers());
  }

  private double odds(Topic topic, Features features) {
    double score = features.logPrior();
    for (Map.Entry<Feature, Double> feature : features.values().entrySet()) {
      score += weight(topic, feature.getKey()) * feature.getValue();
    }
    return StrictMath.exp(score);
  }

  /** How often in 100 such a winner is right, on receipts that are new to the reader. */
  public double confidence(Topic topic, Ranking<?> ranking, String winner) {
    double odds = odds(topic, ranking.evidenceFor(winner));
    return Math.min(MOST_CONFIDENCE, 100 * odds / (1 + odds));
  }

  private double weight(Topic topic, Feature feature) {
    if (!topic.features().contains(feature)) {
      throw new IllegalArgumentException("'" + feature.key() + "' is no feature of " + topic);
    }
    return weights.getOrDefault(topic, Map.of()).getOrDefault(feature, 0.0);
  }
}
