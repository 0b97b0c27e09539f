package dev.scanwash.it.fields.madeup;

import static java.util.Comparator.comparingInt;

import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Sets text in columns, and gives its words as a reader might, with some misread or missed. */
final class Typesetter {
  /** That of capitals, and the width of a letter in those. */
  private static final int HEIGHT = 20;

  private static final double LETTER = 0.66;

  private final SplittableRandom random;
  private final double width;
  private final double leading;

  /** The share of words that are hard to read, or 0 for text that a file draws. */
  private final double wear;

  private final List<Word> words = new ArrayList<>();
  private double top;

  /**
   * Where some text stands: a share of the page's width, and the share of the text that is left of
   * that.
   */
  record Column(double at, double anchor) {
    static Column left(double at) {
      return new Column(at, 0);
    }

    static Column right(double at) {
      return new Column(at, 1);
    }

    static final Column CENTRE = new Column(0.5, 0.5);
  }

  /** Takes the page's width in letters. */
  Typesetter(SplittableRandom random, int letters) {
    this.random = random;
    width = letters * LETTER * HEIGHT;
    leading = random.nextDouble(1.5, 2.2);
    wear = List.of(0.0, 0.02, 0.04, 0.1).get(random.nextInt(4));
  }

  /** Puts text in the current row. */
  Typesetter put(Column column, String text, double size) {
    double letter = LETTER * HEIGHT * size;
    double x = column.at * width - column.anchor * text.length() * letter;
    for (String word : text.split(" ")) {
      if (!word.isEmpty()) {
        words.add(
            read(
                word,
                new Box((int) x, (int) top, (int) (word.length() * letter), (int) (HEIGHT * size)),
                size > 1.5 ? 5 * wear : wear));
      }
      x += (word.length() + 0.8) * letter;
    }
    return this;
  }

  Typesetter put(Column column, String text) {
    return put(column, text, 1);
  }

  private Word read(String text, Box box, double hard) {
    if (random.nextDouble() >= hard) {
      return new Word(text, wear == 0 ? 100 : random.nextDouble(96, 99.9), box);
    }
    var read = new StringBuilder(text);
    int at = random.nextInt(text.length());
    if (Character.isLetter(text.charAt(at)) && random.nextBoolean()) {
      read.setCharAt(at, (char) ('a' + random.nextInt(26)));
    }
    return new Word(read.toString(), random.nextDouble(50, 96), box);
  }

  /** Goes down by some rows. */
  Typesetter down(double rows) {
    top += rows * leading * HEIGHT;
    return this;
  }

  Typesetter lines(Column column, List<String> lines) {
    lines.forEach(line -> put(column, line).down(1));
    return this;
  }

  /** Sets blocks that all start at the current row, and goes on below the longest. */
  void sideBySide(Runnable... blocks) {
    double start = top;
    double end = top;
    for (Runnable block : blocks) {
      top = start;
      block.run();
      end = Math.max(end, top);
    }
    top = end;
  }

  Reading reading() {
    List<List<Word>> rows = new ArrayList<>();
    for (Word word : words.stream().sorted(comparingInt(each -> each.box().y())).toList()) {
      if (rows.isEmpty()
          || word.box().y() - rows.get(rows.size() - 1).get(0).box().y() > HEIGHT / 2) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(word);
    }
    rows.forEach(row -> row.sort(comparingInt(word -> word.box().x())));
    return new Reading(rows);
  }
}
