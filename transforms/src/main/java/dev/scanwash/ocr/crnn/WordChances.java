package dev.scanwash.ocr.crnn;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.model.core.LatinScript;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one word that a reader leaves open.
 *
 * @param chances of each text, from 0 to 1, the likeliest first
 */
record WordChances(Box box, Map<String, Double> chances) {
  /** What a text's chance is multiplied by for a small letter before a capital, as few have. */
  private static final double MIXED_CASE = 0.1;

  private static final Pattern MIXED = Pattern.compile("\\p{Ll}\\p{Lu}|\\p{Lu}{2}\\p{Ll}");

  /** Only a file's own text has a confidence of 100. */
  private static final double MOST_CONFIDENCE = 99.9;

  private static final double SURE = 0.8;
  private static final int MOST_ALTERNATIVES = 3;
  private static final double LEAST_ALTERNATIVE = 0.005;

  boolean isPlainAscii() {
    return chances.keySet().stream().allMatch(StringUtils::isAsciiPrintable);
  }

  /** Whether it all but certainly has one of the letters that a function counts. */
  boolean surelyHas(ToLongFunction<String> letters) {
    return chances.entrySet().stream()
            .filter(text -> letters.applyAsLong(text.getKey()) > 0)
            .mapToDouble(Map.Entry::getValue)
            .sum()
        >= SURE * sum();
  }

  /** How well the word suits a language. */
  double chanceIn(PageLanguage page) {
    return chances.keySet().stream().mapToDouble(text -> chanceIn(page, text)).sum();
  }

  private double chanceIn(PageLanguage page, String text) {
    return requireNonNull(chances.get(text)) * page.weight(text);
  }

  private double sum() {
    return chances.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /**
   * The likeliest word on a page in some language, unless that is no word at all. Its confidence is
   * the chance of its text in either letter case.
   */
  Optional<Word> word(PageLanguage page) {
    LatinScript.Language language = page.language();
    boolean plain = isPlainAscii();
    ToDoubleFunction<String> chance =
        text -> plain ? requireNonNull(chances.get(text)) : chanceIn(page, text);
    double scale = plain ? 1 : sum() / chanceIn(page);
    List<Word.Alternative> ranked =
        chances.keySet().stream()
            .collect(
                groupingBy(
                    text -> language.respelt(text).toLowerCase(Locale.ROOT),
                    LinkedHashMap::new,
                    toList()))
            .values()
            .stream()
            .map(
                cases ->
                    new Word.Alternative(
                        language.respelt(likeliestCase(cases)),
                        scale * cases.stream().mapToDouble(chance).sum()))
            .sorted(comparingDouble(reading -> -reading.confidence()))
            .toList();
    return ranked.stream()
        .findFirst()
        .filter(best -> !best.text().isEmpty())
        .map(best -> new Word(best.text(), percent(best.confidence()), box, alternatives(ranked)));
  }

  private String likeliestCase(List<String> cases) {
    return Collections.max(
        cases,
        comparingDouble(
            text ->
                requireNonNull(chances.get(text)) * (MIXED.matcher(text).find() ? MIXED_CASE : 1)));
  }

  private static @Nullable List<Word.Alternative> alternatives(List<Word.Alternative> ranked) {
    List<Word.Alternative> others =
        ranked.stream()
            .skip(1)
            .filter(other -> other.confidence() >= LEAST_ALTERNATIVE && !other.text().isEmpty())
            .limit(MOST_ALTERNATIVES)
            .map(other -> new Word.Alternative(other.text(), percent(other.confidence())))
            .toList();
    return others.isEmpty() || ranked.get(0).text().chars().noneMatch(Character::isDigit)
        ? null
        : others;
  }

  private static double percent(double chance) {
    return Math.min(MOST_CONFIDENCE, Math.round(1000 * chance) / 10.0);
  }
}
