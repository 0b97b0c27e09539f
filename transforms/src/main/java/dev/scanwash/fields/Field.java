package dev.scanwash.fields;

import dev.scanwash.vision.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value on a receipt.
 *
 * @param value an amount as a decimal with a point, a date or a time in ISO 8601, a currency in ISO
 *     4217, a country in ISO 3166, or a text
 * @param alternatives the next likeliest values
 * @param text what was read; for a value that was inferred, its evidence
 * @param confidence the chance in 100 that the value is right
 * @param box in the scan as a viewer shows it
 * @param source what gave the value, if the text did not: {@code arithmetic}, {@code code} or
 *     {@code second reading}
 * @param origin {@code country} for a currency that follows from the country, {@code shop} for a
 *     name that was learnt, and {@code correction} for what a person gave
 */
public record Field(
    String value,
    @Nullable List<String> alternatives,
    String text,
    double confidence,
    int page,
    Box box,
    @Nullable String source,
    @Nullable String origin) {
  /** A value that is printed as the text says. */
  public static Field of(String value, String text, double confidence, int page, Box box) {
    return new Field(value, null, text, confidence, page, box, null, null);
  }

  /** The same print, with a value that something else vouches for. */
  public Field corrected(String better, String by) {
    return better.equals(value)
        ? this
        : new Field(better, null, text, confidence, page, box, by, origin);
  }

  public Field withConfidence(double other) {
    return new Field(
        value, alternatives, text, Math.round(10 * other) / 10.0, page, box, source, origin);
  }

  public Field withAlternatives(List<String> others) {
    return new Field(
        value, others.isEmpty() ? null : others, text, confidence, page, box, source, origin);
  }

  public Field withOrigin(String inferredFrom) {
    return new Field(value, alternatives, text, confidence, page, box, source, inferredFrom);
  }
}
