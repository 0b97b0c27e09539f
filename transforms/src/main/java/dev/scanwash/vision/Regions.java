package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;

/** Connected regions of a mask, in which any pixel that is not black is set. */
public final class Regions {

  private Regions() {}

  /** A region, and how many pixels of its box it covers. */
  public record Blob(Box box, int area) {}

  /** The regions whose pixels touch at least at a corner, from the top down. */
  public static List<Blob> blobs(GreyImage mask) {
    return Runs.of(mask).blobs();
  }

  /** The pixels of each region, which are counted row by row. */
  public static List<int[]> pixels(GreyImage mask) {
    int[] labels = labels(mask);
    int[] left = new int[Arrays.stream(labels).max().orElse(0) + 1];
    for (int label : labels) {
      left[label]++;
    }
    List<int[]> regions =
        IntStream.range(1, left.length).mapToObj(label -> new int[left[label]]).toList();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] > 0) {
        regions.get(labels[i] - 1)[--left[labels[i]]] = i;
      }
    }
    return regions;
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

  /** The corners of the convex hull of at least one point. */
  public static List<Point> hull(List<Point> points) {
    try (var unused = new PointerScope()) {
      var hull = new Mat();
      opencv_imgproc.convexHull(Mats.of(points), hull);
      FloatBuffer xy = hull.createBuffer();
      return IntStream.range(0, hull.rows())
          .mapToObj(i -> new Point(xy.get(2 * i), xy.get(2 * i + 1)))
          .toList();
    }
  }
}
