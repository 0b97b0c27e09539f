package dev.scanwash.fields.rank;

import dev.scanwash.fields.feature.Constant;
import dev.scanwash.fields.feature.DateFeature;
import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.feature.KindFeature;
import dev.scanwash.fields.feature.NameFeature;
import dev.scanwash.fields.feature.NumberFeature;
import dev.scanwash.fields.feature.OrderFeature;
import dev.scanwash.fields.feature.PlaceFeature;
import dev.scanwash.fields.feature.TaxFeature;
import dev.scanwash.fields.feature.TaxIdFeature;
import dev.scanwash.fields.feature.TotalFeature;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;

/** What the ranker is asked. Each topic's features may use the answers to the earlier ones. */
public enum Topic {
  /** A currency together with a country. */
  CURRENCY(List.of(PlaceFeature.values())),
  /** The order of day, month and year. */
  ORDER(OrderFeature.all()),
  DATE(DateFeature.all()),
  TOTAL(TotalFeature.all()),
  TAX(TaxFeature.all()),
  MERCHANT(NameFeature.all()),
  KIND(KindFeature.all()),
  NUMBER(NumberFeature.all()),
  TAX_ID(List.of(TaxIdFeature.values()));

  @SuppressWarnings("ImmutableEnumChecker") // The set and its members are immutable.
  private final Set<Feature> features;

  Topic(List<? extends Feature> own) {
    features =
        Stream.<Feature>concat(own.stream(), Arrays.stream(Constant.values()))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** All that have a weight in it. */
  public Set<Feature> features() {
    return features;
  }

  /** Its heading in the file of weights, and the name of its field. */
  public String key() {
    return CaseUtils.toCamelCase(name(), false, '_');
  }
}
