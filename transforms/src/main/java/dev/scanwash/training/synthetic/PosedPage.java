package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Pyramid;
import java.util.List;
import java.util.stream.IntStream;

/** A page as a square patch shows it, and what the line finder should say of each pixel. */
final class PosedPage {
  /** Half of a core's thickness, and how far it reaches past a line's ink. In text heights. */
  private static final double CORE = 0.25;

  private static final double OVERHANG = FoundLine.OVERHANG;

  /** Around a teacher's line, the core is sure within the first and absent beyond the second. */
  private static final double SURELY_CORE = 0.13;

  private static final double MAYBE_CORE = 0.45;

  /** The pose is worked out at points this far apart, in pixels of the patch. */
  private static final int MESH = 8;

  private final LinedPage page;
  private final int columns;
  private final double[] xs;
  private final double[] ys;
  private final Pyramid.View view;
  private final Box text;
  private final List<TextLine> lines;
  private final List<Box> reaches;

  PosedPage(LinedPage page, Pose pose, int side) {
    this.page = page;
    columns = side / MESH + 2;
    List<Point> mesh =
        IntStream.range(0, columns * columns)
            .mapToObj(i -> pose.onPage(i % columns * MESH, Math.floorDiv(i, columns) * MESH))
            .toList();
    xs = mesh.stream().mapToDouble(Point::x).toArray();
    ys = mesh.stream().mapToDouble(Point::y).toArray();
    Box seen = Box.around(mesh).grown(4);
    view = new Pyramid.View(page.image(), Homography.IDENTITY).cropped(seen).scaled(pose.scale());
    text =
        page.lines().stream().map(TextLine::bounds).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
    lines = page.lines().stream().filter(line -> line.bounds().levelWith(seen) > 0).toList();
    reaches = lines.stream().map(line -> line.bounds().grown((int) (line.height() / 2))).toList();
  }

  /** The grey at a pixel of the patch, or what lies under the page if it does not reach there. */
  double over(double under, int x, int y) {
    double u = interpolate(xs, x + 0.5, y + 0.5);
    double v = interpolate(ys, x + 0.5, y + 0.5);
    if (page.isExact() && !holds(u, v)) {
      return under;
    }
    double[] matrix = view.fromWhole().matrix();
    GreyImage image = view.image();
    double across = Math.max(0, Math.min(image.width() - 1, matrix[0] * u + matrix[2] - 0.5));
    double down = Math.max(0, Math.min(image.height() - 1, matrix[4] * v + matrix[5] - 0.5));
    int left = (int) across;
    int top = (int) down;
    int right = Math.min(left + 1, image.width() - 1);
    int bottom = Math.min(top + 1, image.height() - 1);
    return mix(
        mix(image.at(left, top), image.at(right, top), across - left),
        mix(image.at(left, bottom), image.at(right, bottom), across - left),
        down - top);
  }

  /** Writes what is known of a point of the patch, if the page reaches there. */
  void label(double x, double y, Targets targets) {
    var point = new Point(interpolate(xs, x, y), interpolate(ys, x, y));
    if (!holds(point.x(), point.y())) {
      return;
    }
    targets.clear();
    if (page.isExact() || text.contains(point)) {
      targets.paper(true);
    }
    boolean besideLine = false;
    for (int i = 0; i < lines.size(); i++) {
      Box reach = reaches.get(i);
      if (point.y() >= reach.y() && point.y() < reach.bottom()) {
        TextLine line = lines.get(i);
        double off = Math.abs(point.y() - line.middle(point.x())) / line.height();
        besideLine |= off < MAYBE_CORE;
        if (off < MAYBE_CORE + CORE
            && reach.contains(point)
            && labelLine(line, point, off, x, y, targets)) {
          return;
        }
      }
    }
    // The teacher misses lone digits, and ends its lines elsewhere than the made-up ones end.
    if (!page.isExact() && besideLine && text.grown(LinedPage.TEXT_HEIGHT).contains(point)) {
      targets.unknownCore();
    }
  }

  private boolean labelLine(
      TextLine line, Point point, double off, double x, double y, Targets targets) {
    double slope = line.slope(point.x());
    Point down =
        new Point(
            change(ys, x, y, 1, 0) - slope * change(xs, x, y, 1, 0),
            change(ys, x, y, 0, 1) - slope * change(xs, x, y, 0, 1));
    double height = line.height() / Math.hypot(down.x(), down.y());
    double inside = Math.min(point.x() - line.left(), line.right() - point.x()) / line.height();
    if (page.isExact()) {
      double pixel = FinderNetwork.STRIDE / height;
      double covered = share((CORE - off) / pixel) * share((inside + OVERHANG) / pixel);
      if (covered > 0) {
        targets.core(covered, height, down, page.negative().contains(line));
        targets.height(height);
        targets.length(line.ems());
      }
      return covered > 0;
    }
    boolean sure = off < SURELY_CORE && inside > MAYBE_CORE;
    if (sure) {
      targets.roughCore(height, down);
    }
    return sure;
  }

  /** How much of a pixel is covered, whose middle is so many pixels inside an edge. */
  private static double share(double inside) {
    return Math.max(0, Math.min(1, inside + 0.5));
  }

  private boolean holds(double u, double v) {
    return u >= 0 && v >= 0 && u < page.image().width() && v < page.image().height();
  }

  private double change(double[] mesh, double x, double y, int dx, int dy) {
    return interpolate(mesh, x + dx, y + dy) - interpolate(mesh, x, y);
  }

  private double interpolate(double[] mesh, double x, double y) {
    int column = (int) x / MESH;
    int row = (int) y / MESH;
    int at = row * columns + column;
    double across = x / MESH - column;
    return mix(
        mix(mesh[at], mesh[at + 1], across),
        mix(mesh[at + columns], mesh[at + columns + 1], across),
        y / MESH - row);
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }
}
