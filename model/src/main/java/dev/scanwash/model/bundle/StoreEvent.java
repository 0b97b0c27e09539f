package dev.scanwash.model.bundle;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * A change of the live model.
 *
 * @param time an ISO-8601 instant
 * @param action {@code promote} or {@code rollback}
 * @param from the model that was live before
 */
public record StoreEvent(
    String time, String action, String from, String to, String by, String reason) {
  /** Who asks for a change, and why. */
  public record Cause(String by, String reason, Instant time) {
    /** This process's user, now. */
    public static Cause of(String reason) {
      return new Cause(System.getProperty("user.name"), reason, Instant.now());
    }

    public Cause by(String someone) {
      return new Cause(someone, reason, time);
    }

    StoreEvent event(String action, String from, String to) {
      return new StoreEvent(
          time.truncatedTo(ChronoUnit.MILLIS).toString(), action, from, to, by, reason);
    }
  }
}
