package dev.scanwash.scan;

import org.slf4j.LoggerFactory;

/** A rejection as data. */
public record Problem(String code, String message) {
  /** Anything but a rejection is a fault of ours, but it still must not stop the other scans. */
  public static Problem of(RuntimeException failure) {
    if (failure instanceof Rejection rejection) {
      return new Problem(rejection.code().id(), String.valueOf(rejection.getMessage()));
    }
    LoggerFactory.getLogger(Problem.class).error("A scan failed unexpectedly", failure);
    return new Problem(
        Rejection.Code.INTERNAL.id(),
        "scanwash failed on this scan (" + failure + "); please report it, with the log.");
  }
}
