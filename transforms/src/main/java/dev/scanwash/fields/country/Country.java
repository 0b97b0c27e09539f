package dev.scanwash.fields.country;

import static java.util.Objects.requireNonNull;

import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.Era;
import dev.scanwash.fields.parse.Sections;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.Range;

/** One section of {@code countries.ini}, which explains the members. */
public record Country(
    String code,
    List<String> languages,
    double economy,
    List<String> names,
    Optional<Pattern> postcode,
    int digits,
    Optional<Pattern> taxNumber,
    List<String> words,
    List<String> towns,
    List<Range<BigDecimal>> rates,
    List<DateOrder> orders,
    List<String> currencies,
    Optional<LocalDate> changed,
    Era era,
    int decimals,
    char decimalMark,
    boolean otherScript) {
  private static final int MONTHS_OF_TWO_PRICES = 12;

  static final List<Country> ALL =
      Sections.of(Country.class, "countries.ini").entrySet().stream()
          .map(section -> of(section.getKey(), section.getValue()))
          .toList();

  /** A country that the file lacks has only what Java knows of it. */
  static Optional<Country> of(Locale locale) {
    String code = locale.getCountry();
    boolean known =
        Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)
            && Currency.getInstance(locale) != null;
    return ALL.stream()
        .filter(country -> country.code.equals(code))
        .findFirst()
        .or(() -> known ? Optional.of(of(code, Map.of())) : Optional.empty());
  }

  private static Country of(String code, Map<String, String> facts) {
    List<String> languages = orElse(Sections.list(facts, "languages"), "en");
    var locale = new Locale(languages.get(0), code);
    Currency currency = requireNonNull(Currency.getInstance(locale));
    return new Country(
        code,
        languages,
        Double.parseDouble(facts.getOrDefault("economy", "100")),
        Stream.of(Locale.ENGLISH, locale).map(locale::getDisplayCountry).distinct().toList(),
        Optional.ofNullable(facts.get("postcode")).map(Country::pattern),
        Integer.parseInt(facts.getOrDefault("digits", "0")),
        Optional.ofNullable(facts.get("tax-number")).map(Country::pattern),
        Sections.list(facts, "words"),
        Sections.list(facts, "towns"),
        Sections.list(facts, "rates").stream().map(Country::range).toList(),
        orElse(Sections.list(facts, "order"), "DMY").stream().map(DateOrder::valueOf).toList(),
        orElse(Sections.list(facts, "currencies"), currency.getCurrencyCode()),
        Optional.ofNullable(facts.get("changed")).map(LocalDate::parse),
        Era.valueOf(facts.getOrDefault("era", "COMMON")),
        facts.containsKey("decimals")
            ? Integer.parseInt(facts.get("decimals"))
            : currency.getDefaultFractionDigits(),
        DecimalFormatSymbols.getInstance(locale).getMonetaryDecimalSeparator(),
        facts.containsKey("script"));
  }

  private static List<String> orElse(List<String> listed, String usual) {
    return listed.isEmpty() ? List.of(usual) : listed;
  }

  private static Range<BigDecimal> range(String text) {
    String[] ends = text.split(" to ", -1);
    return Range.of(new BigDecimal(ends[0]), new BigDecimal(ends[ends.length - 1]));
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE);
  }

  /** Around a change of currency, receipts give each sum in the other one too, for information. */
  boolean isChangingOver(LocalDate day) {
    return changed
        .filter(change -> Math.abs(ChronoUnit.MONTHS.between(change, day)) <= MONTHS_OF_TWO_PRICES)
        .isPresent();
  }

  /** Of its own currencies, only one was in use on any day. */
  boolean couldUse(String currency, LocalDate day) {
    return changed.isEmpty()
        || !currencies.contains(currency)
        || (currencies.indexOf(currency) == 0) != day.isBefore(changed.get());
  }

  /** Its rates that are one figure, and no range. */
  public Stream<BigDecimal> fixedRates() {
    return rates.stream()
        .filter(rate -> rate.getMinimum().compareTo(rate.getMaximum()) == 0)
        .map(Range::getMinimum);
  }

  boolean hasRate(BigDecimal percent) {
    return rates.stream().anyMatch(rate -> rate.contains(percent));
  }
}
