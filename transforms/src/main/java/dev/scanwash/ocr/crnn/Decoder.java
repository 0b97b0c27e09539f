package dev.scanwash.ocr.crnn;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns a reader's chances into words. It knows no word list, only which letters each language has:
 * where an accent is in doubt, those of the rest of the page decide.
 */
record Decoder(Alphabet alphabet) {
  /** The words of each row. A box reaches from the space before its word to the space after it. */
  List<List<Word>> words(List<float[]> rows) {
    List<List<WordChances>> page = rows.stream().map(this::candidates).toList();
    PageLanguage language = PageLanguage.of(page.stream().flatMap(List::stream).toList());
    return page.stream()
        .map(row -> row.stream().flatMap(word -> word.word(language).stream()).toList())
        .toList();
  }

  /**
   * Makes sure of a space in a stretch of a row, in pixels, at the step that is least like a
   * character.
   */
  void part(float[] chances, int from, int to) {
    int classes = alphabet.size();
    int space = alphabet.symbols().indexOf(" ");
    List<Integer> steps =
        IntStream.rangeClosed(
                from / Crnn.STEP, Math.min(chances.length / classes - 1, to / Crnn.STEP))
            .mapToObj(step -> step * classes)
            .toList();
    if (steps.stream().noneMatch(at -> isLikeliest(chances, at, space))) {
      int middle = steps.get(steps.size() / 2);
      int at =
          Collections.max(
              steps,
              comparingDouble(
                  step ->
                      chances[step + space]
                          + chances[step + alphabet.blank()]
                          - 0.05 * Math.abs(step - middle) / classes));
      Arrays.fill(chances, at, at + classes, 0);
      chances[at + space] = 1;
    }
  }

  private List<WordChances> candidates(float[] chances) {
    var search = new BeamSearch(chances, alphabet);
    int classes = alphabet.size();
    int steps = chances.length / classes;
    int space = alphabet.symbols().indexOf(" ");
    List<WordChances> words = new ArrayList<>();
    int from = 0;
    for (int step = 0; step <= steps; step++) {
      if (step == steps || isLikeliest(chances, step * classes, space)) {
        Map<String, Double> texts = new LinkedHashMap<>();
        search
            .of(from, step)
            .forEach(each -> texts.merge(text(each.classes()), each.chance(), Double::sum));
        words.add(
            new WordChances(
                new Box(from * Crnn.STEP, 0, (step - from) * Crnn.STEP, Crnn.LINE_HEIGHT), texts));
        from = step + 1;
      }
    }
    return words;
  }

  private boolean isLikeliest(float[] chances, int at, int wanted) {
    for (int c = 0; c < alphabet.size(); c++) {
      if (chances[at + c] > chances[at + wanted]) {
        return false;
      }
    }
    return true;
  }

  /** An accent joins the letter before it, unless no language has such a letter. */
  private String text(String classes) {
    var text = new StringBuilder();
    for (int i = 0; i < classes.length(); i++) {
      String symbol = alphabet.symbols().get(classes.charAt(i));
      int last = text.length() - 1;
      if (!LatinScript.isAccent(symbol)) {
        text.append(symbol);
      } else if (last >= 0) {
        LatinScript.accented(text.substring(last), symbol)
            .ifPresent(letter -> text.replace(last, last + 1, letter));
      }
    }
    return text.toString();
  }
}
