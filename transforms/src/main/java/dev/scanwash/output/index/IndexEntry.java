package dev.scanwash.output.index;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What one outcome's file holds from some moment on. With neither a result nor a reject, the file
 * is gone.
 *
 * @param file relative to the output folder
 * @param at in microseconds since 1970; a file's latest entry is the one that counts
 * @param result with its corrections, and without the words of its pages
 */
public record IndexEntry(String file, long at, @Nullable Result result, @Nullable Reject reject) {
  private static final AtomicLong LATEST = new AtomicLong();

  public static IndexEntry of(String file, Result result) {
    return new IndexEntry(file, now(), result.withoutWords(), null);
  }

  public static IndexEntry of(String file, Reject reject) {
    return new IndexEntry(file, now(), null, reject);
  }

  public static IndexEntry gone(String file) {
    return new IndexEntry(file, now(), null, null);
  }

  /** The time of its scan's arrival, in milliseconds since 1970. */
  public long arrival() {
    Filing filing = result != null ? result.filing() : reject != null ? reject.filing() : null;
    return requireNonNullElse(filing, Filing.UNKNOWN).time();
  }

  /** The same, as known at an earlier moment. */
  IndexEntry asOf(long moment) {
    return new IndexEntry(file, moment, result, reject);
  }

  boolean exists() {
    return result != null || reject != null;
  }

  /** The time, which never stands still or goes back within a process. */
  public static long now() {
    long clock = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    return LATEST.updateAndGet(last -> Math.max(last + 1, clock));
  }
}
