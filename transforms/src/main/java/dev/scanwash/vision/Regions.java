package dev.scanwash.vision;

import dev.scanwash.model.GreyImage;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;

/** Connected regions of a mask, in which any pixel that is not black is set. */
public final class Regions {
  private static final int STATISTICS = 5;

  private Regions() {}

  /** A region, and how many pixels of its box it covers. */
  public record Blob(Box box, int area) {}

  public static List<Blob> blobs(GreyImage mask) {
    return Mats.with(
        mask,
        mat -> {
          var statistics = new Mat();
          int count =
              opencv_imgproc.connectedComponentsWithStats(mat, new Mat(), statistics, new Mat());
          int[] s = new int[count * STATISTICS];
          statistics.<IntBuffer>createBuffer().get(s);
          return IntStream.range(1, count)
              .map(label -> label * STATISTICS)
              .mapToObj(i -> new Blob(new Box(s[i], s[i + 1], s[i + 2], s[i + 3]), s[i + 4]))
              .toList();
        });
  }

  /** The number of each pixel's region, row by row; 0 where the mask is not set. */
  public static int[] labels(GreyImage mask) {
    return Mats.with(
        mask,
        mat -> {
          var labels = new Mat();
          opencv_imgproc.connectedComponents(mat, labels, 4, opencv_core.CV_32S);
          int[] values = new int[mask.pixels().length];
          labels.<IntBuffer>createBuffer().get(values);
          return values;
        });
  }

  /** The corners of the convex hull of the set pixels; empty if there are none. */
  public static List<Point> hull(GreyImage mask) {
    return Mats.with(
        mask,
        mat -> {
          var points = new Mat();
          opencv_core.findNonZero(mat, points);
          if (points.empty()) {
            return List.of();
          }
          var hull = new Mat();
          opencv_imgproc.convexHull(points, hull);
          IntBuffer xy = hull.createBuffer();
          return IntStream.range(0, hull.rows())
              .mapToObj(i -> new Point(xy.get(2 * i) + 0.5, xy.get(2 * i + 1) + 0.5))
              .toList();
        });
  }
}
