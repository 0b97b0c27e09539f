package dev.scanwash.fields.rank;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What speaks for and against a candidate, under the names that the file of weights uses. */
public final class Features {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private double logPrior;

  public Features add(String name, boolean holds) {
    return add(name, holds ? 1 : 0);
  }

  /** Of several values under one name, the greatest counts. */
  public Features add(String name, double value) {
    if (value != 0) {
      values.merge(name, value, Math::max);
    }
    return this;
  }

  public Features addAll(Features others) {
    others.values.forEach(this::add);
    logPrior += others.logPrior;
    return this;
  }

  /** Multiplies the candidate's odds by a factor that is known, and so is not learnt. */
  public Features times(double odds) {
    logPrior += Math.log(odds);
    return this;
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public Map<String, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  public double logPrior() {
    return logPrior;
  }
}
