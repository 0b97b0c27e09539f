package dev.scanwash.scan;

import org.jspecify.annotations.Nullable;

/** What became of a scan: either a result or a reject. */
public record Outcome(Ticket ticket, @Nullable Result result, @Nullable Reject reject) {
  public static Outcome of(Ticket ticket, Result result) {
    return new Outcome(ticket.withoutTruth(), result, null);
  }

  public static Outcome of(Ticket ticket, Problem problem) {
    return new Outcome(ticket.withoutTruth(), null, Reject.of(ticket, problem));
  }
}
