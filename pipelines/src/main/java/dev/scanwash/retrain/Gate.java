package dev.scanwash.retrain;

import dev.scanwash.score.Change;
import dev.scanwash.score.Interval;
import java.util.List;
import java.util.Locale;

/**
 * Decides whether a candidate may replace the live model.
 *
 * @param reason a sentence for the user
 */
public record Gate(boolean passed, String reason) {
  /** Half choose the checkpoint and half judge it; with fewer, a bootstrap means little. */
  public static final int LEAST_PAGES = 20;

  /**
   * Judges by how the live model's readings change under the candidate, on pages that did not
   * choose it.
   */
  public static Gate judge(List<Change> pages) {
    if (pages.size() < LEAST_PAGES / 2) {
      return new Gate(
          false,
          "There are too few labelled pages to judge it: "
              + LEAST_PAGES
              + " are needed. Put NAME.gt.txt beside scans in the inbox, or give --validation DIR.");
    }
    Change all = Change.sum(pages);
    Interval change = Interval.bootstrap(pages, sample -> Change.sum(sample).cerChange());
    String figures =
        String.format(
            Locale.ROOT,
            "CER went from %.2f to %.2f on %d pages (95%% interval of the change: %+.2f to %+.2f), with %d numbers mended and %d broken",
            all.before().cer(),
            all.after().cer(),
            pages.size(),
            change.low(),
            change.high(),
            all.numbersMended(),
            all.numbersBroken());
    if (change.high() >= 0) {
      return new Gate(false, figures + ": it is not better by more than chance.");
    }
    return all.numbersBroken() > all.numbersMended()
        ? new Gate(false, figures + ": it breaks more numbers than it mends.")
        : new Gate(true, figures + ".");
  }
}
