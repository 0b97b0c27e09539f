package dev.scanwash.scan;

import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param problem why its content could not be fetched, in which case it has none
 */
public record Scan(Ticket ticket, byte[] content, @Nullable Problem problem) {
  /** A scan with the given id and the file's own bytes. */
  public static Scan of(String id, byte[] content) {
    return new Scan(Ticket.of(id, null, null, null), content, null);
  }

  /** Reads a file and its true text. */
  public static Scan of(ScanFile file, Limits limits) {
    try {
      return new Scan(
          Ticket.of(file.id(), file.truth().orElse(null), null, null), file.content(limits), null);
    } catch (Rejection e) {
      return failed(Ticket.of(file.id(), null, null, null), Problem.of(e));
    }
  }

  public static Scan failed(Ticket ticket, Problem problem) {
    return new Scan(ticket, new byte[0], problem);
  }

  /** The same scan, to be scored against a true text. */
  public Scan withTruth(String truth) {
    return new Scan(
        Ticket.of(ticket.id(), truth, ticket.lang(), ticket.origin()), content, problem);
  }
}
