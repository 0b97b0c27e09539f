package dev.scanwash.model.train;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How far a run has come. It is saved with each checkpoint. */
public record History(
    Schedule schedule, int done, double seconds, List<Point> curve, List<Integer> candidates) {
  /** One line on the latest stretch, for a person who is watching. */
  public String describe() {
    String losses =
        curve.get(curve.size() - 1).losses().entrySet().stream()
            .map(loss -> String.format(Locale.ROOT, "%s %.4f", loss.getKey(), loss.getValue()))
            .collect(joining(", "));
    return String.format(
        Locale.ROOT,
        "step %d, %.1f of %.1f min: %s",
        done,
        seconds / 60,
        schedule.seconds() / 60,
        losses);
  }

  /** The mean of each loss over the steps since the point before. */
  public record Point(int step, Map<String, Double> losses) {}
}
