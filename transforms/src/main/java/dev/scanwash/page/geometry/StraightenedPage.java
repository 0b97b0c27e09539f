package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import java.util.ArrayList;
import java.util.List;

/** A straightened page, and where it came from. */
public record StraightenedPage(GreyImage image, Placement placement) {
  /** Sets the receipts of one scan one below the other. */
  static StraightenedPage stack(List<StraightenedPage> pages, List<Box> inScan) {
    int width = pages.stream().mapToInt(page -> page.image.width()).max().orElseThrow();
    GreyImage whole =
        GreyImage.filled(
            width, pages.stream().mapToInt(page -> page.image.height()).sum(), GreyImage.WHITE);
    List<Placement.Part> parts = new ArrayList<>();
    List<Placement.Sheet> sheets = new ArrayList<>();
    int top = 0;
    for (StraightenedPage page : pages) {
      var band = new Box(0, top, width, page.image.height());
      Homography down = Homography.shift(0, top);
      whole.paste(page.image, 0, top);
      parts.add(new Placement.Part(band, page.placement.toPage().then(down)));
      page.placement
          .parts()
          .forEach(
              part ->
                  parts.add(
                      new Placement.Part(down.apply(part.onPage()), part.toPage().then(down))));
      sheets.add(new Placement.Sheet(band, inScan.get(sheets.size())));
      top += band.height();
    }
    return new StraightenedPage(whole, pages.get(0).placement.with(parts, sheets));
  }
}
