package dev.scanwash.training.labels;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Regions;
import dev.scanwash.vision.Resampling;
import java.util.List;

/** Separates ink from paper on an evenly lit image. */
public final class Ink {
  /** A pixel is ink when it is this share as dark as the darkest near it. */
  private static final double SHARE = 0.42;

  /** The threshold is worked out on an image this many times smaller, for it changes slowly. */
  private static final int COARSE = 4;

  /** In its own heights: a long word whose letters touch. Anything wider is a rule. */
  private static final int WIDEST_GLYPH = 16;

  /** The share of its box that a glyph covers at least. A frame or a pen stroke covers less. */
  private static final double LEAST_FILL = 0.13;

  private Ink() {}

  /**
   * A mask that is white on ink. The threshold is local, so faded lines count beside dark ones.
   *
   * @param reach how far to look for darker ink, in pixels
   * @param faintest the least darkness, out of 255, that can be ink
   */
  public static GreyImage mask(GreyImage even, int reach, int faintest) {
    GreyImage coarse = Resampling.scaleQuickly(Filters.darkest(even, COARSE, COARSE), 1.0 / COARSE);
    GreyImage darkest = Filters.darkest(coarse, 2 * reach / COARSE, reach / COARSE);
    GreyImage threshold =
        darkest.map(grey -> GreyImage.WHITE - Math.max(faintest, SHARE * (GreyImage.WHITE - grey)));
    byte[] limits = Resampling.spread(threshold, even.width(), even.height()).pixels();
    byte[] greys = even.pixels();
    byte[] mask = new byte[greys.length];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = (byte) (((greys[i] & 0xff) - (limits[i] & 0xff)) >> 31);
    }
    return new GreyImage(even.width(), even.height(), mask);
  }

  /** The boxes of the blobs that could be characters or words, by their height and their shape. */
  public static List<Box> glyphs(List<Regions.Blob> blobs, double shortest, double tallest) {
    return blobs.stream()
        .filter(
            blob -> {
              Box box = blob.box();
              return box.height() >= shortest
                  && box.height() <= tallest
                  && box.width() <= WIDEST_GLYPH * box.height()
                  && blob.area() >= LEAST_FILL * box.width() * box.height();
            })
        .map(Regions.Blob::box)
        .toList();
  }
}
