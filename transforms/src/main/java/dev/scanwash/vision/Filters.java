package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.nio.FloatBuffer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;

/** Filters that keep an image's size. Sizes are in pixels. */
public final class Filters {
  private Filters() {}

  public static GreyImage blur(GreyImage image, double sigma) {
    return sigma < 0.3
        ? image
        : Mats.filter(image, (in, out) -> opencv_imgproc.GaussianBlur(in, out, new Size(), sigma));
  }

  /** The blur of a camera that moves in a straight line. */
  public static GreyImage smear(GreyImage image, double length, double radians) {
    int reach = (int) Math.ceil(length / 2) + 1;
    int side = 2 * reach + 1;
    float[] taps = new float[side * side];
    int steps = 8 * side;
    for (int i = 0; i < steps; i++) {
      double along = length * ((i + 0.5) / steps - 0.5);
      long x = reach + Math.round(along * Math.cos(radians));
      long y = reach + Math.round(along * Math.sin(radians));
      taps[(int) (y * side + x)] += 1f / steps;
    }
    return Mats.filter(
        image,
        (in, out) -> {
          var kernel = new Mat(side, side, opencv_core.CV_32F);
          kernel.<FloatBuffer>createBuffer().put(taps);
          opencv_imgproc.filter2D(in, out, -1, kernel);
        });
  }

  public static GreyImage median(GreyImage image, int side) {
    return Mats.filter(image, (in, out) -> opencv_imgproc.medianBlur(in, out, side | 1));
  }

  /** Removes dark marks that the window does not fit into. */
  public static GreyImage close(GreyImage image, int width, int height) {
    return morph(image, opencv_imgproc.MORPH_CLOSE, width, height);
  }

  /** The darkest pixel in each window. */
  public static GreyImage darkest(GreyImage image, int width, int height) {
    return morph(image, opencv_imgproc.MORPH_ERODE, width, height);
  }

  /** The lightest pixel in each window. */
  public static GreyImage lightest(GreyImage image, int width, int height) {
    return morph(image, opencv_imgproc.MORPH_DILATE, width, height);
  }

  private static GreyImage morph(GreyImage image, int operation, int width, int height) {
    return Mats.filter(
        image,
        (in, out) ->
            opencv_imgproc.morphologyEx(
                in,
                out,
                operation,
                opencv_imgproc.getStructuringElement(
                    opencv_imgproc.MORPH_RECT, new Size(width | 1, height | 1))));
  }

  /** Each pixel as a share of the other image's, with white for one and above. */
  public static GreyImage divide(GreyImage image, GreyImage by) {
    return Mats.with(
        by,
        divisor ->
            Mats.filter(
                image, (in, out) -> opencv_core.divide(in, divisor, out, GreyImage.WHITE, -1)));
  }

  /** The mean of two images of one size. */
  public static GreyImage mean(GreyImage one, GreyImage other) {
    return Mats.with(
        other,
        second ->
            Mats.filter(
                one, (first, out) -> opencv_core.addWeighted(first, 0.5, second, 0.5, 0, out)));
  }

  public static GreyImage otsu(GreyImage image) {
    return Mats.filter(
        image,
        (in, out) ->
            opencv_imgproc.threshold(in, out, 0, GreyImage.WHITE, opencv_imgproc.THRESH_OTSU));
  }

  /** The mean of each window, or of its squares, row by row. */
  public static float[] localMean(GreyImage image, int side, boolean squared) {
    return Mats.with(
        image,
        in -> {
          var values = new Mat();
          in.convertTo(values, opencv_core.CV_32F);
          if (squared) {
            opencv_core.multiply(values, values, values);
          }
          opencv_imgproc.blur(values, values, new Size(side, side));
          float[] means = new float[image.pixels().length];
          values.<FloatBuffer>createBuffer().get(means);
          return means;
        });
  }
}
