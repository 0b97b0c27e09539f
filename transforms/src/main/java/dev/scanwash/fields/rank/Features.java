package dev.scanwash.fields.rank;

import dev.scanwash.fields.feature.Feature;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What speaks for and against a candidate. */
public final class Features {
  private final Map<Feature, Double> values = new LinkedHashMap<>();
  private double logPrior;

  public Features add(Feature feature, boolean holds) {
    return add(feature, holds ? 1 : 0);
  }

  /** Of several values of one feature, the greatest counts. */
  public Features add(Feature feature, double value) {
    if (value != 0) {
      values.merge(feature, value, Math::max);
    }
    return this;
  }

  public Features addAll(Features others) {
    others.values.forEach(this::add);
    logPrior += others.logPrior;
    return this;
  }

  /** Adds each feature once more, together with a circumstance. */
  public Features alsoWith(Enum<?> circumstance) {
    new LinkedHashMap<>(values).forEach((feature, value) -> add(feature.with(circumstance), value));
    return this;
  }

  /** Multiplies the candidate's odds by a factor that is known, and so is not learnt. */
  public Features times(double odds) {
    logPrior += Math.log(odds);
    return this;
  }

  public boolean has(Feature feature) {
    return values.containsKey(feature);
  }

  public Map<Feature, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  public double logPrior() {
    return logPrior;
  }
}
