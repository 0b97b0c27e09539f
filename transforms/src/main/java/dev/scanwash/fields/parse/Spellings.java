package dev.scanwash.fields.parse;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The keywords of one language and of English, looked up with a few errors allowed. */
final class Spellings {
  /** A keyword of this many letters may have one error, and one of the next two. */
  private static final int ONE_ERROR = 5;

  private static final int TWO_ERRORS = 9;

  /**
   * A tax has its local name even on a receipt in English, and a long word for a sum means the same
   * anywhere.
   */
  private static final Map<String, Term> ANYWHERE =
      Language.ALL.stream()
          .flatMap(language -> language.terms().entrySet().stream())
          .filter(
              word ->
                  (word.getValue() == Term.TAX && word.getKey().length() > 2)
                      || (word.getKey().length() >= ONE_ERROR
                          && word.getValue().compareTo(Term.CHANGE) <= 0))
          .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, (first, other) -> first));

  private static final Map<String, Spellings> BY_LANGUAGE = new ConcurrentHashMap<>();

  private final Map<String, Term> exact = new HashMap<>(ANYWHERE);
  private final Map<Integer, List<Keyword>> byLength;

  /** What a word means, and how many of its letters were misread if so. */
  record Meaning(Term term, int errors) {}

  /** A keyword, with a bit for each letter that it has. */
  private record Keyword(String plain, Term term, int letters) {}

  private Spellings(Language language) {
    Map<String, Term> own = new TreeMap<>(Language.ENGLISH.terms());
    own.putAll(language.terms());
    exact.putAll(own);
    byLength =
        own.entrySet().stream()
            .filter(word -> word.getKey().length() >= ONE_ERROR)
            .map(word -> new Keyword(word.getKey(), word.getValue(), letters(word.getKey())))
            .collect(groupingBy(keyword -> keyword.plain.length()));
  }

  static Spellings of(Language language) {
    return BY_LANGUAGE.computeIfAbsent(language.code(), code -> new Spellings(language));
  }

  private static int letters(String plain) {
    int bits = 0;
    for (int i = 0; i < plain.length(); i++) {
      bits |= 1 << (plain.charAt(i) - 'A');
    }
    return bits;
  }

  /** Takes a {@link Vocabulary#plain plain} spelling. */
  Optional<Meaning> lookUp(String read) {
    Term term = exact.get(read);
    if (term != null) {
      return Optional.of(new Meaning(term, 0));
    }
    int letters = letters(read);
    Meaning best = null;
    for (int length = read.length() - 2; length <= read.length() + 2; length++) {
      int allowed = length >= TWO_ERRORS ? 2 : 1;
      for (Keyword keyword : byLength.getOrDefault(length, List.of())) {
        // An error changes two bits at most, and this test is far quicker than the distance.
        int errors =
            Integer.bitCount(letters ^ keyword.letters) > 2 * allowed
                ? -1
                : new LevenshteinDistance(allowed).apply(read, keyword.plain);
        if (errors > 0 && (best == null || errors < best.errors)) {
          best = new Meaning(keyword.term, errors);
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
