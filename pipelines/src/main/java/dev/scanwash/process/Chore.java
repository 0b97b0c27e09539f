package dev.scanwash.process;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * Work that is repeated at an interval, or less often if it would take more than a small share of
 * the time.
 */
public final class Chore {
  private static final int USUAL_RESTS = 100;

  private final Duration interval;
  private final int rests;
  private Instant due = Instant.MIN;

  /** The work itself. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException;
  }

  public Chore(Duration interval) {
    this(interval, USUAL_RESTS);
  }

  /** Takes one part in so many of a core, at most. */
  public Chore(Duration interval, int rests) {
    this.interval = interval;
    this.rests = rests;
  }

  public void runIfDue(Instant now, Work work) throws IOException {
    if (!now.isBefore(due)) {
      long start = System.nanoTime();
      work.run();
      due =
          now.plus(
              Collections.max(
                  List.of(interval, Duration.ofNanos(rests * (System.nanoTime() - start)))));
    }
  }

  public void makeDue() {
    due = Instant.MIN;
  }
}
