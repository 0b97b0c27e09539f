package dev.scanwash.read;

import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.page.decode.DrawnText;
import dev.scanwash.page.geometry.StraightenedPage;
import dev.scanwash.page.geometry.Straightener;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.scan.Millis;

/** Makes a page upright and level, with text of one height. */
record StraightenStep(TimedEngines engines) {
  PageImage apply(PageImage scan) {
    long start = System.nanoTime();
    PageImage page =
        engines.call(
            "straighten", scan.info(), null, (engine, finder) -> straighten(scan, engine, finder));
    return page.with(page.info().spending(new Millis(0, Millis.since(start), 0, 0)));
  }

  private static PageImage straighten(PageImage page, OcrEngine engine, LineFinder finder) {
    var straightener = new Straightener(finder, engine.lines().orientation());
    DrawnText drawn = page.info().content().drawn();
    if (drawn == null || !DrawnPages.isTrue(drawn, page.image(), engine.lines().own())) {
      StraightenedPage straight = straightener.straighten(page.image());
      return new PageImage(
          page.info().placed(straight).withContent(PageContent.UNKNOWN), straight.image());
    }
    DrawnPages.Laid laid = DrawnPages.lay(drawn, page.image(), straightener);
    return new PageImage(
        page.info().placed(laid.page()).withContent(PageContent.drawn(drawn, laid.exact())),
        laid.page().image());
  }
}
