package dev.scanwash.training.dataset;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.training.labels.Ink;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Real paper with its creases, stamps and specks, and its print painted out. */
final class PaperScraps {
  private static final int SIDE = 256;
  private static final int SCRAPS_A_PAGE = 6;

  private PaperScraps() {}

  /**
   * Some scraps of a flattened page.
   *
   * @param labelled where the text is, if that is known
   */
  static List<GreyImage> of(GreyImage page, List<Box> labelled) {
    byte[] pixels = page.pixels().clone();
    for (Box box : labelled.isEmpty() ? likelyPrint(page) : labelled) {
      Box inside = box.grown(4).within(page.width(), page.height());
      for (int y = inside.y(); y < inside.bottom(); y++) {
        Arrays.fill(
            pixels,
            y * page.width() + inside.x(),
            y * page.width() + inside.right(),
            (byte) GreyImage.WHITE);
      }
    }
    var bare = new GreyImage(page.width(), page.height(), pixels);
    var random = new SplittableRandom(page.hashCode());
    return Stream.generate(
            () ->
                bare.crop(
                    random.nextInt(Math.max(1, page.width() - SIDE)),
                    random.nextInt(Math.max(1, page.height() - SIDE)),
                    SIDE,
                    SIDE))
        .limit(SCRAPS_A_PAGE)
        .toList();
  }

  /**
   * Where an unlabelled page may have text. It errs toward yes: text must not be taught as dirt.
   */
  private static List<Box> likelyPrint(GreyImage page) {
    List<Box> glyphs =
        Ink.glyphs(
            Regions.blobs(Ink.mask(page, TextLine.TEXT_HEIGHT, 30)),
            0.45 * TextLine.TEXT_HEIGHT,
            3 * TextLine.TEXT_HEIGHT);
    return glyphs.stream().map(glyph -> glyph.grown(5)).toList();
  }
}
