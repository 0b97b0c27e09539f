package dev.scanwash.training.evidence;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.scanwash.codes.Code;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.read.LonePage;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.training.labels.TrueWords;
import dev.scanwash.vision.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/**
 * What others than the model make of a page. None of it depends on a model's confidence.
 *
 * @param seen the teacher's words, which are model-labelled
 * @param numbers those of them with a digit that a second engine reads alike
 */
public record Testimony(List<Word> seen, List<Word> numbers, List<Code> codes) {
  /** From the readings of two engines. */
  public static Testimony of(Reading teacher, Reading second, List<Code> codes) {
    List<Word> seen = PageLabels.level(teacher.words());
    List<Word> others = second.words();
    return new Testimony(
        seen,
        seen.stream()
            .filter(word -> word.text().matches(".*\\d.*") && edits(word, others) == 0)
            .toList(),
        codes);
  }

  /** A word that a person has given needs no second engine. */
  public Testimony with(TrueWords corrected) {
    return new Testimony(corrected.over(seen), corrected.over(numbers), codes);
  }

  /** How a model's reading of the page stands against this. */
  public Showing weigh(Reading reading, Locale locale) {
    List<Word> read = reading.words();
    LonePage.Total total = LonePage.total(reading, codes, locale);
    int[] edits = seen.stream().mapToInt(word -> edits(word, read)).toArray();
    return new Showing(
        seen.stream().mapToInt(word -> word.text().length()).sum(),
        Arrays.stream(edits).sum(),
        seen.size(),
        Arrays.stream(edits).filter(count -> count > 0).count(),
        numbers.size(),
        (int) numbers.stream().filter(word -> edits(word, read) > 0).count(),
        total.value(),
        total.confirmed(),
        total.date());
  }

  /**
   * The fewest edits that turn a word into some stretch of what was read in its place. Engines part
   * words differently, so what lies beside it is free.
   */
  private static int edits(Word word, List<Word> read) {
    String wanted = plain(word.text());
    String there =
        read.stream()
            .filter(other -> meet(word.box(), other.box()))
            .sorted(comparingInt(other -> other.box().x()))
            .map(other -> plain(other.text()))
            .collect(joining());
    int[] above = new int[there.length() + 1];
    for (int i = 0; i < wanted.length(); i++) {
      int[] row = new int[above.length];
      row[0] = i + 1;
      for (int j = 0; j < there.length(); j++) {
        int swapped = above[j] + (wanted.charAt(i) == there.charAt(j) ? 0 : 1);
        row[j + 1] = Math.min(swapped, 1 + Math.min(above[j + 1], row[j]));
      }
      above = row;
    }
    return Arrays.stream(above).min().orElseThrow();
  }

  private static boolean meet(Box one, Box other) {
    return one.x() < other.right()
        && other.x() < one.right()
        && 2 * Math.abs(one.centre().y() - other.centre().y())
            < Math.max(one.height(), other.height());
  }

  /** Without what the teacher is unsure of: letter case, accents, and an O against a zero. */
  private static String plain(String text) {
    return StringUtils.stripAccents(text).toUpperCase(Locale.ROOT).replace('O', '0');
  }
}
