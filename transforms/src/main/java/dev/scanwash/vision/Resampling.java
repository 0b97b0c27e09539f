package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.nio.DoubleBuffer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Scalar;
import org.bytedeco.opencv.opencv_core.Size;

/** Scales, turns and warps grey images. Sizes are in pixels. */
public final class Resampling {
  private Resampling() {}

  public static GreyImage scale(GreyImage image, double factor) {
    return resize(
        image,
        (int) Math.max(1, Math.round(image.width() * factor)),
        (int) Math.max(1, Math.round(image.height() * factor)));
  }

  /** As {@link #scale}, but quicker on a large image, at the price of a shift of up to a pixel. */
  public static GreyImage scaleQuickly(GreyImage image, double factor) {
    return new Pyramid(image).exactly(factor).image();
  }

  /** Averages each 2 by 2 block, and drops an odd last row or column. */
  static GreyImage halve(GreyImage image) {
    return Mats.filter(
        image,
        (in, out) -> {
          var even = new Rect(0, 0, in.cols() & ~1, in.rows() & ~1);
          var half = new Size(even.width() / 2, even.height() / 2);
          opencv_imgproc.resize(new Mat(in, even), out, half, 0, 0, opencv_imgproc.INTER_AREA);
        });
  }

  /** Averages when it shrinks, and interpolates cubically when it enlarges. */
  public static GreyImage resize(GreyImage image, int width, int height) {
    boolean shrinks = (long) width * height < image.pixels().length;
    return resize(
        image, width, height, shrinks ? opencv_imgproc.INTER_AREA : opencv_imgproc.INTER_CUBIC);
  }

  /** Resizes linearly, which is quicker and never overshoots. */
  public static GreyImage spread(GreyImage image, int width, int height) {
    return resize(image, width, height, opencv_imgproc.INTER_LINEAR);
  }

  private static GreyImage resize(GreyImage image, int width, int height, int method) {
    if (width == image.width() && height == image.height()) {
      return image;
    }
    return Mats.filter(
        image, (in, out) -> opencv_imgproc.resize(in, out, new Size(width, height), 0, 0, method));
  }

  /** Turns clockwise by a number of quarter turns. */
  public static GreyImage turn(GreyImage image, int quarters) {
    int turns = Math.floorMod(quarters, 4);
    return turns == 0
        ? image
        : Mats.filter(image, (in, out) -> opencv_core.rotate(in, out, turns - 1));
  }

  public static GreyImage mirror(GreyImage image) {
    return Mats.filter(image, (in, out) -> opencv_core.flip(in, out, 1));
  }

  /** Draws an image through a mapping; what lies outside it takes the given grey. */
  public static GreyImage warp(
      GreyImage image, Homography mapping, int width, int height, int outside) {
    return warp(image, mapping, width, height, outside, opencv_imgproc.INTER_CUBIC);
  }

  /** As {@link #warp}, several times as quick and a little softer. */
  public static GreyImage warpLinearly(
      GreyImage image, Homography mapping, int width, int height, int outside) {
    return warp(image, mapping, width, height, outside, opencv_imgproc.INTER_LINEAR);
  }

  private static GreyImage warp(
      GreyImage image, Homography mapping, int width, int height, int outside, int method) {
    // OpenCV addresses its source in 16 bits, so long pages are warped a block at a time.
    int block = 4096;
    GreyImage warped = GreyImage.filled(width, height, outside);
    for (int top = 0; top < height; top += block) {
      for (int left = 0; left < width; left += block) {
        var target =
            new Box(left, top, Math.min(block, width - left), Math.min(block, height - top));
        Box source = mapping.inverse().apply(target).grown(3).within(image.width(), image.height());
        Homography local =
            Homography.shift(source.x(), source.y())
                .then(mapping)
                .then(Homography.shift(-left, -top));
        GreyImage part = warpBlock(source.of(image), local, target, outside, method);
        warped.paste(part, left, top);
      }
    }
    return warped;
  }

  private static GreyImage warpBlock(
      GreyImage image, Homography mapping, Box target, int outside, int method) {
    // OpenCV counts from the centre of the first pixel, and a Homography from its corner.
    double[] matrix =
        Homography.shift(0.5, 0.5).then(mapping).then(Homography.shift(-0.5, -0.5)).matrix();
    return Mats.filter(
        image,
        (in, out) -> {
          var transform = new Mat(3, 3, opencv_core.CV_64F);
          transform.<DoubleBuffer>createBuffer().put(matrix);
          var size = new Size(target.width(), target.height());
          var border = new Scalar(outside);
          if (matrix[6] == 0 && matrix[7] == 0 && matrix[8] == 1) { // The quicker of the two.
            opencv_imgproc.warpAffine(
                in,
                out,
                transform.rowRange(0, 2),
                size,
                method,
                opencv_core.BORDER_CONSTANT,
                border);
          } else {
            opencv_imgproc.warpPerspective(
                in, out, transform, size, method, opencv_core.BORDER_CONSTANT, border);
          }
        });
  }
}
