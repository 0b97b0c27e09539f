package dev.scanwash.page.layout;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.vision.Box;
import dev.scanwash.vision.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stretch of text with no wide gap in it.
 *
 * @param height that of its capitals and digits, in pixels
 * @param chance that it is print
 */
public record TextLine(double left, double right, Curve baseline, double height, double chance) {
  /** The height of capitals on a straightened page, in pixels. Every later step relies on it. */
  public static final int TEXT_HEIGHT = 20;

  /** The room that a reader is given above the capitals and below the baseline, in text heights. */
  public static final double HEADROOM = 0.38;

  public static final double FOOTROOM = 0.46;

  /** The room at each end, in text heights. Tesseract reads much more as a quote or a full stop. */
  public static final double MARGIN = 0.2;

  /** Lines shorter than this many text heights have no slope worth trusting. */
  public static final double LONG = 4;

  private static final double SHORTEST_AMOUNT = 2.5;
  private static final double SURE = 0.8;

  /** The reach of the fit to a line's middle, in text heights. Paper bends no more sharply. */
  private static final double STIFFNESS = 2.5;

  public static TextLine level(double left, double right, double baseline, double height) {
    return new TextLine(left, right, Curve.level(baseline), height, 1);
  }

  /** The line through some points half way up its capitals, which go from left to right. */
  public static TextLine through(
      List<Point> middles, double left, double right, double height, double slope, double chance) {
    List<Point> feet =
        middles.stream().map(point -> new Point(point.x(), point.y() + height / 2)).toList();
    return new TextLine(
        left, right, Curve.through(feet, STIFFNESS * height, slope), height, chance);
  }

  public double slope(double x) {
    double inside = Math.max(left, Math.min(right, x));
    return baseline.at(inside + 0.5) - baseline.at(inside - 0.5);
  }

  /** The box around its capitals. */
  public Box bounds() {
    double half = (left + right) / 2;
    return box(left, half).union(box(half, right));
  }

  /** The length in text heights: about two thirds of the number of characters. */
  public double ems() {
    return (right - left) / height;
  }

  /** Half way up the capitals. */
  public double middle(double x) {
    return baseline.at(Math.max(left, Math.min(right, x))) - height / 2;
  }

  public Point centre() {
    return new Point((left + right) / 2, middle((left + right) / 2));
  }

  /** The box around the text between two positions. */
  public Box box(double from, double to) {
    return Box.around(
        List.of(
            new Point(from, middle(from) - height / 2), new Point(from, middle(from) + height / 2),
            new Point(to, middle(to) - height / 2), new Point(to, middle(to) + height / 2)));
  }

  /**
   * Whether it must hold text: it is as long as an amount, and is not a logo or a row of stars,
   * which are larger or less sure.
   */
  public boolean isPlainlyPrint() {
    return ems() >= SHORTEST_AMOUNT && chance >= SURE && height <= 1.5 * TEXT_HEIGHT;
  }

  /** Whether its middle runs through a box. */
  public boolean crosses(Box box) {
    if (box.right() <= left || box.x() >= right) {
      return false;
    }
    double y = middle(box.centre().x());
    return y >= box.y() && y <= box.bottom();
  }

  /** The same line with other ends. */
  public TextLine between(double from, double to) {
    return new TextLine(from, to, baseline, height, chance);
  }

  TextLine trimmed(double above, double below) {
    double[] raised = Arrays.stream(baseline.heights()).map(y -> y - below).toArray();
    return new TextLine(
        left,
        right,
        new Curve(baseline.origin(), baseline.step(), raised),
        height - above - below,
        chance);
  }

  TextLine joinedTo(TextLine next) {
    List<Point> both =
        Stream.concat(middles().stream(), next.middles().stream())
            .sorted(comparingDouble(Point::x))
            .toList();
    double mean = (height * ems() + next.height * next.ems()) / (ems() + next.ems());
    return through(
        both,
        left,
        Math.max(right, next.right),
        mean,
        slope(right),
        (ems() > next.ems() ? this : next).chance);
  }

  /** Points half way up its capitals, about one for each character. */
  private List<Point> middles() {
    int steps = (int) Math.ceil(1.5 * ems());
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> left + (right - left) * i / steps)
        .mapToObj(x -> new Point(x, middle(x)))
        .toList();
  }

  /** The height of what a reader is given, in the page's pixels. */
  public double windowHeight() {
    return height * (1 + HEADROOM + FOOTROOM);
  }
}
