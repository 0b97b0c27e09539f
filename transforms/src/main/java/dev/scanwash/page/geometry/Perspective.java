package dev.scanwash.page.geometry;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.List;

/** Works out the mappings that make a sheet's rows level and parallel. */
final class Perspective {
  /** Below this slope, levelling would only blur the page. */
  private static final double LEAST_SLOPE = 0.002;

  /** A fan is fitted to the slopes of the longest rows, if there are enough. */
  private static final int FEWEST_FOR_A_FAN = 8;

  private static final int MOST_FOR_A_FAN = 60;

  /** A smaller difference between the top row's slope and the bottom one's is noise. */
  private static final double LEAST_FAN = 0.015;

  /** The most that one side of the text may be magnified against its middle. */
  private static final double MOST_KEYSTONE = 0.25;

  /** Rows that differ more from their lines, in radians, have been chained wrongly. */
  private static final double MOST_CORRECTION = 0.04;

  private Perspective() {}

  /** The turn about the origin that lays most of the print level. That may leave it upside down. */
  static Homography turn(List<FoundLine> lines) {
    double cos =
        lines.stream().mapToDouble(line -> line.weight() * Math.cos(2 * line.angle())).sum();
    double sin =
        lines.stream().mapToDouble(line -> line.weight() * Math.sin(2 * line.angle())).sum();
    double axis = Math.atan2(sin, cos) / 2;
    double byLines =
        axis
            + typicalAngle(
                level(lines, Homography.rotation(-axis)).stream()
                    .map(FoundLine::asText)
                    .map(line -> chord(line, line))
                    .toList());
    double byRows = typicalAngle(rows(level(lines, Homography.rotation(-byLines))));
    double angle = byLines + (Math.abs(byRows) < MOST_CORRECTION ? byRows : 0);
    double offSquare = Math.IEEEremainder(angle, Math.PI / 2);
    return Homography.rotation((Math.abs(offSquare) < LEAST_SLOPE ? offSquare : 0) - angle);
  }

  private static double typicalAngle(List<FoundLine> level) {
    return level.isEmpty() ? 0 : FoundLine.typical(level, FoundLine::angle);
  }

  /** Those of some lines that are level after a mapping, as they then lie. */
  static List<FoundLine> level(List<FoundLine> lines, Homography mapping) {
    return lines.stream().map(line -> line.mapped(mapping)).filter(FoundLine::isLevel).toList();
  }

  /** Makes level rows parallel if they fan out, as they do when a page is seen from one side. */
  static Homography unfan(List<FoundLine> level, Box all) {
    List<FoundLine> rows =
        rows(level).stream()
            .filter(row -> row.ems() >= 2 * TextLine.LONG)
            .sorted(comparingDouble(row -> -row.ems()))
            .limit(MOST_FOR_A_FAN)
            .toList();
    // The median over pairs of rows, which a few curled ones do not move.
    double[] fans =
        rows.stream()
            .flatMapToDouble(
                upper ->
                    rows.stream()
                        .filter(
                            lower -> lower.centre().y() - upper.centre().y() > all.height() / 4.0)
                        .mapToDouble(
                            lower ->
                                (lower.angle() - upper.angle())
                                    / (lower.centre().y() - upper.centre().y())))
            .sorted()
            .toArray();
    if (rows.size() < FEWEST_FOR_A_FAN || fans.length < FEWEST_FOR_A_FAN) {
      return Homography.IDENTITY;
    }
    double fan = fans[fans.length / 2];
    if (Math.abs(fan) * all.height() < LEAST_FAN
        || Math.abs(fan) * all.width() / 2 > MOST_KEYSTONE) {
      return Homography.IDENTITY;
    }
    Point centre = all.centre();
    double middle =
        FoundLine.typical(rows, row -> row.angle() - fan * (row.centre().y() - centre.y()));
    return Math.abs(middle) > MOST_CORRECTION
        ? Homography.IDENTITY
        : Homography.shift(-centre.x(), -centre.y())
            .then(Homography.of(1, 0, 0, -middle, 1, 0, fan, 0, 1));
  }

  /** Each row as a straight line between its ends, whose angle is more exact than a word's. */
  private static List<FoundLine> rows(List<FoundLine> level) {
    if (level.isEmpty()) {
      return level;
    }
    Homography standard =
        Homography.scale(TextLine.TEXT_HEIGHT / FoundLine.typical(level, FoundLine::height));
    return Rows.of(level.stream().map(line -> line.mapped(standard).asText()).toList()).stream()
        .map(row -> chord(row.get(0), row.get(row.size() - 1)).mapped(standard.inverse()))
        .toList();
  }

  private static FoundLine chord(TextLine first, TextLine last) {
    var from = new Point(first.left(), first.middle(first.left()));
    var to = new Point(last.right(), last.middle(last.right()));
    var half = new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
    return new FoundLine(
        List.of(from, half, to),
        first.height(),
        Math.atan2(to.y() - from.y(), to.x() - from.x()),
        false,
        first.chance());
  }
}
