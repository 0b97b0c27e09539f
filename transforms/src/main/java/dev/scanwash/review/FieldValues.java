package dev.scanwash.review;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The values that a person may give a field. */
public final class FieldValues {
  private static final int LONGEST_TEXT = 200;
  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode).collect(toSet());

  private static final List<String> KINDS = Arrays.stream(Kind.values()).map(Kind::id).toList();

  private FieldValues() {}

  /** Says what is wrong with a value, if anything is. Null removes a field. */
  public static Optional<String> objection(String name, @Nullable String value) {
    if (!Fields.NAMES.contains(name)) {
      return Optional.of(
          "'"
              + name
              + "' cannot be corrected; the fields are "
              + String.join(", ", Fields.NAMES)
              + ".");
    }
    return Optional.ofNullable(value)
        .flatMap(given -> wanted(name, given))
        .map(
            form ->
                "The "
                    + name
                    + " cannot be '"
                    + StringUtils.abbreviate(value, 40)
                    + "'; write "
                    + form
                    + ".");
  }

  private static Optional<String> wanted(String name, String value) {
    return switch (name) {
      case "kind" -> unless(KINDS.contains(value), "one of " + String.join(", ", KINDS));
      case "merchant", "taxId", "number" ->
          unless(
              !value.isBlank()
                  && value.length() <= LONGEST_TEXT
                  && value.codePoints().noneMatch(FieldValues::isUnprintable),
              "one line of at most " + LONGEST_TEXT + " characters, or null");
      case "date" ->
          unless(
              value.matches("(19|2\\d)\\d\\d-\\d\\d-\\d\\d") && isDay(value),
              "a day like 2026-03-14");
      case "time" -> unless(value.matches("([01]\\d|2[0-3])(:[0-5]\\d){1,2}"), "a time like 14:05");
      case "currency" -> unless(CURRENCIES.contains(value), "an ISO 4217 code like EUR");
      case "country" -> unless(COUNTRIES.contains(value), "an ISO 3166 code like DE");
      default ->
          unless(value.matches("-?(0|[1-9]\\d{0,11})(\\.\\d{1,3})?"), "an amount like 1234.50");
    };
  }

  private static boolean isUnprintable(int character) {
    return Character.isISOControl(character) || Character.getType(character) == Character.SURROGATE;
  }

  private static boolean isDay(String text) {
    try {
      return LocalDate.parse(text).toString().equals(text);
    } catch (DateTimeException e) {
      return false;
    }
  }

  private static Optional<String> unless(boolean valid, String form) {
    return valid ? Optional.empty() : Optional.of(form);
  }

  /** Whether a field has a value already. 12.3 is 12.30, and null is no field. */
  public static boolean isValueOf(@Nullable Field field, String name, @Nullable String value) {
    if (field == null || value == null) {
      return field == null && value == null;
    }
    return Fields.AMOUNTS.contains(name)
        ? Money.parse(field.value()).equals(Money.parse(value))
        : field.value().equals(value);
  }
}
