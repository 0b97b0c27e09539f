package dev.scanwash.fields.parse;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Span;

/**
 * A sum of money in a row.
 *
 * @param decimals that its field is written with
 * @param span with its sign and its currency
 * @param regular whether it is written as the receipt writes its amounts, and needed no guess
 */
public record Amount(Money value, int decimals, Span span, boolean regular) {
  public Field field() {
    return span.field(value.format(decimals));
  }

  /** Its value without its sign. */
  public Money size() {
    return value.abs();
  }

  /** Its print, with a value that some source gives. */
  public Field as(Money other, String source) {
    return field().corrected(other.format(decimals), source);
  }
}
