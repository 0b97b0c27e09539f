package dev.scanwash.vision;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.scanwash.model.core.GreyImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** An upright rectangle in pixels. In JSON it is {@code [x, y, width, height]}. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"x", "y", "width", "height"})
public record Box(int x, int y, int width, int height) {
  /** The smallest box around some points. */
  public static Box around(List<Point> points) {
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = points.stream().mapToDouble(Point::y).summaryStatistics();
    int left = (int) Math.floor(xs.getMin() + 1e-6);
    int top = (int) Math.floor(ys.getMin() + 1e-6);
    return new Box(
        left,
        top,
        (int) Math.ceil(xs.getMax() - 1e-6) - left,
        (int) Math.ceil(ys.getMax() - 1e-6) - top);
  }

  public static Box covering(GreyImage image) {
    return new Box(0, 0, image.width(), image.height());
  }

  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  public Point centre() {
    return new Point(x + width / 2.0, y + height / 2.0);
  }

  /** Clockwise from the top left. */
  public List<Point> corners() {
    return List.of(
        new Point(x, y),
        new Point(right(), y),
        new Point(right(), bottom()),
        new Point(x, bottom()));
  }

  public boolean contains(Point point) {
    return point.x() >= x && point.x() < right() && point.y() >= y && point.y() < bottom();
  }

  public boolean overlaps(Box other) {
    return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
  }

  public Box union(Box other) {
    int left = Math.min(x, other.x);
    int top = Math.min(y, other.y);
    return new Box(
        left,
        top,
        Math.max(right(), other.right()) - left,
        Math.max(bottom(), other.bottom()) - top);
  }

  public Box grown(int margin) {
    return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  /** The part inside an image of the given size, which is at least one pixel. */
  public Box within(int imageWidth, int imageHeight) {
    int left = Math.max(0, Math.min(x, imageWidth - 1));
    int top = Math.max(0, Math.min(y, imageHeight - 1));
    return new Box(
        left,
        top,
        Math.max(1, Math.min(right(), imageWidth) - left),
        Math.max(1, Math.min(bottom(), imageHeight) - top));
  }

  /** The height that two boxes share, as a share of the shorter one's. */
  public double levelWith(Box other) {
    return (Math.min(bottom(), other.bottom()) - Math.max(y, other.y))
        / (double) Math.max(1, Math.min(height, other.height));
  }

  /** This part of an image. */
  public GreyImage of(GreyImage image) {
    return equals(covering(image)) ? image : image.crop(x, y, width, height);
  }
}
