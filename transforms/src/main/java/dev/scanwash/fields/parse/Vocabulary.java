package dev.scanwash.fields.parse;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds keywords in a receipt's own language and in English, though OCR has misread, split or
 * joined them.
 */
public final class Vocabulary {
  /** Possessive, or a very long word would overflow the stack. */
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{M}](?:[\\p{L}\\p{M}]|[015](?=\\p{L}))*+(?:(?<=\\p{L}{4})1\\b)?");

  /** A keyword may be spread over this many words. */
  private static final int MOST_WORDS = 5;

  /** A language is taken when its own keywords on the receipt have this many letters together. */
  private static final int LEAST_EVIDENCE = 7;

  private final Language language;
  private final Spellings spellings;

  /** Every finder asks for the keywords of the same rows. */
  private final Map<String, List<Match>> found = new HashMap<>();

  /** A keyword, and where it stands in a text. */
  public record Match(Term term, int from, int to, int errors) {}

  private Vocabulary(Language language) {
    this.language = language;
    spellings = Spellings.of(language);
  }

  /** The vocabulary of the language that some rows are in. A locale's language has a head start. */
  public static Vocabulary of(List<Row> rows, Locale locale) {
    Set<String> words =
        rows.stream()
            .flatMap(
                row -> {
                  List<String> single =
                      WORD.matcher(row.text()).results().map(word -> plain(word.group())).toList();
                  return Stream.concat(
                      single.stream(),
                      IntStream.range(1, single.size())
                          .mapToObj(i -> single.get(i - 1) + single.get(i)));
                })
            .collect(toSet());
    String wanted = locale.getLanguage().replaceFirst("^n[bn]$", "no");
    ToIntFunction<Language> evidence =
        language ->
            (language.code().equals(wanted) ? LEAST_EVIDENCE : 0)
                + language.terms().keySet().stream()
                    .filter(
                        word -> words.contains(word) && !Language.ENGLISH.terms().containsKey(word))
                    .mapToInt(word -> word.length() > 3 ? word.length() : 2)
                    .sum();
    return new Vocabulary(
        Language.ALL.stream()
            .skip(1)
            .filter(language -> evidence.applyAsInt(language) >= LEAST_EVIDENCE)
            .max(comparingInt(evidence))
            .orElse(Language.ENGLISH));
  }

  public Language language() {
    return language;
  }

  /**
   * Capitals without accents or spaces, in which the digits that look like letters are those
   * letters.
   */
  public static String plain(String text) {
    String bare = StringUtils.isAsciiPrintable(text) ? text : StringUtils.stripAccents(text);
    var letters = new StringBuilder();
    for (char read : bare.toUpperCase(Locale.ROOT).toCharArray()) {
      int alike = "015ØÆÐÞ".indexOf(read);
      char letter = alike < 0 ? read : "OLSOADP".charAt(alike);
      if (letter >= 'A' && letter <= 'Z') {
        letters.append(letter);
      }
    }
    return letters.toString();
  }

  /** The keywords of a text, in order. Where several overlap, the longest counts. */
  public List<Match> find(Row row) {
    return find(row.text());
  }

  public List<Match> find(String text) {
    return found.computeIfAbsent(text, this::search);
  }

  /** The keywords that start in a stretch of a row. */
  public List<Match> find(Span span) {
    return find(span.row()).stream()
        .filter(match -> match.from >= span.from() && match.from < span.to())
        .toList();
  }

  public boolean has(Span span, Term... terms) {
    return find(span).stream().anyMatch(match -> ArrayUtils.contains(terms, match.term));
  }

  /** The letters of a stretch that belong to no keyword. */
  public long otherLetters(Span span) {
    return span.letters()
        - find(span).stream()
            .mapToLong(match -> span.row().span(match.from, match.to).letters())
            .sum();
  }

  private List<Match> search(String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    List<String> plain = words.stream().map(word -> plain(word.group())).toList();
    List<Match> all = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int last = first; last < Math.min(words.size(), first + MOST_WORDS); last++) {
        String joined = String.join("", plain.subList(first, last + 1));
        int from = words.get(first).start();
        int to = words.get(last).end();
        // Two scraps with a space between them would spell a short keyword by chance.
        if (joined.length() > 3 || !text.substring(from, to).contains(" ")) {
          spellings
              .lookUp(joined)
              .filter(word -> word.errors() == 0 || !text.substring(from, to).matches(".*[/:(].*"))
              .ifPresent(word -> all.add(new Match(word.term(), from, to, word.errors())));
        }
      }
    }
    all.sort(comparingInt(match -> 3 * match.errors - (match.to - match.from)));
    List<Match> kept = new ArrayList<>();
    for (Match match : all) {
      if (kept.stream().allMatch(other -> other.to <= match.from || match.to <= other.from)) {
        kept.add(match);
      }
    }
    kept.sort(comparingInt(Match::from));
    return kept;
  }

  public boolean has(Row row, Term... terms) {
    return find(row).stream().anyMatch(match -> ArrayUtils.contains(terms, match.term));
  }
}
