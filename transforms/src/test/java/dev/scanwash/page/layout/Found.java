package dev.scanwash.page.layout;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Regions;
import java.util.List;

/**
 * The shipped finder's lines and the ink of made-up pages, for tests of the steps that take them.
 */
public final class Found {
  public static final LineFinder FINDER = new LineFinder(Bundle.shipped(), Device.cpu());

  private Found() {}

  public static List<TextLine> lines(GreyImage page) {
    return FINDER.find(page);
  }

  /** The boxes of the glyphs of a page that is black on white. */
  public static List<Box> glyphs(GreyImage page) {
    return Regions.blobs(page.map(grey -> grey < 128 ? 1 : 0)).stream()
        .map(Regions.Blob::box)
        .toList();
  }

  public static Box ink(GreyImage page) {
    return glyphs(page).stream().reduce(Box::union).orElseThrow();
  }
}
