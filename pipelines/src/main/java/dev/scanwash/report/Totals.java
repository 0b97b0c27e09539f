package dev.scanwash.report;

import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Tally;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Counts outcomes, and sums the accuracy of those with a true text. */
final class Totals {
  private long read;
  private long rejected;
  private long labelled;
  private Tally sum = Tally.NONE;

  void add(OutcomeRow row) {
    Result shown = row.shown();
    add(shown == null, shown == null || shown.metrics() == null ? null : shown.metrics().counts());
  }

  void add(boolean isReject, @Nullable Tally tally) {
    rejected += isReject ? 1 : 0;
    read += isReject ? 0 : 1;
    if (tally != null) {
      labelled++;
      sum = sum.plus(tally);
    }
  }

  long count() {
    return read + rejected;
  }

  boolean hasRejects() {
    return rejected > 0;
  }

  String sentence() {
    String accuracy =
        String.format(
            Locale.ROOT,
            " On the %d with a true text: CER %.1f%%, word accuracy %.1f%%, word F1 %.1f%%.",
            labelled,
            sum.cer(),
            sum.wordAccuracy(),
            sum.wordF1());
    return read + " read, " + rejected + " rejected." + (labelled == 0 ? "" : accuracy);
  }
}
