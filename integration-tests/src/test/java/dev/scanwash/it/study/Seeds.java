package dev.scanwash.it.study;

import static java.util.stream.Collectors.joining;

import dev.scanwash.score.Interval;
import dev.scanwash.score.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What one method read of some pages, once for each seed that it was trained with.
 *
 * @param runs for each seed, the tally of each page
 */
record Seeds(List<List<Tally>> runs) {

  private static final int RESAMPLES = 2000;

  /** The mean of the seeds' figures. */
  double mean(ToDoubleFunction<Tally> figure) {
    return runs.stream().map(Seeds::sum).mapToDouble(figure).average().orElseThrow();
  }

  /** The mean, and each seed's figure if there are several. */
  String describe(ToDoubleFunction<Tally> figure) {
    String each =
        runs.stream()
            .map(run -> "%.1f".formatted(figure.applyAsDouble(sum(run))))
            .collect(joining(", ", " (", ")"));
    return "%.1f".formatted(mean(figure)) + (runs.size() > 1 ? each : "");
  }

  /** The change from another method, with its interval. */
  String against(Seeds base, ToDoubleFunction<Tally> figure) {
    Interval interval = change(base, figure);
    return "%+.1f (%+.1f to %+.1f)"
        .formatted(mean(figure) - base.mean(figure), interval.low(), interval.high());
  }

  /**
   * The 95% bootstrap interval of the change from another method. Both get the same draw of pages.
   * Each gets its own draw of seeds, because two recipes share no luck by sharing a seed.
   */
  Interval change(Seeds base, ToDoubleFunction<Tally> figure) {
    var random = new Random(0);
    int pages = runs.get(0).size();
    double[] changes =
        Stream.generate(() -> random.ints(pages, 0, pages).toArray())
            .limit(RESAMPLES)
            .mapToDouble(
                drawn -> draw(drawn, random).mean(figure) - base.draw(drawn, random).mean(figure))
            .sorted()
            .toArray();
    return new Interval(changes[RESAMPLES / 40], changes[RESAMPLES - 1 - RESAMPLES / 40]);
  }

  private Seeds draw(int[] pages, Random random) {
    return new Seeds(
        random
            .ints(runs.size(), 0, runs.size())
            .mapToObj(run -> Arrays.stream(pages).mapToObj(runs.get(run)::get).toList())
            .toList());
  }

  private static Tally sum(List<Tally> pages) {
    return pages.stream().reduce(Tally.NONE, Tally::plus);
  }
}
