package dev.scanwash.fields.country;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.country.Places.Place;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Ranking;
import dev.scanwash.fields.rank.Topic;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a receipt is from and which currency it is in, as far as its print and its locale tell. */
public final class Whereabouts {
  /** A country or a currency with a smaller chance is left out. */
  private static final double LEAST_CHANCE = 0.5;

  /** A receipt in another script is reviewed anyway, and there the best guess saves typing. */
  private static final double FOR_REVIEW = 0.3;

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<![\\d./-])20\\d\\d[ ./-]{1,2}[01]?\\d[ ./-]{1,2}[0-3]?\\d");

  private final List<Row> rows;
  private final List<Clue> clues;
  private final List<CurrencySign> signs;
  private final Map<String, List<Clue>> cluesByRow;
  private final Map<String, List<CurrencySign>> signsByRow;
  private final Ranker ranker;
  private final boolean otherScript;

  /** Whether a fiscal code or the locale names a country. */
  private final boolean given;

  private final Question<Place> question;
  private final Ranking<Place> places;
  private final Optional<Ranking.Rated<Place>> likeliest;

  /**
   * Weighs the clues.
   *
   * @param otherScript whether some of the receipt's text is in another script, and so was left out
   * @param elsewhere tells print that is about another place, such as the buyer's address
   */
  public Whereabouts(
      List<Row> rows,
      Vocabulary vocabulary,
      Locale locale,
      Optional<FiscalCode> code,
      boolean otherScript,
      Ranker ranker,
      Predicate<Span> elsewhere) {
    this.rows = rows;
    this.ranker = ranker;
    this.otherScript = otherScript;
    given = code.isPresent() || Country.of(locale).isPresent();
    clues = new Clues(rows, vocabulary).all();
    signs = CurrencySign.in(rows, vocabulary);
    cluesByRow = clues.stream().collect(groupingBy(clue -> clue.span().row().text()));
    signsByRow = signs.stream().collect(groupingBy(sign -> sign.span().row().text()));
    question =
        new Places(
                rows,
                vocabulary,
                clues.stream().filter(clue -> !elsewhere.test(clue.span())).toList(),
                signs)
            .question(locale, code, otherScript);
    places = ranker.rank(question);
    likeliest =
        places.byValue().stream()
            .findFirst()
            .filter(best -> best.chance() >= (otherScript ? FOR_REVIEW : LEAST_CHANCE))
            .filter(best -> !rows.isEmpty());
  }

  public Question<?> question() {
    return question;
  }

  /** A currency that no sign names points at the evidence for its country. */
  public Optional<Field> currency() {
    return likeliest
        .filter(best -> isShown(best.details()))
        .map(
            best -> {
              String code = best.value();
              Optional<CurrencySign> sign =
                  signs.stream()
                      .filter(each -> each.canBe(code) && (each.priced() || each.names(code)))
                      .min(comparing(each -> !each.names(code)));
              Field field =
                  sign.filter(each -> each.currencies().size() == 1)
                      .map(each -> each.span().field(code))
                      .orElseGet(
                          () ->
                              evidence(best.details().country(), sign)
                                  .field(code)
                                  .withOrigin("country"));
              return field.withConfidence(ranker.confidence(Topic.CURRENCY, places, code));
            });
  }

  /** A script, or how amounts are written, is too little to name a currency by. */
  private boolean isShown(Place place) {
    return given
        || signs.stream().anyMatch(sign -> sign.canBe(place.currency()))
        || clues.stream().anyMatch(clue -> clue.country().equals(place.country()))
        || yearFirst(place.country()).isPresent();
  }

  /** With another script, a date that starts with its year points to East Asia. */
  private Optional<Span> yearFirst(Country country) {
    return rows.stream()
        .filter(
            row -> otherScript && country.otherScript() && country.orders().contains(DateOrder.YMD))
        .flatMap(row -> YEAR_FIRST.matcher(row.text()).results().map(row::span))
        .findFirst();
  }

  private Span evidence(Country country, Optional<CurrencySign> sign) {
    return clues.stream()
        .filter(clue -> clue.country().equals(country))
        .min(comparing(Clue::kind))
        .map(Clue::span)
        .or(() -> sign.map(CurrencySign::span))
        .or(() -> yearFirst(country))
        .orElseGet(() -> rows.get(0).whole());
  }

  public Optional<Country> likeliestCountry() {
    return places.all().stream()
        .filter(rated -> !rows.isEmpty())
        .max(comparingDouble(Ranking.Rated::chance))
        .map(rated -> rated.details().country())
        .filter(country -> chanceOf(country) >= LEAST_CHANCE);
  }

  private double chanceOf(Country country) {
    return places.chanceOf(place -> place.country().code().equals(country.code()));
  }

  public Optional<Field> country() {
    return likeliestCountry()
        .filter(country -> currency().isPresent())
        .map(
            country ->
                evidence(country, signs.stream().findFirst())
                    .field(country.code())
                    .withConfidence(
                        Math.min(100 * chanceOf(country), currency().orElseThrow().confidence())));
  }

  /** Each with a country whose pattern it has. */
  public Stream<Map.Entry<Span, Country>> taxNumbersIn(Span print) {
    return cluesIn(print)
        .filter(clue -> clue.kind() == Clue.Kind.TAX_NUMBER)
        .map(clue -> Map.entry(clue.span(), clue.country()));
  }

  /** Whether some print has a postcode, a telephone number or a tax number. */
  public boolean hasAddressIn(Span print) {
    return cluesIn(print)
        .map(Clue::kind)
        .anyMatch(
            kind ->
                !isPlace(kind)
                    && !List.of(Clue.Kind.WORD, Clue.Kind.RATE, Clue.Kind.LANGUAGE).contains(kind));
  }

  public boolean hasPostcodeIn(Span print) {
    return cluesIn(print)
        .anyMatch(
            clue -> clue.kind() == Clue.Kind.POSTCODE || clue.kind() == Clue.Kind.POSTCODE_LENGTH);
  }

  /** The towns and countries that some print names. */
  public List<Span> placesIn(Span print) {
    return cluesIn(print).filter(clue -> isPlace(clue.kind())).map(Clue::span).distinct().toList();
  }

  private static boolean isPlace(Clue.Kind kind) {
    return kind == Clue.Kind.TOWN || kind == Clue.Kind.NAME;
  }

  private Stream<Clue> cluesIn(Span print) {
    return cluesByRow.getOrDefault(print.row().text(), List.of()).stream()
        .filter(clue -> clue.span().overlaps(print));
  }

  /** The chance that the receipt is from a country that writes its dates in some order. */
  public double chanceOf(DateOrder order) {
    return places.all().stream()
        .filter(rated -> rated.details().country().orders().contains(order))
        .mapToDouble(rated -> rated.chance() / rated.details().country().orders().size())
        .sum();
  }

  /** The number of decimals that the receipt's currency has. */
  public int decimals() {
    return likeliest
        .map(best -> Currency.getInstance(best.value()).getDefaultFractionDigits())
        .orElse(2);
  }

  /** Whether the sign nearest to an amount in its row is another currency's than the receipt's. */
  public boolean isForeign(Span amount) {
    return likeliest
        .map(Ranking.Rated::value)
        .flatMap(
            own ->
                signsByRow.getOrDefault(amount.row().text(), List.of()).stream()
                    .min(comparingInt(sign -> distance(sign.span(), amount)))
                    .filter(
                        sign ->
                            sign.firm()
                                && !sign.canBe(own)
                                && isNoMisreading(sign)
                                && signs.stream().anyMatch(other -> other.canBe(own))))
        .isPresent();
  }

  /**
   * A reader takes one symbol for another, but does not make up a code, or a country's next
   * currency.
   */
  private boolean isNoMisreading(CurrencySign sign) {
    return likeliest
            .filter(best -> best.details().country().currencies().stream().anyMatch(sign::names))
            .isPresent()
        || sign.inNote()
        || sign.span().text().length() > 2;
  }

  private static int distance(Span one, Span other) {
    return Math.max(0, Math.max(one.from() - other.to(), other.from() - one.to()));
  }
}
