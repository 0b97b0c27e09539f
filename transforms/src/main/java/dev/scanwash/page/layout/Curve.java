package dev.scanwash.page.layout;

import dev.scanwash.vision.Point;
import java.util.Arrays;
import java.util.List;

/** A smooth curve, as its heights at even steps. Beyond its ends it runs straight on. */
public record Curve(double origin, double step, double[] heights) {
  /**
   * How much the expected slope counts, against the points of a curve that is as long as its reach.
   */
  private static final double SLOPE_PRIOR = 0.5;

  public static Curve level(double y) {
    return new Curve(0, 1, new double[] {y, y});
  }

  public double at(double x) {
    double position = (x - origin) / step;
    int knot = (int) Math.max(0, Math.min(heights.length - 2, position));
    return heights[knot] + (position - knot) * (heights[knot + 1] - heights[knot]);
  }

  /**
   * Fits a straight line around each knot, to the points near it.
   *
   * @param points from left to right
   * @param reach the deviation of the Gaussian that says what is near
   * @param slope what is expected, which decides where the points are too few to tell
   */
  public static Curve through(List<Point> points, double reach, double slope) {
    double origin = points.get(0).x();
    double length = Math.max(1, points.get(points.size() - 1).x() - origin);
    int steps = (int) Math.ceil(2 * length / reach);
    double[] heights = new double[steps + 1];
    Arrays.setAll(heights, knot -> fit(points, origin + knot * length / steps, reach, slope));
    return new Curve(origin, length / steps, heights);
  }

  private static double fit(List<Point> points, double x, double reach, double slope) {
    double sum = 0;
    double xs = 0;
    double ys = 0;
    double squares = 0;
    double products = 0;
    for (Point point : points) {
      double along = (point.x() - x) / reach;
      double weight = Math.abs(along) > 4 ? 1e-9 : Math.exp(-along * along / 2);
      double y = point.y() - slope * (point.x() - x);
      sum += weight;
      xs += weight * along;
      ys += weight * y;
      squares += weight * along * along;
      products += weight * along * y;
    }
    double tilt = (products - xs * ys / sum) / (squares - xs * xs / sum + SLOPE_PRIOR);
    return (ys - tilt * xs) / sum;
  }
}
