package dev.scanwash.fields;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;

/** A sum of money. No currency has a smaller step than a thousandth, so its sums are exact. */
public record Money(long thousandths) implements Comparable<Money> {
  public static final Money ZERO = new Money(0);

  private static final int DECIMALS = 3;

  public static Money of(BigDecimal value) {
    return new Money(
        value.movePointRight(DECIMALS).setScale(0, RoundingMode.HALF_UP).longValueExact());
  }

  /** Takes a decimal with a point, as a field's value is. */
  public static Money parse(String decimal) {
    return of(new BigDecimal(decimal));
  }

  public static Money sum(Stream<Money> parts) {
    return parts.reduce(ZERO, Money::plus);
  }

  public Money plus(Money other) {
    return new Money(thousandths + other.thousandths);
  }

  public Money minus(Money other) {
    return new Money(thousandths - other.thousandths);
  }

  public Money times(double factor) {
    return new Money(Math.round(thousandths * factor));
  }

  public Money negate() {
    return new Money(-thousandths);
  }

  public Money abs() {
    return new Money(Math.abs(thousandths));
  }

  /** The same size, with another's sign. */
  public Money signedAs(Money other) {
    return other.isNegative() ? abs().negate() : abs();
  }

  public boolean isZero() {
    return thousandths == 0;
  }

  public boolean isPositive() {
    return thousandths > 0;
  }

  public boolean isNegative() {
    return thousandths < 0;
  }

  public boolean exceeds(Money other) {
    return thousandths > other.thousandths;
  }

  public boolean isNear(Money other, Money slack) {
    return !minus(other).abs().exceeds(slack);
  }

  /** As a field's value. It has more decimals than were asked for only if they are needed. */
  public String format(int decimals) {
    BigDecimal value = BigDecimal.valueOf(thousandths, DECIMALS).stripTrailingZeros();
    return value.setScale(Math.max(decimals, value.scale())).toPlainString();
  }

  @Override
  public int compareTo(Money other) {
    return Long.compare(thousandths, other.thousandths);
  }
}
