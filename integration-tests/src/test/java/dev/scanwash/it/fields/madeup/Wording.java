package dev.scanwash.it.fields.madeup;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.parse.Sections;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The words and habits of one made-up document, drawn from {@code wordings.ini}. */
final class Wording {
  private static final Map<String, Map<String, String>> ALL =
      Sections.of(Wording.class, "wordings.ini");

  /** English and German are drawn more often. */
  private static final List<String> TAGS =
      Stream.concat(ALL.keySet().stream(), Stream.of("de-DE", "de-DE", "en-GB", "en-US")).toList();

  private static final List<String> SYLLABLES =
      List.of(
          "al bra cor den el fin gal har is jun kel lin mar nor ol pel quin ros sal tor ul ven wil"
              .split(" "));

  final SplittableRandom random;
  private final String tag;
  private final Locale locale;
  private final DateTimeFormatter dates;
  private final String sign;

  Wording(SplittableRandom random) {
    this.random = random;
    tag = any(TAGS);
    locale = Locale.forLanguageTag(tag.equals("en-DE") ? "de-DE" : tag);
    String digits =
        switch (locale.getCountry()) {
          case "US", "CA" -> "MM/dd/";
          case "DE", "AT", "CH" -> "dd.MM.";
          case "NL" -> "dd-MM-";
          default -> "dd/MM/";
        };
    dates =
        any(List.of(
                DateTimeFormatter.ofPattern(digits + "uuuu"),
                DateTimeFormatter.ofPattern(digits + "uuuu"),
                DateTimeFormatter.ofPattern(digits + "uu"),
                DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG),
                any(List.of(DateTimeFormatter.ISO_DATE, DateTimeFormatter.ofPattern("dd-MMM-uu")))))
            .withLocale(Locale.forLanguageTag(tag));
    sign = chance(0.5) ? currency() : Currency.getInstance(locale).getSymbol(locale);
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  List<String> all(String key) {
    Map<String, String> section = ALL.get(tag);
    while (!section.containsKey(key) && section.containsKey("like")) {
      section = ALL.get(section.get("like"));
    }
    return List.of(StringUtils.splitByWholeSeparator(section.getOrDefault(key, ""), " | "));
  }

  /** One of a key's choices. */
  String of(String key) {
    return digits(any(all(key)));
  }

  /** In "Invoice #", the sign is no digit. */
  String digits(String pattern) {
    return pattern.matches("(Invoice|Receipt) #")
        ? pattern
        : Pattern.compile("#").matcher(pattern).replaceAll(found -> "" + random.nextInt(1, 10));
  }

  /** A word that no language has. */
  String name() {
    return StringUtils.capitalize(
        random
            .ints(random.nextInt(2, 4), 0, SYLLABLES.size())
            .mapToObj(SYLLABLES::get)
            .collect(joining()));
  }

  String currency() {
    return Currency.getInstance(locale).getCurrencyCode();
  }

  String sign() {
    return sign;
  }

  /** Whether its prices never hold their tax. */
  boolean addsTax() {
    return !all("second-tax").isEmpty();
  }

  String date(LocalDate day) {
    return dates.format(day);
  }

  String amount(Money money) {
    return String.format(locale, "%,.2f", money.thousandths() / 1000.0).replaceAll("\\p{Zs}", " ");
  }

  String priced(Money money) {
    return !tag.matches("en-(GB|US|CA)")
        ? amount(money) + " " + sign
        : (money.isNegative() ? "-" : "")
            + sign
            + (sign.length() > 1 ? " " : "")
            + amount(money.abs());
  }

  String percent(double rate) {
    return NumberFormat.getInstance(locale).format(rate) + (tag.startsWith("en") ? "%" : " %");
  }
}
