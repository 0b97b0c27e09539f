package dev.scanwash.read;

import dev.scanwash.codes.Code;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.codes.CodeFinder;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.page.geometry.StraightenedPage;
import dev.scanwash.scan.Millis;
import dev.scanwash.vision.Homography;
import java.util.List;

/** Reads a straightened page's QR and bar codes, which cleaning would take for dirt. */
record CodesStep(TimedEngines engines) {
  PageImage apply(PageImage page, GreyImage scan) {
    long start = System.nanoTime();
    PageInfo info = page.info();
    var straight = new StraightenedPage(page.image(), info.placement());
    List<Code> codes =
        engines.call(
            "codes",
            info,
            null,
            (engine, finder) -> CodeFinder.find(scan, straight, info.number()));
    return page.with(
        info.withContent(info.content().with(codes))
            .spending(new Millis(0, Millis.since(start), 0, 0)));
  }

  static List<Code> ofLonePage(GreyImage page) {
    var asItLies = new Placement(page.width(), page.height(), 0, 0, Homography.IDENTITY);
    return CodeFinder.find(page, new StraightenedPage(page, asItLies), 1);
  }
}
