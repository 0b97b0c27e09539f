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

  /** The seconds that a step has lately taken. The first ones are slower in many recipes. */
  double pace(int step, double elapsed) {
    // Over the later half of the checkpoints, but never over the few steps since the last alone.
    Point from = curve.size() < 2 ? new Point(0, 0, Map.of()) : curve.get(curve.size() / 2 - 1);
    // An earlier release's checkpoint has no times.
    return from.seconds == 0 ? elapsed / step : (elapsed - from.seconds) / (step - from.step);
  }

  /** The mean of each loss over the steps since the point before. */
  public record Point(int step, double seconds, Map<String, Double> losses) {}
}
