package dev.scanwash.fields.feature;

import dev.scanwash.fields.parse.DateOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What speaks for an order of day, month and year. */
public enum OrderFeature implements Feature {
  USUAL_IN_ITS_COUNTRY,
  USUAL_IN_ITS_COUNTRY_IN_LOGS;

  /** How a date is written, which counts for each order on its own. */
  public enum Written implements Feature {
    ANYHOW,
    WITH_POINTS,
    WITH_HYPHENS,
    WITH_AM_OR_PM,
    WITH_ONE_DIGIT_FIRST,
    WITH_THE_YEAR_IN_FULL
  }

  public static List<Feature> all() {
    return Stream.concat(
            Arrays.stream(values()),
            Feature.crossed(List.of(Written.values()), List.of(DateOrder.values())).stream())
        .toList();
  }
}
