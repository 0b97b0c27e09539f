package dev.scanwash.retrain;

import dev.scanwash.score.Interval;
import dev.scanwash.training.evidence.Showing;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A model against a rival, on pages that have no true text or are made up. */
record Comparison(List<Finding> pages, int rival, int model) {
  /** The share of the characters that a model misses, in percent. */
  double missedBy(int which) {
    return 100.0 * sum(which, Showing::missed) / Math.max(1, sum(which, Showing::characters));
  }

  /** In points; below zero is better. */
  double change() {
    return missedBy(model) - missedBy(rival);
  }

  /** The share of the words that a model does not read to the letter, in percent. */
  double wrongWordsOf(int which) {
    return 100.0 * sum(which, Showing::wrongWords) / Math.max(1, sum(which, Showing::words));
  }

  /** The same as {@link #change}, in words. */
  double changeInWords() {
    return wrongWordsOf(model) - wrongWordsOf(rival);
  }

  /** The 95% interval of one of the changes. */
  Interval interval(ToDoubleFunction<Comparison> change) {
    return Interval.bootstrap(
        pages, sample -> change.applyAsDouble(new Comparison(sample, rival, model)));
  }

  long sum(int which, ToLongFunction<Showing> count) {
    return pages.stream().map(page -> page.showing(which)).mapToLong(count).sum();
  }

  /** Confirmed totals that the model turns into others which nothing confirms. */
  long totalsLost() {
    return pages.stream()
        .filter(page -> losesTotal(page.showing(rival), page.showing(model)))
        .count();
  }

  private static boolean losesTotal(Showing before, Showing after) {
    return before.confirmed() && !after.confirmed() && !after.total().equals(before.total());
  }
}
