package dev.scanwash.fields.rank;

import java.util.Locale;

/** What the ranker is asked. Each topic's features may use the answers to the earlier ones. */
public enum Topic {
  /** A currency together with a country. */
  CURRENCY,
  /** The order of day, month and year. */
  ORDER,
  DATE,
  TOTAL,
  TAX,
  MERCHANT;

  /** Its heading in the file of weights, and the name of its field. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
