package dev.scanwash.output;

import dev.scanwash.ocr.Reading;
import dev.scanwash.scan.Outcome;
import dev.scanwash.vision.Box;
import java.util.List;

/** An outcome on its way to the sink, with what its files need beyond the result. */
public record Draft(Outcome outcome, List<Page> pages) {
  /**
   * What was read on a cleaned page, in that page's own pixels.
   *
   * @param waiting whether its pictures are among the {@link WaitingFiles}. Those of a page from an
   *     earlier release's savepoint are under their plain names already.
   * @param drawn whether it is a page of a PDF that draws text of its own
   */
  public record Page(int number, Box bounds, Reading reading, boolean waiting, boolean drawn) {}
}
