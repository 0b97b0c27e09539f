package dev.scanwash.fields.parse;

import dev.scanwash.fields.layout.Span;
import java.time.LocalDate;
import java.util.Map;

/**
 * A date in a row.
 *
 * @param meanings the day that it is in each order that gives a real day; if its print leaves no
 *     choice, every order has the same one
 * @param marks what parts its numbers; empty if it names its month
 */
public record PrintedDate(Span span, Map<DateOrder, LocalDate> meanings, String marks) {
  /** Whether its print alone does not say which number is which. */
  public boolean hasOpenOrder() {
    return !marks.isEmpty() && !span.text().matches("\\d{3}.*");
  }
}
