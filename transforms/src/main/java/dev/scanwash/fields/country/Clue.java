package dev.scanwash.fields.country;

import dev.scanwash.fields.parse.Span;

/** Some print that points to a country. */
record Clue(Country country, Kind kind, Span span) {
  /** The kinds, of which the earlier make the better evidence to show. */
  enum Kind {
    POSTCODE("its postcode"),
    TAX_NUMBER("its tax number"),
    NAME("its name"),
    TOWN("one of its towns"),
    DIALLING_CODE("its dialling code"),
    PHONE("a telephone number that is grouped as it groups them"),
    DOMAIN("its domain"),
    WORD("a word of its taxes or firms"),
    POSTCODE_LENGTH("a postcode of its length"),
    VALID_PHONE("a telephone number that it could have"),
    RATE("one of its rates of tax"),
    LANGUAGE("its language");

    final String feature;

    Kind(String feature) {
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
