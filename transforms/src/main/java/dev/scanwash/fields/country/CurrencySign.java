package dev.scanwash.fields.country;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Sections;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A currency's sign or code in a row.
 *
 * @param currencies that it can mean, with the one that it means abroad first
 * @param firm whether it can be nothing but money
 * @param priced whether it stands beside an amount
 * @param inNote whether it is in a note on an exchange rate
 */
record CurrencySign(
    Span span, List<String> currencies, boolean firm, boolean priced, boolean inNote) {
  private static final Pattern TOKEN =
      Pattern.compile("(?<!\\p{L})(?:R|S|US|AU?|CA?|NZ|HK|NT|MX)\\$|\\p{Sc}|\\p{L}+");
  private static final Pattern AMOUNT_BEFORE = Pattern.compile(".*\\d[-*]? ?");
  private static final Pattern AMOUNT_AFTER = Pattern.compile("[.:)]{0,2} ?[-*]? ?\\d.*");
  private static final Pattern RATE = Pattern.compile("\\b1([.,]0+)? ?\\S{1,4} ?= ?\\S{0,4} ?\\d");

  /** Under an exchange rate, this is the total in the other currency. */
  private static final Pattern BARE_AMOUNT = Pattern.compile("\\D{0,5}\\d[\\d., ]+\\D{0,5}");

  /** The W of "6112 W Main St" can be read as a won. */
  private static final Pattern STREET = Pattern.compile("\\d+ \\S \\p{L}{3}");

  /** A note's heading speaks for this many rows. */
  private static final int NOTE_ROWS = 3;

  private record Meaning(List<String> currencies, boolean firm) {}

  private static final Map<String, Meaning> MEANINGS = new HashMap<>();

  static {
    Country.ALL.stream()
        .flatMap(country -> country.currencies().stream())
        .forEach(code -> MEANINGS.put(code, new Meaning(List.of(code), true)));
    Sections.of(CurrencySign.class, "signs.ini")
        .forEach(
            (kind, signs) ->
                signs
                    .keySet()
                    .forEach(
                        sign ->
                            MEANINGS.put(
                                sign,
                                new Meaning(Sections.list(signs, sign), kind.equals("firm")))));
  }

  static List<CurrencySign> in(List<Row> rows, Vocabulary vocabulary) {
    List<CurrencySign> signs = new ArrayList<>();
    int noteEnd = -1;
    for (int line = 0; line < rows.size(); line++) {
      Row row = rows.get(line);
      String text = row.text();
      if (vocabulary.has(row, Term.EXCHANGE) || (text.contains("=") && RATE.matcher(text).find())) {
        noteEnd = line + (text.matches("\\D*") ? NOTE_ROWS : 0);
      } else if (line > 0 && noteEnd == line - 1 && BARE_AMOUNT.matcher(text).matches()) {
        noteEnd = line;
      }
      for (MatchResult token : TOKEN.matcher(text).results().toList()) {
        Meaning meaning = MEANINGS.get(token.group().toUpperCase(Locale.ROOT));
        if (meaning != null && !isLabel(token, row, vocabulary)) {
          boolean priced =
              (AMOUNT_BEFORE.matcher(text).region(0, token.start()).matches()
                      && !STREET.matcher(text).lookingAt())
                  || AMOUNT_AFTER.matcher(text).region(token.end(), text.length()).matches();
          signs.add(
              new CurrencySign(
                  row.span(token), meaning.currencies, meaning.firm, priced, line <= noteEnd));
        }
      }
    }
    return signs;
  }

  /** "TL" is a total where it starts its row, and liras elsewhere. */
  private static boolean isLabel(MatchResult token, Row row, Vocabulary vocabulary) {
    return token.start() == 0
        && vocabulary.find(row).stream().anyMatch(word -> word.to() == token.end());
  }

  /** Tills in many countries print one for their own money. */
  boolean isBareDollar() {
    return span.text().equals("$");
  }

  boolean canBe(String currency) {
    return currencies.contains(currency);
  }

  /** Whether it can be nothing else. */
  boolean names(String currency) {
    return firm && currencies.equals(List.of(currency));
  }

  /** Whether it says what one of the receipt's own amounts is in. */
  boolean marksAmount() {
    return priced && !inNote;
  }
}
