package dev.scanwash.fields.feature;

import java.util.List;
import java.util.Locale;

/** Something that is true of a candidate, or true to some degree. */
public interface Feature {
  String name();

  /** Its name in the file of weights. */
  default String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** The same together with a circumstance, which has a weight of its own. */
  default Feature with(Enum<?> circumstance) {
    return new Crossed(this, circumstance);
  }

  /** Each feature with each circumstance. */
  static List<Feature> crossed(
      List<? extends Feature> features, List<? extends Enum<?>> circumstances) {
    return features.stream().flatMap(feature -> circumstances.stream().map(feature::with)).toList();
  }

  /** A feature in one circumstance. */
  record Crossed(Feature feature, Enum<?> circumstance) implements Feature {
    @Override
    public String name() {
      return feature.name() + ": " + circumstance.name();
    }
  }
}
