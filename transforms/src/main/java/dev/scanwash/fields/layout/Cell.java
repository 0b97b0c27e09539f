package dev.scanwash.fields.layout;

import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a row with no wide gap in it, such as a label, or one column of a table.
 *
 * @param line the number of its row
 * @param box on the straightened page
 */
public record Cell(Span span, int line, Box box) {
  /**
   * A wider gap parts two cells. It is in heights of the print, and is about two of a till's
   * spaces.
   */
  private static final double GAP = 1.3;

  static List<Cell> of(Row row, int line) {
    List<Cell> cells = new ArrayList<>();
    int from = 0;
    int at = 0;
    List<Word> words = row.words();
    for (int i = 0; i < words.size(); i++) {
      Box box = words.get(i).box();
      at += words.get(i).text().length();
      if (i + 1 == words.size() || areApart(box, words.get(i + 1).box())) {
        Span span = row.span(from, at);
        cells.add(new Cell(span, line, from < at ? span.box() : box));
        from = at + 1;
      }
      at++;
    }
    return cells;
  }

  private static boolean areApart(Box left, Box right) {
    return right.x() - left.right() > GAP * Math.max(left.height(), right.height());
  }

  public String text() {
    return span.text();
  }

  /** The room between it and a box from left to right, which is negative where they overlap. */
  public int gapTo(Box other) {
    return Math.max(box.x() - other.right(), other.x() - box.right());
  }

  /** Whether the two start, or are centred, or end in one place. */
  boolean isAlignedWith(Cell other) {
    double slack = 1.2 * Math.min(box.height(), other.box.height());
    return Math.abs(box.x() - other.box.x()) <= slack
        || Math.abs(box.right() - other.box.right()) <= slack
        || Math.abs(box.centre().x() - other.box.centre().x()) <= slack;
  }
}
