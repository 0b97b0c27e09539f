package dev.scanwash.fields.country;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.scanwash.fields.country.Clue.Kind;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the countries that a receipt's telephone numbers can be from. */
final class PhoneNumbers {
  private static final PhoneNumberUtil NUMBERS = PhoneNumberUtil.getInstance();
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\d#/:-])(?:\\+ ?)?\\(?\\d[\\d ()./-]{6,18}\\d(?![\\d:/-])");
  private static final Pattern LABEL = Pattern.compile("(?i)\\b(t[eé]l|ph|fon|fax|mob|call)");
  private static final Pattern BARE = Pattern.compile("\\D{0,3}\\d{2,5}\\D{1,3}\\d[\\d .-]{4,11}");

  /** Most numbers are valid in many countries, and the library keeps the patterns of only a few. */
  private static final int MOST_COUNTRIES = 3;

  private static final int MOST_NUMBERS = 2;

  private PhoneNumbers() {}

  /** A number without a dialling code is tried in North America, and where other clues point. */
  static List<Clue> clues(List<Row> rows, List<Clue> others) {
    Map<String, Long> counts =
        others.stream().collect(groupingBy(clue -> clue.country().code(), counting()));
    List<Country> likely =
        Stream.concat(
                Country.ALL.stream().filter(country -> country.code().matches("US|CA")),
                Country.ALL.stream()
                    .filter(country -> counts.containsKey(country.code()))
                    .sorted(comparingLong(country -> -counts.getOrDefault(country.code(), 0L)))
                    .limit(MOST_COUNTRIES))
            .distinct()
            .toList();
    List<Clue> clues = new ArrayList<>();
    for (Span number : rows.stream().flatMap(PhoneNumbers::in).limit(MOST_NUMBERS).toList()) {
      if (number.text().startsWith("+")) {
        parse(number, "ZZ").map(NUMBERS::getRegionCodeForNumber).stream()
            .flatMap(code -> Country.ALL.stream().filter(country -> country.code().equals(code)))
            .forEach(country -> clues.add(new Clue(country, Kind.DIALLING_CODE, number)));
      } else {
        likely.forEach(country -> national(number, country).ifPresent(clues::add));
      }
    }
    return clues;
  }

  /** A long number is a telephone's if a word says so, or if it is written as one. */
  private static Stream<Span> in(Row row) {
    return NUMBER
        .matcher(row.text())
        .results()
        .map(row::span)
        .filter(
            number ->
                number.text().matches("\\+.*|\\(?\\d{3}[). -]{1,2}\\d{3}[. -]{1,3}\\d{4}")
                    || LABEL.matcher(row.text()).find()
                    || (BARE.matcher(row.text()).matches() && number.text().matches("\\(?0.*")));
  }

  private static Optional<Clue> national(Span printed, Country country) {
    return parse(printed, country.code())
        .filter(number -> NUMBERS.isValidNumberForRegion(number, country.code()))
        .map(
            number -> {
              String usual = NUMBERS.format(number, PhoneNumberFormat.NATIONAL);
              boolean alike = areaCode(usual).equals(areaCode(printed.text()));
              return new Clue(country, alike ? Kind.PHONE : Kind.VALID_PHONE, printed);
            });
  }

  private static String areaCode(String number) {
    return StringUtils.substringBefore(number.replaceAll("\\D+", " ").strip(), " ");
  }

  private static Optional<PhoneNumber> parse(Span printed, String country) {
    try {
      return Optional.of(NUMBERS.parse(printed.text(), country));
    } catch (NumberParseException e) {
      return Optional.empty();
    }
  }
}
