package dev.scanwash.page.geometry;

import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.List;

/** A page's size, and the mapping from the scan onto it. */
record Frame(Homography toPage, int width, int height) {
  /** The most pixels that a straightened page may have. */
  private static final double MOST_PIXELS = 60e6;

  /** Paper that is kept beside the lines and above and below them, in pixels of the page. */
  private static final int BESIDE = 5 * TextLine.TEXT_HEIGHT / 2;

  private static final int ABOVE = 3 * TextLine.TEXT_HEIGHT / 2;

  /** Levels some lines, scales them to the standard height, and holds every one of them. */
  static Frame around(List<FoundLine> lines) {
    Homography turn = Perspective.turn(lines);
    Homography level =
        turn.then(Perspective.unfan(Perspective.level(lines, turn), bounds(lines, turn)));
    List<FoundLine> text = Perspective.level(lines, level);
    double height = FoundLine.typical(text.isEmpty() ? lines : text, FoundLine::height);
    Box print = bounds(lines, level);
    double scale =
        Math.min(
            TextLine.TEXT_HEIGHT / height, Math.sqrt(MOST_PIXELS / print.width() / print.height()));
    Box page = Homography.scale(scale).apply(print);
    return new Frame(
        level
            .then(Homography.scale(scale))
            .then(Homography.shift(BESIDE - page.x(), ABOVE - page.y())),
        page.width() + 2 * BESIDE,
        page.height() + 2 * ABOVE);
  }

  private static Box bounds(List<FoundLine> lines, Homography mapping) {
    return Box.around(
        lines.stream().flatMap(line -> line.mapped(mapping).surroundings(0).stream()).toList());
  }

  /** The same page, flipped in its place. */
  Frame flipped(WayUp way) {
    return new Frame(toPage.then(way.mapping(width, height)), width, height);
  }

  Placement in(Box scan) {
    // The page's way down is not changed by a mirror, so the turn is told from it.
    Homography back = toPage.inverse();
    Point left = back.apply(new Point(0, height / 2.0));
    Point right = back.apply(new Point(width, height / 2.0));
    Point below = back.apply(new Point(0, height / 2.0 + 1));
    double dx = right.x() - left.x();
    double dy = right.y() - left.y();
    double hand = Math.signum(dx * (below.y() - left.y()) - dy * (below.x() - left.x()));
    double degrees = Math.toDegrees(Math.atan2(hand * dy, hand * dx));
    int rotation = 90 * Math.floorMod(Math.round(-degrees / 90), 4);
    double skew = Math.IEEEremainder(degrees + rotation, 360);
    return new Placement(
        scan.width(), scan.height(), rotation, Math.round(10 * skew) / 10.0, toPage);
  }
}
