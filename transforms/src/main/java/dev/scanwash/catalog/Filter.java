package dev.scanwash.catalog;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which outcomes a list or a table holds. What is null does not narrow it.
 *
 * @param words must all be in a scan's id, text or fields, in any letter case and with any accents
 * @param merchant words that must all be in a receipt's merchant
 * @param from the first day of a receipt's date
 * @param to its last day
 */
public record Filter(
    @Nullable String tenant,
    @Nullable State state,
    @Nullable String words,
    @Nullable String merchant,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    @Nullable BigDecimal min,
    @Nullable BigDecimal max,
    Map<String, String> metadata) {
  public static final Filter ALL =
      new Filter(null, null, null, null, null, null, null, null, Map.of());

  /** Where a scan stands. */
  public enum State {
    PASSED,
    REVIEW,
    REJECTED;

    String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  boolean hasRange() {
    return from != null || to != null || min != null || max != null;
  }

  /** Whether one receipt of a scan that was found is itself among those asked for. */
  public boolean takes(Extraction receipt) {
    Fields fields = receipt.fields();
    return isWithin(fields.date(), LocalDate::parse, from, to)
        && isWithin(fields.total(), BigDecimal::new, min, max)
        && (merchant == null
            || (fields.merchant() != null
                && Terms.merchant(fields.merchant().value())
                    .collect(toSet())
                    .containsAll(Terms.merchant(merchant).toList())));
  }

  private static <T extends Comparable<? super T>> boolean isWithin(
      @Nullable Field field, Function<String, T> parse, @Nullable T least, @Nullable T most) {
    if (field == null) {
      return least == null && most == null;
    }
    T value = parse.apply(field.value());
    return (least == null || value.compareTo(least) >= 0)
        && (most == null || value.compareTo(most) <= 0);
  }
}
