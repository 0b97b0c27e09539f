package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.List;

/** A convex polygon. */
record Outline(List<Point> corners) {
  /** Where a horizontal line is inside; right is less than left if it misses. */
  record Span(double left, double right) {}

  Span spanAt(double y) {
    double left = Integer.MAX_VALUE;
    double right = Integer.MIN_VALUE;
    for (int i = 0; i < corners.size(); i++) {
      Point a = corners.get(i);
      Point b = corners.get((i + 1) % corners.size());
      if (y >= Math.min(a.y(), b.y()) && y <= Math.max(a.y(), b.y())) {
        double x = a.y() == b.y() ? a.x() : a.x() + (b.x() - a.x()) * (y - a.y()) / (b.y() - a.y());
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
    }
    return new Span(left, right);
  }

  Outline mapped(Homography mapping) {
    return new Outline(mapping.apply(corners));
  }

  Box bounds() {
    return Box.around(corners);
  }

  /** An evened page with white outside the outline. */
  GreyImage mask(GreyImage page) {
    GreyImage masked = GreyImage.filled(page.width(), page.height(), GreyImage.WHITE);
    for (int y = 0; y < page.height(); y++) {
      Span span = spanAt(y + 0.5);
      int from = (int) Math.max(0, span.left());
      int to = (int) Math.min(page.width(), span.right());
      if (to > from) {
        System.arraycopy(
            page.pixels(),
            y * page.width() + from,
            masked.pixels(),
            y * page.width() + from,
            to - from);
      }
    }
    return masked;
  }

  boolean contains(Point point) {
    Span span = spanAt(point.y());
    return point.x() >= span.left() && point.x() <= span.right();
  }
}
