package dev.scanwash.fields.rank;

import dev.scanwash.fields.parse.Sections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A conditional logit: a candidate's odds are the exponential of its weighted features.
 *
 * @param weights for each topic, by the name of the feature; one that is not listed counts nothing
 */
public record Ranker(Map<Topic, Map<String, Double>> weights) {
  /** The weights of the line that calibrates a winner's log odds. They stand among the others. */
  public static final String SLOPE = "(calibration: added slope)";

  public static final String OFFSET = "(calibration: offset)";

  /** From {@code weights.ini}, which {@code transforms/fit-fields} writes. */
  public static final Ranker SHIPPED = load();

  /** Only a fiscal code makes a value certain. */
  private static final double MOST_CONFIDENCE = 99.9;

  private static Ranker load() {
    Map<String, Map<String, String>> sections = Sections.of(Ranker.class, "weights.ini");
    Map<Topic, Map<String, Double>> weights = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      Map<String, Double> own = new TreeMap<>();
      sections
          .getOrDefault(topic.key(), Map.of())
          .forEach((feature, weight) -> own.put(feature, Double.parseDouble(weight)));
      weights.put(topic, own);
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
            .toList());
  }

  private double odds(Topic topic, Features features) {
    double score = features.logPrior();
    for (Map.Entry<String, Double> feature : features.values().entrySet()) {
      score += weight(topic, feature.getKey()) * feature.getValue();
    }
    return StrictMath.exp(score);
  }

  /**
   * How often in 100 a winner with some chance is right, on receipts that are new to the reader.
   */
  public double confidence(Topic topic, double chance) {
    double score = (1 + weight(topic, SLOPE)) * logOdds(chance) + weight(topic, OFFSET);
    return Math.min(MOST_CONFIDENCE, 100 / (1 + StrictMath.exp(-score)));
  }

  /** No receipt is taken to be surer than one in ten thousand. */
  public static double logOdds(double chance) {
    double bounded = Math.max(1e-4, Math.min(1 - 1e-4, chance));
    return StrictMath.log(bounded / (1 - bounded));
  }

  private double weight(Topic topic, String feature) {
    return weights.getOrDefault(topic, Map.of()).getOrDefault(feature, 0.0);
  }
}
