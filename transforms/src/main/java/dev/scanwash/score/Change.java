package dev.scanwash.score;

import java.util.List;

/**
 * How one reading of a text differs from another.
 *
 * @param gained true words that only the second has
 * @param lost true words that only the first has
 * @param numbersBroken those of the lost words that have a digit
 * @param numbersMended those of the gained words that have a digit
 */
public record Change(
    Tally before, Tally after, long gained, long lost, long numbersBroken, long numbersMended) {
  public static Change of(String truth, String before, String after) {
    Words had = Words.of(truth).sharedWith(Words.of(before));
    Words has = Words.of(truth).sharedWith(Words.of(after));
    Words gained = has.without(had);
    Words lost = had.without(has);
    return new Change(
        Tally.of(truth, before),
        Tally.of(truth, after),
        gained.size(),
        lost.size(),
        lost.numbers().size(),
        gained.numbers().size());
  }

  public static Change sum(List<Change> changes) {
    return changes.stream()
        .reduce(
            new Change(Tally.NONE, Tally.NONE, 0, 0, 0, 0),
            (a, b) ->
                new Change(
                    a.before.plus(b.before),
                    a.after.plus(b.after),
                    a.gained + b.gained,
                    a.lost + b.lost,
                    a.numbersBroken + b.numbersBroken,
                    a.numbersMended + b.numbersMended));
  }

  /** Points of CER; below zero is better. */
  public double cerChange() {
    return after.cer() - before.cer();
  }
}
