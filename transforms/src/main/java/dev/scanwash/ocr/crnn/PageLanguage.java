package dev.scanwash.ocr.crnn;

import dev.scanwash.model.core.LatinScript;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * The language that a page's accents point to, and how far that sways a word in doubt.
 *
 * @param ownLetter what a text's chance is multiplied by, for each accented letter of the language
 * @param strangeLetter the same for each letter that the language lacks
 */
record PageLanguage(LatinScript.Language language, double ownLetter, double strangeLetter) {
  /** For a page in one language. */
  private static final double STRANGE_LETTER = 0.05;

  /**
   * Most receipts that a reader learns from have specks and no accents, so it leans to leaving one
   * out. This undoes that, on a page that has shown some.
   */
  private static final double EXPECTED_LETTER = 2.5;

  private static final int FEWEST_ACCENTED_WORDS = 2;

  /** A language with more letters explains more specks. In nats. */
  private static final double COST_OF_A_LETTER = 0.2;

  static PageLanguage of(List<WordChances> words) {
    List<WordChances> accented = words.stream().filter(word -> !word.isPlainAscii()).toList();
    PageLanguage best =
        LatinScript.LANGUAGES.stream()
            .map(language -> new PageLanguage(language, 1, STRANGE_LETTER))
            .map(each -> Map.entry(each, each.suitability(accented)))
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    if (!shows(accented, best.language::ownLettersIn)) {
      return best;
    }
    // A menu may name its dishes in several languages.
    boolean mixed = shows(accented, best.language::strangersIn);
    return new PageLanguage(
        best.language, EXPECTED_LETTER, mixed ? EXPECTED_LETTER : STRANGE_LETTER);
  }

  private static boolean shows(List<WordChances> words, ToLongFunction<String> letters) {
    return words.stream().filter(word -> word.surelyHas(letters)).count() >= FEWEST_ACCENTED_WORDS;
  }

  /** What the chance of a text is multiplied by. */
  double weight(String text) {
    return Math.pow(strangeLetter, language.strangersIn(text))
        * Math.pow(ownLetter, language.ownLettersIn(text));
  }

  private double suitability(List<WordChances> words) {
    return words.stream().mapToDouble(word -> Math.log(word.chanceIn(this))).sum()
        - COST_OF_A_LETTER * language.letters().length();
  }
}
