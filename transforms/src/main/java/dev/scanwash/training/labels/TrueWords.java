package dev.scanwash.training.labels;

import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.stream.Stream;

/** The words of a page whose text a person has given. They overrule every engine. */
public record TrueWords(List<Word> words) {
  public static final TrueWords NONE = new TrueWords(List.of());

  /** An engine's words, with the true ones in the place of those that they overlap. */
  public List<Word> over(List<Word> read) {
    return Stream.concat(
            read.stream()
                .filter(word -> words.stream().noneMatch(own -> overlap(own.box(), word.box()))),
            words.stream())
        .toList();
  }

  /** The labels and the reading then agree on them, so no rule can prefer a misreading. */
  public PageLabels over(PageLabels page) {
    return new PageLabels(
        page.source(),
        page.labels().isEmpty() ? List.of() : over(page.labels()),
        over(page.reading()));
  }

  private static boolean overlap(Box one, Box other) {
    int shared = Math.min(one.right(), other.right()) - Math.max(one.x(), other.x());
    return one.levelWith(other) > 0.5 && 2 * shared > Math.min(one.width(), other.width());
  }
}
