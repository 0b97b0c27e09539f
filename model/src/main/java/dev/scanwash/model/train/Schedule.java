package dev.scanwash.model.train;

import java.util.stream.IntStream;

/**
 * How long a run lasts, and how fast it learns on the way: a short warm-up, a constant rate, and
 * then a linear decay over the second half.
 *
 * @param steps the length of the run, or 0 until the clock has decided it
 * @param seconds the time limit
 */
public record Schedule(int steps, double seconds) {
  private static final int WARM_UP_STEPS = 30;

  /** The share of the time that is planned for. The rest is for a second half that runs slower. */
  private static final double PLANNED = 0.96;

  private static final int CANDIDATES = 4;

  /**
   * Fixes the length of a timed run when its first half is over. Nothing before then depends on the
   * length, so a run that is given the same number of steps from the start is the same run.
   *
   * @param pace the seconds that a step has lately taken
   */
  Schedule settled(int done, double elapsed, double pace) {
    return steps == 0 && done > 0 && elapsed + done * pace >= PLANNED * seconds
        ? new Schedule(2 * done, seconds)
        : this;
  }

  boolean isOver(int done, double elapsed) {
    return done > 0 && (elapsed >= seconds || (steps > 0 && done >= steps));
  }

  /** The factor on the learning rate at a step. */
  public double rateFactor(int index) {
    double warmUp = Math.min(1, (index + 1.0) / WARM_UP_STEPS);
    return steps == 0 ? warmUp : warmUp * Math.min(1, 2.0 * (steps - index) / steps);
  }

  /** Candidates are taken at even intervals from half way to the end. */
  boolean yieldsCandidate(int done) {
    return IntStream.range(0, CANDIDATES)
        .anyMatch(i -> done == steps - i * steps / (2 * (CANDIDATES - 1)));
  }
}
