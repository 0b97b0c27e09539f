package dev.scanwash.fields.country;

import dev.scanwash.fields.feature.PlaceFeature;
import dev.scanwash.fields.layout.Span;

/** Some print that points to a country. */
record Clue(Country country, Kind kind, Span span) {
  /** The kinds, of which the earlier make the better evidence to show. */
  enum Kind {
    POSTCODE(PlaceFeature.ITS_POSTCODE),
    TAX_NUMBER(PlaceFeature.ITS_TAX_NUMBER),
    NAME(PlaceFeature.ITS_NAME),
    TOWN(PlaceFeature.ONE_OF_ITS_TOWNS),
    DIALLING_CODE(PlaceFeature.ITS_DIALLING_CODE),
    PHONE(PlaceFeature.PHONE_GROUPED_AS_IT_DOES),
    DOMAIN(PlaceFeature.ITS_DOMAIN),
    WORD(PlaceFeature.WORD_OF_ITS_TAXES_OR_FIRMS),
    POSTCODE_LENGTH(PlaceFeature.POSTCODE_OF_ITS_LENGTH),
    VALID_PHONE(PlaceFeature.PHONE_THAT_IT_COULD_HAVE),
    RATE(PlaceFeature.ONE_OF_ITS_TAX_RATES),
    LANGUAGE(PlaceFeature.ITS_LANGUAGE);

    final PlaceFeature feature;

    Kind(PlaceFeature feature) {
      this.feature = feature;
    }

    /**
     * Whether it hardly ever points to the wrong country. These share a weight, as some are rare.
     */
    boolean isFirm() {
      return this == POSTCODE || this == TAX_NUMBER || this == DIALLING_CODE || this == DOMAIN;
    }

    /** Whether few countries share such a clue. */
    boolean isSpecific() {
      return compareTo(WORD) < 0;
    }
  }
}
