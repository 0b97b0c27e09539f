package dev.scanwash.score;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A 95% interval. */
public record Interval(double low, double high) {
  private static final int RESAMPLES = 2000;

  /**
   * The percentile bootstrap of a figure over scans. It is seeded, so it is the same every time.
   */
  public static <T> Interval bootstrap(List<T> scans, ToDoubleFunction<List<T>> figure) {
    var random = new SplittableRandom(0);
    double[] figures =
        IntStream.range(0, RESAMPLES)
            .mapToDouble(
                unused ->
                    figure.applyAsDouble(
                        random.ints(scans.size(), 0, scans.size()).mapToObj(scans::get).toList()))
            .sorted()
            .toArray();
    return new Interval(figures[RESAMPLES / 40], figures[RESAMPLES - 1 - RESAMPLES / 40]);
  }
}
