package dev.scanwash.fields.country;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.feature.PlaceFeature;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.DateParser;
import dev.scanwash.fields.parse.Era;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Proposes each country with its own currency, and with any other that the receipt names. */
final class Places {
  /** What the user's locale and a fiscal code multiply a country's odds by. */
  private static final double LOCALE = 200;

  private static final double CODE = 10_000;

  /** "BD 11.045" is eleven dinars. No receipt that the ranker was fitted on has three decimals. */
  private static final double THREE_DECIMALS = 200;

  /** Leaves it open whether a bare dollar, far from any country of dollars, is one. */
  private static final double BARE_DOLLAR = 0.03;

  /** Around a change of currency, the signs of both speak for that country. */
  private static final double TWO_PRICES = 50;

  private static final Pattern POINT = Pattern.compile("\\d\\.\\d\\d(?![\\d.,])");
  private static final Pattern COMMA = Pattern.compile("\\d,\\d\\d(?![\\d.,])");
  private static final Pattern THREE_DIGITS = Pattern.compile("\\d[.,]\\d{3}(?![\\d.,])");

  private final List<Row> rows;
  private final Vocabulary vocabulary;
  private final Map<String, List<Clue>> clues;
  private final List<CurrencySign> signs;
  private final Optional<CurrencySign> onTotal;

  /** Those in which some date is a real day. */
  private final Set<DateOrder> orders;

  private final Optional<LocalDate> day;

  private final long points;
  private final long commas;
  private final long threes;

  /** A country, and the currency of a receipt from there. */
  record Place(Country country, String currency) {}

  Places(List<Row> rows, Vocabulary vocabulary, List<Clue> found, List<CurrencySign> signs) {
    var parser = new DateParser(vocabulary.language(), Era.COMMON);
    List<PrintedDate> dates = rows.stream().flatMap(row -> parser.in(row).stream()).toList();
    this.rows = rows;
    this.vocabulary = vocabulary;
    this.signs = signs;
    clues = found.stream().collect(groupingBy(clue -> clue.country().code()));
    onTotal =
        signs.stream()
            .filter(sign -> !sign.inNote() && (sign.firm() || sign.priced()))
            .filter(sign -> vocabulary.has(sign.span().row(), Term.TOTAL, Term.DUE))
            .findFirst();
    orders =
        dates.stream()
            .filter(date -> date.hasOpenOrder() && date.marks().matches("(\\S)\\1"))
            .flatMap(date -> date.meanings().keySet().stream())
            .collect(toSet());
    day = dates.stream().flatMap(date -> date.meanings().values().stream().limit(1)).findFirst();
    points = count(POINT);
    commas = count(COMMA);
    threes = count(THREE_DIGITS);
  }

  private long count(Pattern pattern) {
    return rows.stream().filter(row -> pattern.matcher(row.text()).find()).count();
  }

  Question<Place> question(Locale locale, Optional<FiscalCode> code, boolean otherScript) {
    Optional<Country> given = Country.of(locale);
    List<String> named =
        signs.stream()
            .filter(sign -> sign.firm() && sign.marksAmount())
            .map(sign -> sign.currencies().get(0))
            .distinct()
            .toList();
    List<Candidate<Place>> candidates = new ArrayList<>();
    for (Country country :
        Stream.concat(Country.ALL.stream(), given.stream()).distinct().toList()) {
      boolean isGiven = given.filter(country::equals).isPresent();
      boolean isCoded = code.filter(fiscal -> fiscal.country().equals(country.code())).isPresent();
      boolean located = isGiven || isCoded || cluesOf(country).anyMatch(Clue.Kind::isSpecific);
      Features own =
          describe(country, otherScript).times(isGiven ? LOCALE : 1).times(isCoded ? CODE : 1);
      Stream.concat(country.currencies().stream(), named.stream().filter(other -> located))
          .distinct()
          .filter(currency -> day.map(sold -> country.couldUse(currency, sold)).orElse(true))
          .filter(
              currency ->
                  !isRuledOut(currency)
                      || day.filter(sold -> country.isChangingOver(sold)).isPresent())
          .forEach(
              currency ->
                  candidates.add(
                      new Candidate<>(
                          currency,
                          new Place(country, currency),
                          describe(currency)
                              .addAll(own)
                              .times(located && showsBothOf(country) ? TWO_PRICES : 1)
                              .times(
                                  country.currencies().contains(currency)
                                          || !hasOnlyDollars(currency)
                                      ? 1
                                      : BARE_DOLLAR)
                              .add(
                                  PlaceFeature.NOT_ITS_OWN_CURRENCY,
                                  !country.currencies().contains(currency))
                              .add(
                                  PlaceFeature.ITS_OLD_CURRENCY,
                                  day.isEmpty() && country.currencies().indexOf(currency) > 0))));
    }
    return new Question<>(Topic.CURRENCY, candidates, new Features());
  }

  private boolean showsBothOf(Country country) {
    return day.filter(country::isChangingOver).isPresent()
        && signs.stream().anyMatch(sign -> country.currencies().stream().anyMatch(sign::canBe));
  }

  private boolean hasOnlyDollars(String currency) {
    return signs.stream().filter(sign -> sign.canBe(currency)).allMatch(CurrencySign::isBareDollar);
  }

  private Stream<Clue.Kind> cluesOf(Country country) {
    return clues.getOrDefault(country.code(), List.of()).stream().map(Clue::kind);
  }

  /** One sign may be misread. Several that agree with the total's decide, wherever the shop is. */
  private boolean isRuledOut(String currency) {
    List<CurrencySign> marking = signs.stream().filter(CurrencySign::marksAmount).toList();
    long against =
        marking.stream()
            .filter(sign -> sign.firm() && !sign.canBe(currency) && !sign.isBareDollar())
            .count();
    long backing = marking.stream().filter(sign -> sign.canBe(currency)).count();
    return against > 2
        && against > 2 * backing
        && onTotal.filter(sign -> !sign.canBe(currency)).isPresent();
  }

  private Features describe(Country country, boolean otherScript) {
    var features = new Features();
    cluesOf(country).forEach(kind -> features.add(kind.feature, true));
    Set<String> words =
        clues.getOrDefault(country.code(), List.of()).stream()
            .filter(clue -> clue.kind() == Clue.Kind.WORD)
            .map(clue -> Vocabulary.plain(clue.span().text()))
            .collect(toSet());
    boolean english = vocabulary.language().code().equals("en");
    boolean cents = points + commas >= threes;
    return features
        .add(PlaceFeature.SOME_FIRM_CLUE, cluesOf(country).anyMatch(Clue.Kind::isFirm))
        .add(
            PlaceFeature.ITS_NAME_AND_A_TOWN,
            cluesOf(country).collect(toSet()).containsAll(Set.of(Clue.Kind.NAME, Clue.Kind.TOWN)))
        .add(
            PlaceFeature.SEVERAL_OF_ITS_TOWNS,
            cluesOf(country).filter(Clue.Kind.TOWN::equals).count() > 1)
        .add(
            PlaceFeature.DATE_IN_AN_ORDER_THAT_IT_LACKS,
            !orders.isEmpty() && Collections.disjoint(orders, country.orders()))
        .add(PlaceFeature.SEVERAL_OF_ITS_WORDS, words.size() > 1)
        .add(PlaceFeature.SIZE_OF_ITS_ECONOMY, Math.log10(country.economy() / 1000))
        .add(PlaceFeature.ENGLISH_AS_USUAL, english && country.languages().contains("en"))
        .add(PlaceFeature.OTHER_SCRIPT_AS_USUAL, otherScript && country.otherScript())
        .add(PlaceFeature.LATIN_SCRIPT_UNUSUALLY, !otherScript && country.otherScript())
        .add(PlaceFeature.DECIMAL_COMMAS_UNUSUALLY, commas > points && country.decimalMark() != ',')
        .add(PlaceFeature.DECIMAL_POINTS_UNUSUALLY, points > commas && country.decimalMark() != '.')
        .add(PlaceFeature.CENTS_UNUSUALLY, cents && points + commas > 0 && country.decimals() != 2)
        .add(PlaceFeature.NO_CENTS_UNUSUALLY, !cents && country.decimals() == 2);
  }

  private Features describe(String currency) {
    var features = new Features();
    for (CurrencySign sign : signs) {
      if (sign.marksAmount()) {
        features
            .add(PlaceFeature.NAMED_BESIDE_AN_AMOUNT, sign.names(currency))
            .add(
                PlaceFeature.ITS_SIGN_BESIDE_AN_AMOUNT,
                (sign.firm() || onTotal.equals(Optional.of(sign))) && sign.canBe(currency))
            .add(PlaceFeature.WEAK_SIGN_BESIDE_AN_AMOUNT, !sign.firm() && sign.canBe(currency));
      } else {
        features.add(PlaceFeature.NAMED_ELSEWHERE, !sign.inNote() && sign.names(currency));
      }
    }
    long marked = signs.stream().filter(sign -> sign.marksAmount() && sign.names(currency)).count();
    boolean inMills =
        Currency.getInstance(currency).getDefaultFractionDigits() == 3
            && threes > points + commas
            && (marked > 0 || onTotal.filter(sign -> sign.canBe(currency)).isPresent());
    return features
        .times(inMills ? THREE_DECIMALS : 1)
        .add(PlaceFeature.NAMED_BESIDE_SEVERAL_AMOUNTS, marked > 1)
        .add(
            PlaceFeature.ITS_SIGN_BESIDE_THE_TOTAL,
            onTotal.filter(sign -> sign.canBe(currency)).isPresent())
        .add(
            PlaceFeature.ANOTHER_SIGN_BESIDE_THE_TOTAL,
            onTotal.filter(sign -> sign.firm() && !sign.canBe(currency)).isPresent());
  }
}
