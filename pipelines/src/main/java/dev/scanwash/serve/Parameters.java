package dev.scanwash.serve;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a query. Of one that is given twice, the last counts, and an empty one is
 * absent.
 */
record Parameters(Map<String, String> all) {
  /** Stands for all names that start so. */
  static final String META = "meta.";

  private static final int LONGEST_TEXT = 200;

  static Parameters of(String query) {
    Map<String, String> all = new LinkedHashMap<>();
    for (String pair : StringUtils.split(query.replace('+', ' '), '&')) {
      all.put(
          Exchange.decode(StringUtils.substringBefore(pair, "=")),
          Exchange.decode(StringUtils.substringAfter(pair, "=")));
    }
    return new Parameters(all);
  }

  /** A parameter that was mistyped would else do nothing, in silence. */
  void requireAmong(List<String> known) {
    for (String name : all.keySet()) {
      if (isMeta(name) ? !known.contains(META) : name.equals(META) || !known.contains(name)) {
        throw new Problem(
            400,
            "This address takes no parameter '"
                + name
                + "'"
                + (known.isEmpty()
                    ? "."
                    : "; it takes " + String.join(", ", known).replace(META, META + "NAME") + "."));
      }
    }
  }

  private static boolean isMeta(String name) {
    return name.startsWith(META) && name.length() > META.length();
  }

  Map<String, String> metadata() {
    Map<String, String> values = new LinkedHashMap<>();
    all.keySet().stream()
        .filter(Parameters::isMeta)
        .forEach(name -> values.put(name.substring(META.length()), all.get(name)));
    return values;
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(all.get(name)).filter(value -> !value.isEmpty());
  }

  /** One short line. */
  @Nullable String text(String name) {
    return parsed(
            name,
            "\\P{Cc}{1," + LONGEST_TEXT + "}",
            "at most " + LONGEST_TEXT + " characters, none of them a control character",
            String::strip)
        .filter(text -> !text.isEmpty())
        .orElse(null);
  }

  Optional<Boolean> flag(String name) {
    return parsed(name, "true|false", "true or false", Boolean::valueOf);
  }

  Optional<Double> number(String name) {
    return parsed(name, "\\d{1,9}(\\.\\d+)?", "a number that is not negative", Double::valueOf);
  }

  Optional<Integer> count(String name) {
    return parsed(name, "[1-9]\\d{0,8}", "a whole number of at least 1", Integer::valueOf);
  }

  @Nullable LocalDate day(String name) {
    return parsed(name, "\\d{4}-.*", "a day like 2026-03-14", LocalDate::parse).orElse(null);
  }

  @Nullable BigDecimal amount(String name) {
    return parsed(name, "-?\\d{1,15}(\\.\\d{1,3})?", "an amount like 1234.50", BigDecimal::new)
        .orElse(null);
  }

  <T> Optional<T> parsed(String name, String pattern, String form, Function<String, T> parse) {
    return get(name)
        .map(
            value -> {
              var problem =
                  new Problem(
                      400,
                      "The parameter "
                          + name
                          + " cannot be '"
                          + StringUtils.abbreviate(value, 40)
                          + "'; give "
                          + form
                          + ".");
              if (!value.matches(pattern)) {
                throw problem;
              }
              try {
                return parse.apply(value);
              } catch (IllegalArgumentException | DateTimeException | UncheckedIOException e) {
                throw problem;
              }
            });
  }
}
