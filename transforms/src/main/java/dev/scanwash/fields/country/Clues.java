package dev.scanwash.fields.country;

import static java.util.Objects.requireNonNull;

import dev.scanwash.fields.country.Clue.Kind;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Language;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the print that points to countries. */
record Clues(List<Row> rows, Vocabulary vocabulary) {
  /** Letters with any points or hyphens among them, as in "I.V.A." and "St.-Nr.". */
  private static final Pattern WORD = Pattern.compile("\\p{L}+(?:[.-]{1,2}\\p{L}{1,2}(?!\\p{L}))*");

  private static final Pattern PRICED = Pattern.compile("\\d[.,]\\d\\d(?![\\d.-])|\\p{Sc}\\d");
  private static final Pattern BEFORE_TOWN =
      Pattern.compile("(?:^|[,/(-] ?)(\\d{4,5})[ ,-]{1,3}\\p{Lu}\\p{L}{2,}");
  private static final Pattern DOMAIN =
      Pattern.compile("(?i)(?:www|@|https?:)\\S*[a-z]{2}\\. ?([a-z]{2})(?![a-z.-])");
  private static final Pattern RATE = Pattern.compile("(?<![\\d.,])(\\d\\d?(?:[.,]\\d{1,3})?) ?%");
  private static final int MOST_WORDS = 3;

  private record Meaning(Country country, Kind kind) {}

  private static final Map<String, List<Meaning>> PHRASES = new HashMap<>();

  static {
    index(Kind.NAME, Country::names);
    index(Kind.TOWN, Country::towns);
    index(Kind.WORD, Country::words);
  }

  private static void index(Kind kind, Function<Country, List<String>> phrases) {
    for (Country country : Country.ALL) {
      for (String phrase : phrases.apply(country)) {
        PHRASES
            .computeIfAbsent(Vocabulary.plain(phrase), plain -> new ArrayList<>())
            .add(new Meaning(country, kind));
      }
    }
  }

  List<Clue> all() {
    List<Clue> clues = new ArrayList<>();
    for (Row row : rows) {
      clues.addAll(phrases(row));
      BEFORE_TOWN.matcher(row.text()).results().forEach(code -> byLength(row, code, clues));
      DOMAIN.matcher(row.text()).results().forEach(domain -> byDomain(row, domain, clues));
    }
    var joined = new StringBuilder();
    Map<Integer, Row> numbered = new HashMap<>();
    for (Row row : rows.stream().filter(Clues::mayHoldNumberOrState).toList()) {
      numbered.put(joined.length(), row);
      joined.append(row.text()).append('\n');
    }
    String text = joined.toString();
    for (Country country : Country.ALL) {
      country.postcode().stream()
          .flatMap(pattern -> spans(pattern, text, numbered))
          .forEach(span -> clues.add(new Clue(country, Kind.POSTCODE, span)));
      country.taxNumber().stream()
          .flatMap(pattern -> spans(pattern, text, numbered))
          .forEach(span -> clues.add(new Clue(country, Kind.TAX_NUMBER, span)));
    }
    clues.addAll(language());
    clues.addAll(PhoneNumbers.clues(rows, clues));
    rows.forEach(row -> clues.addAll(rates(row)));
    return clues;
  }

  /** Most rows are prices or prose, and trying each country's patterns on them takes long. */
  private static boolean mayHoldNumberOrState(Row row) {
    long digits = row.text().chars().filter(Character::isDigit).count();
    return PRICED.matcher(row.text()).find() ? digits > 8 : digits > 1 || row.text().contains(",");
  }

  /**
   * The matches in rows that are joined, by their starts: a match's first group that took part, or
   * else all of it.
   */
  private static Stream<Span> spans(Pattern pattern, String text, Map<Integer, Row> joined) {
    return pattern
        .matcher(text)
        .results()
        .flatMap(
            match -> {
              int group = match.groupCount();
              while (group > 0 && match.group(group) == null) {
                group--;
              }
              int rowStart = text.lastIndexOf('\n', match.start(group)) + 1;
              Row row = requireNonNull(joined.get(rowStart));
              return match.group(group).contains("\n")
                  ? Stream.empty()
                  : Stream.of(row.span(match.start(group) - rowStart, match.end(group) - rowStart));
            });
  }

  /** A place in an item's name, such as a New York steak, is no clue. */
  private static List<Clue> phrases(Row row) {
    boolean priced = PRICED.matcher(row.text()).find();
    List<MatchResult> words = WORD.matcher(row.text()).results().toList();
    List<String> plain = words.stream().map(word -> Vocabulary.plain(word.group())).toList();
    List<Clue> clues = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int last = first; last < Math.min(words.size(), first + MOST_WORDS); last++) {
        String phrase = String.join("", plain.subList(first, last + 1));
        for (Meaning meaning : PHRASES.getOrDefault(phrase, List.of())) {
          if (!priced || meaning.kind == Kind.WORD) {
            Span span = row.span(words.get(first).start(), words.get(last).end());
            clues.add(new Clue(meaning.country, meaning.kind, span));
          }
        }
      }
    }
    return clues;
  }

  private static void byLength(Row row, MatchResult code, List<Clue> clues) {
    Country.ALL.stream()
        .filter(country -> country.digits() == code.group(1).length())
        .forEach(
            country ->
                clues.add(
                    new Clue(country, Kind.POSTCODE_LENGTH, row.span(code.start(1), code.end()))));
  }

  private static void byDomain(Row row, MatchResult domain, List<Clue> clues) {
    String code = domain.group(1).toUpperCase(Locale.ROOT).replace("UK", "GB");
    Country.ALL.stream()
        .filter(country -> country.code().equals(code))
        .forEach(country -> clues.add(new Clue(country, Kind.DOMAIN, row.span(domain))));
  }

  private List<Clue> rates(Row row) {
    return RATE.matcher(row.text())
        .results()
        .filter(rate -> !vocabulary.has(row, Term.TIP, Term.DISCOUNT, Term.FEE))
        .flatMap(
            rate ->
                Country.ALL.stream()
                    .filter(
                        country -> country.hasRate(new BigDecimal(rate.group(1).replace(',', '.'))))
                    .map(country -> new Clue(country, Kind.RATE, row.span(rate))))
        .toList();
  }

  /** English is no clue, because tills print it everywhere. */
  private List<Clue> language() {
    Language language = vocabulary.language();
    return rows.stream()
        .filter(row -> !language.code().equals("en") && !vocabulary.find(row).isEmpty())
        .limit(1)
        .flatMap(
            row ->
                Country.ALL.stream()
                    .filter(country -> country.languages().contains(language.code()))
                    .map(country -> new Clue(country, Kind.LANGUAGE, row.whole())))
        .toList();
  }
}
