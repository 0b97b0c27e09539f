package dev.scanwash.page.layout;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A line as the finder saw it, which may run in any direction. Sizes are in pixels.
 *
 * @param spine points half way up its capitals, from one end of its ink to the other
 * @param angle of its axis, in radians; half a turn more is the same
 * @param chance that it is print
 */
public record FoundLine(
    List<Point> spine, double height, double angle, boolean isNegative, double chance) {
  /**
   * How far a core reaches past its line's ink, in text heights. A lone 1 would have none without
   * it.
   */
  public static final double OVERHANG = 0.2;

  /** A line that is steeper runs across the others, as a stamp or the print in a margin does. */
  private static final double STEEPEST = 0.6;

  public Point centre() {
    return spine.get(spine.size() / 2);
  }

  /** The length in text heights. */
  public double ems() {
    Point first = spine.get(0);
    Point last = spine.get(spine.size() - 1);
    return Math.hypot(last.x() - first.x(), last.y() - first.y()) / height;
  }

  /** How much it says about its page: more when it is long and sure. */
  public double weight() {
    return Math.min(ems(), 15) * chance * chance;
  }

  /** The median of a measure, in which each line counts by its weight. There must be a line. */
  public static double typical(List<FoundLine> lines, ToDoubleFunction<FoundLine> measure) {
    return quantile(lines, measure, 0.5);
  }

  public static double quantile(
      List<FoundLine> lines, ToDoubleFunction<FoundLine> measure, double share) {
    List<FoundLine> sorted = lines.stream().sorted(comparingDouble(measure)).toList();
    int at = 0;
    for (double left = share * weight(lines) - sorted.get(0).weight();
        left > 0 && at + 1 < sorted.size();
        left -= sorted.get(at).weight()) {
      at++;
    }
    return measure.applyAsDouble(sorted.get(at));
  }

  public static double weight(List<FoundLine> lines) {
    return lines.stream().mapToDouble(FoundLine::weight).sum();
  }

  /** The same line after a mapping of its image. */
  public FoundLine mapped(Homography mapping) {
    Point along = turned(mapping, new Point(Math.cos(angle), Math.sin(angle)));
    Point across = turned(mapping, new Point(-Math.sin(angle), Math.cos(angle)));
    double length = Math.hypot(along.x(), along.y());
    double scale = Math.abs(along.x() * across.y() - along.y() * across.x()) / length;

    return new FoundLine(
        mapping.apply(spine), height * scale, Math.atan2(along.y(), along.x()), isNegative, chance);
  }

  private Point turned(Homography mapping, Point direction) {
    Point from = mapping.apply(centre());
    Point to = mapping.apply(new Point(centre().x() + direction.x(), centre().y() + direction.y()));
    return new Point(to.x() - from.x(), to.y() - from.y());
  }

  /** Points around its capitals, with some room in text heights. */
  public List<Point> surroundings(double room) {
    int reach = (int) Math.ceil((0.5 + room) * height);
    return Stream.of(spine.get(0), centre(), spine.get(spine.size() - 1))
        .flatMap(
            point ->
                new Box((int) point.x(), (int) point.y(), 0, 0).grown(reach).corners().stream())
        .toList();
  }

  public boolean isLevel() {
    return Math.abs(Math.tan(angle)) < STEEPEST;
  }

  /** For a line that {@link #isLevel}. */
  public TextLine asText() {
    List<Point> ordered = spine.stream().sorted(comparingDouble(Point::x)).toList();
    double left = ordered.get(0).x();
    return TextLine.through(
        ordered,
        left,
        Math.max(left + 1, ordered.get(ordered.size() - 1).x()),
        height,
        Math.tan(angle),
        chance);
  }
}
