package dev.scanwash.training.synthetic;

import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.random.RandomGenerator;

/**
 * How a page lies in a patch: turned, scaled, slanted, curled and folded.
 *
 * @param flat from the patch to the page, before the paper bends
 * @param scale pixels of the patch for each of the page
 */
record Pose(Homography flat, double scale, Bend curl, Bend fold) {
  /** A wave along the rows, whose phase drifts down the page. In pixels and radians. */
  record Bend(double height, double along, double down, double phase) {
    static Bend random(double steepest, RandomGenerator random) {
      double along = random.nextDouble(0.004, 0.025);
      return new Bend(
          random.nextDouble() * steepest / along,
          along,
          along * random.nextDouble(-0.5, 0.5),
          random.nextDouble(2 * Math.PI));
    }

    double angle(Point point) {
      return along * point.x() + down * point.y() + phase;
    }
  }

  /** Puts a point of the page in the middle of a patch. */
  static Pose random(Point middle, int side, double scale, double angle, RandomGenerator random) {
    boolean bent = random.nextInt(5) < 2;
    double mirror = random.nextInt(40) == 0 ? -1 : 1;
    double squeeze = Math.exp(0.12 * random.nextGaussian());
    Homography flat =
        Homography.shift(-side / 2.0, -side / 2.0)
            .then(Homography.rotation(angle))
            .then(
                Homography.of(
                    mirror * squeeze, 0.07 * random.nextGaussian(), 0, 0, 1, 0, 0, 0, scale))
            .then(Homography.shift(middle.x(), middle.y()));
    return new Pose(
        flat, scale, Bend.random(bent ? 0.3 : 0, random), Bend.random(bent ? 0.1 : 0, random));
  }

  /** The point of the page that a point of the patch shows. */
  Point onPage(double x, double y) {
    Point point = flat.apply(new Point(x, y));
    double zigzag = Math.abs(Math.IEEEremainder(fold.angle(point), 2 * Math.PI)) - Math.PI / 2;
    return new Point(
        point.x(), point.y() + curl.height * Math.sin(curl.angle(point)) + fold.height * zigzag);
  }
}
