package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Lighting;
import java.util.Arrays;

/**
 * A texture that lies all over the paper: the dots of a fax, or the moiré of a photographed screen.
 * A cleaner would take the whole page for a tablecloth.
 *
 * @param patches samples from all over an image, side by side
 */
record Grain(GreyImage image, GreyImage patches) {
  /** Paper is sampled in this many patches along each side, of this size in pixels. */
  private static final int PATCHES = 12;

  private static final int PATCH = 24;

  /** At least this share of the patches hold no print. */
  private static final double BARE_SHARE = 0.18;

  /** Paper is grainy when its greys deviate by this share of their mean. */
  private static final double GRAINY = 0.05;

  /** The blur that tells a fine grain, in pixels. */
  private static final double TRIAL_BLUR = 2;

  /** A page gets only this blur, which joins the dots. The generator tells the rest from print. */
  private static final double PAGE_BLUR = 1.15;

  /** A grain is fine if that leaves less than this share of it. */
  private static final double LEFT_BY_BLUR = 0.25;

  /** A texture's darkest greys lie this many deviations below white, once the light is even. */
  private static final double DEPTH = 3.2;

  /** A texture is faded out only where the ink is this many times as dark. */
  private static final double DARKER_INK = 2;

  static Grain of(GreyImage image) {
    GreyImage patches = GreyImage.filled(PATCHES * PATCH, PATCHES * PATCH, GreyImage.WHITE);
    for (int i = 0; i < PATCHES * PATCHES; i++) {
      // A straightened page has a margin of plain grey.
      int left = (i % PATCHES + 1) * (image.width() - PATCH) / (PATCHES + 1);
      int top = (i / PATCHES + 1) * (image.height() - PATCH) / (PATCHES + 1);
      patches.paste(image.crop(left, top, PATCH, PATCH), i % PATCHES * PATCH, i / PATCHES * PATCH);
    }
    return new Grain(image, patches);
  }

  /** A straightened page with a fine grain blurred, or a coarse but pale texture faded out. */
  GreyImage removed() {
    double depth = DEPTH * strength(patches);
    if (depth < DEPTH * GRAINY) {
      return image;
    }
    if (isFine()) {
      return Filters.blur(image, PAGE_BLUR);
    }
    GreyImage even = Lighting.even(image);
    double ink = 1 - even.quantile(0.005) / (double) GreyImage.WHITE;
    return ink < DARKER_INK * depth ? image : even.map(grey -> grey / (1 - depth));
  }

  private boolean isFine() {
    return strength(Filters.blur(patches, TRIAL_BLUR)) < LEFT_BY_BLUR * strength(patches);
  }

  /** From the middles of the patches, which a blur does not mix with their neighbours. */
  private static double strength(GreyImage patches) {
    double[] deviations = new double[PATCHES * PATCHES];
    for (int i = 0; i < deviations.length; i++) {
      var patch = new Box(i % PATCHES * PATCH, i / PATCHES * PATCH, PATCH, PATCH);
      deviations[i] = deviation(patch.grown(-PATCH / 6).of(patches));
    }
    Arrays.sort(deviations);
    return deviations[(int) (BARE_SHARE * deviations.length)];
  }

  private static double deviation(GreyImage patch) {
    double sum = 0;
    double squares = 0;
    for (byte pixel : patch.pixels()) {
      sum += pixel & 0xff;
      squares += (pixel & 0xff) * (pixel & 0xff);
    }
    return Math.sqrt(Math.max(0, squares * patch.pixels().length - sum * sum)) / Math.max(1, sum);
  }
}
