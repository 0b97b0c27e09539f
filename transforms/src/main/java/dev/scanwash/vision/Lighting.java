package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.util.Arrays;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;

/** Evens out the light on a page. */
public final class Lighting {
  /** Wider than any stroke on a straightened page, in pixels. */
  private static final int STROKE_LIMIT = 27;

  /** More would turn the grain of blank paper into ink. */
  private static final double MOST_GAIN = 3.5;

  /** A page is even already if no more than this share of its paper is darker than that grey. */
  private static final double UNEVEN_SHARE = 0.01;

  private static final int WHITE_PAPER = 248;

  private Lighting() {}

  /** Makes the paper of a straightened page white and its ink nearly black. */
  public static GreyImage flatten(GreyImage page) {
    GreyImage even = even(page);
    return deepen(even, gain(even));
  }

  /** Makes the paper of a straightened page white. */
  public static GreyImage even(GreyImage page) {
    return even(page, STROKE_LIMIT);
  }

  /** Divides by the paper's own brightness, taking marks narrower than a limit for ink. */
  public static GreyImage even(GreyImage image, int strokeLimit) {
    GreyImage half = Resampling.scaleQuickly(image, 0.5);
    GreyImage closed = Filters.close(half, strokeLimit / 2, strokeLimit / 2);
    if (closed.quantile(UNEVEN_SHARE) >= WHITE_PAPER) {
      return image;
    }
    GreyImage paper = Filters.blur(closed, 1.5);
    GreyImage ratio =
        Filters.divide(
            image,
            Resampling.spread(paper.map(grey -> Math.max(grey, 8)), image.width(), image.height()));
    // A closing rides on the peaks of the noise, which leaves noisy paper grey.
    double white = Math.max(GreyImage.WHITE * 0.8, ratio.quantile(0.6));
    return ratio.map(grey -> grey * GreyImage.WHITE / white);
  }

  /** The factor on darkness that takes the darker strokes of an even page to nearly black. */
  public static double gain(GreyImage even) {
    int[] counts = even.histogram();
    long marked = Arrays.stream(counts, 0, (int) Math.ceil(0.9 * GreyImage.WHITE)).sum();
    int ink = even.quantile(0.15 * marked / Arrays.stream(counts).sum());
    return marked == 0
        ? 1
        : Math.max(1, Math.min(MOST_GAIN, 0.85 * GreyImage.WHITE / (GreyImage.WHITE - ink)));
  }

  /**
   * Each pixel's difference from its ground, against the differences around it. So faint print in
   * shade looks like black print in the light. A little of the ground's brightness is kept, which
   * tells paper from a table.
   */
  public static GreyImage localContrast(GreyImage image) {
    int width = image.width();
    int height = image.height();
    byte[] greys = image.pixels();
    byte[] ground =
        Resampling.spread(Filters.median(Resampling.scale(image, 0.25), 5), width, height).pixels();
    byte[] result = new byte[greys.length];
    for (int i = 0; i < greys.length; i++) {
      result[i] =
          (byte) Math.min(GreyImage.WHITE, 4 * Math.abs((greys[i] & 0xff) - (ground[i] & 0xff)));
    }
    byte[] usual =
        Resampling.spread(
                Filters.blur(Resampling.scale(new GreyImage(width, height, result), 0.25), 2.5),
                width,
                height)
            .pixels();
    for (int i = 0; i < greys.length; i++) {
      int detail = (greys[i] & 0xff) - (ground[i] & 0xff);
      result[i] =
          (byte)
              (104
                  + (ground[i] & 0xff) * 0.1875f
                  + 104 * detail / (Math.abs(detail) + 0.5f * (usual[i] & 0xff) + 3));
    }
    return new GreyImage(width, height, result);
  }

  /**
   * Makes a grey white and multiplies the darkness below it, by values that change over the page.
   *
   * @param columns of the grids, which are spread over the whole page
   */
  public static GreyImage stretch(GreyImage page, int columns, float[] whites, float[] gains) {
    float[] offsets = new float[gains.length];
    for (int i = 0; i < gains.length; i++) {
      offsets[i] = GreyImage.WHITE - gains[i] * whites[i];
    }
    return Mats.filter(
        page,
        (in, out) -> {
          Mat scaled = Mats.spread(gains, columns, in.size());
          opencv_core.multiply(in, scaled, scaled, 1, opencv_core.CV_32F);
          opencv_core.add(
              scaled, Mats.spread(offsets, columns, in.size()), out, new Mat(), opencv_core.CV_8U);
        });
  }

  public static GreyImage deepen(GreyImage even, double gain) {
    return gain == 1 ? even : even.map(grey -> GreyImage.WHITE - gain * (GreyImage.WHITE - grey));
  }
}
