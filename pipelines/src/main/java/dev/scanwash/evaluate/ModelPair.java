package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.scan.Result;
import dev.scanwash.score.Change;
import dev.scanwash.score.Interval;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A model against the first one, on the same scans. The changes are in points, and their intervals
 * are paired.
 *
 * @param better on how many scans it has fewer errors
 */
public record ModelPair(
    String first,
    String second,
    double cerChange,
    Interval cerChangeInterval,
    double wordAccuracyChange,
    Interval wordAccuracyChangeInterval,
    long better,
    long worse,
    long numbersMended,
    long numbersBroken) {
  /** Takes scans with true texts, and the names of the models' methods. */
  static List<ModelPair> among(List<String> models, List<Map<String, Trial>> scans) {
    return models.stream().skip(1).map(second -> of(models.get(0), second, scans)).toList();
  }

  private static ModelPair of(String first, String second, List<Map<String, Trial>> scans) {
    List<Change> changes =
        scans.stream()
            .map(scan -> requireNonNull(scan.get(first)).changeTo(requireNonNull(scan.get(second))))
            .toList();
    Change all = Change.sum(changes);
    ToDoubleFunction<Change> words =
        sum -> sum.after().wordAccuracy() - sum.before().wordAccuracy();
    return new ModelPair(
        first,
        second,
        Result.rounded(all.cerChange()),
        Evaluation.interval(changes, Change::cerChange),
        Result.rounded(words.applyAsDouble(all)),
        Evaluation.interval(changes, words),
        changes.stream().filter(change -> change.cerChange() < 0).count(),
        changes.stream().filter(change -> change.cerChange() > 0).count(),
        all.numbersMended(),
        all.numbersBroken());
  }

  String sentence() {
    return String.format(
        Locale.ROOT,
        "%s against %s: CER %+.2f (95%%: %+.2f to %+.2f), word accuracy %+.2f (%+.2f to %+.2f); better on %d scans and worse on %d; %d numbers mended and %d broken.",
        second,
        first,
        cerChange,
        cerChangeInterval.low(),
        cerChangeInterval.high(),
        wordAccuracyChange,
        wordAccuracyChangeInterval.low(),
        wordAccuracyChangeInterval.high(),
        better,
        worse,
        numbersMended,
        numbersBroken);
  }
}
