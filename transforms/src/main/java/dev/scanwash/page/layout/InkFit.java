package dev.scanwash.page.layout;

import dev.scanwash.model.core.GreyImage;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits a line to its ink. No sign is then cut in two, no blank is read as one, and print fills its
 * strip.
 */
final class InkFit {
  /**
   * Ink this near to an end belongs to the line, and an end moves by the next at most. In text
   * heights.
   */
  private static final double GAP = 0.25;

  private static final double MOST = 1;

  /** The shares of the paper's grey below which a column surely holds ink, and may hold some. */
  private static final double INK = 0.6;

  private static final double TRACE = 0.85;

  /** A row of pixels is bare with this share of the fullest one's ink. */
  private static final double BARE = 0.05;

  /** A line that would lose more of its height is in small letters, which keep their size. */
  private static final double MOST_LOWERED = 0.2;

  private InkFit() {}

  static TextLine fitted(TextLine line, GreyImage page) {
    double left = end(line, line.left(), -1, page);
    double right = end(line, line.right(), 1, page);
    return lowered(right > left + 1 ? line.between(left, right) : line, page);
  }

  /**
   * Takes off the top and the foot of a line where they are bare. The finder takes small print for
   * larger.
   */
  private static TextLine lowered(TextLine line, GreyImage page) {
    int rows = (int) line.height();
    int[] ink = new int[rows];
    double dark = INK * line.bounds().within(page.width(), page.height()).of(page).quantile(0.8);
    for (int x = (int) Math.max(0, line.left()); x < Math.min(page.width(), line.right()); x++) {
      int top = (int) Math.round(line.middle(x) - rows / 2.0);
      for (int y = Math.max(0, top); y < Math.min(page.height(), top + rows); y++) {
        ink[y - top] += page.at(x, y) < dark ? 1 : 0;
      }
    }
    double bare = BARE * Arrays.stream(ink).max().orElse(0);
    int above = (int) IntStream.range(0, rows).takeWhile(y -> ink[y] < bare).count();
    int below = (int) IntStream.range(0, rows).takeWhile(y -> ink[rows - 1 - y] < bare).count();
    return above + below > MOST_LOWERED * rows ? line : line.trimmed(above, below);
  }

  /** Ink that goes on and on is a rule, and moves nothing. */
  private static double end(TextLine line, double from, int outward, GreyImage page) {
    double reach = MOST * line.height();
    int paper =
        line.box(from - reach, from + reach)
            .grown(2)
            .within(page.width(), page.height())
            .of(page)
            .quantile(0.8);
    IntUnaryOperator darkest = step -> darkest(line, (int) from + outward * step, page);
    int last = 0;
    for (int step = 1; step - last <= GAP * line.height() && last <= reach; step++) {
      last = darkest.applyAsInt(step) < INK * paper ? step : last;
    }
    while (last <= 0 && -last <= reach && darkest.applyAsInt(last) > TRACE * paper) {
      last--;
    }
    return Math.abs(last) > reach ? from : (int) from + 0.5 + outward * (last + 0.5);
  }

  private static int darkest(TextLine line, int x, GreyImage page) {
    int darkest = GreyImage.WHITE;
    int top = (int) Math.max(0, line.middle(x) - 0.45 * line.height());
    double bottom = Math.min(page.height(), line.middle(x) + 0.45 * line.height());
    for (int y = top; x >= 0 && x < page.width() && y < bottom; y++) {
      darkest = Math.min(darkest, page.at(x, y));
    }
    return darkest;
  }
}
