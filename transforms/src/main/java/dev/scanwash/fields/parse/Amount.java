package dev.scanwash.fields.parse;

import dev.scanwash.fields.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A sum of money in a row.
 *
 * @param span with its sign and its currency
 * @param regular whether it is written as the receipt writes its amounts, and needed no guess
 */
public record Amount(BigDecimal value, Span span, boolean regular) {
  public Field field() {
    return span.field(value.toPlainString());
  }

  /** Its size in thousandths, in which sums are exact and quick. */
  public long size() {
    return sizeOf(value);
  }

  public static long sizeOf(BigDecimal value) {
    return (long) (Math.abs(value.doubleValue()) * 1000 + 0.5);
  }

  /** Another size, with this amount's sign and number of decimals. */
  public String withSize(long size) {
    return BigDecimal.valueOf(value.signum() < 0 ? -size : size, 3)
        .setScale(value.scale(), RoundingMode.HALF_UP)
        .toPlainString();
  }
}
