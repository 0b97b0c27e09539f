package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Result;
import java.util.Arrays;
import java.util.List;

/** The headers {@code If-Match} and {@code If-None-Match} of a request that changes something. */
record Preconditions(Exchange exchange) {
  /** It changes with the scan, its reading and its corrections, and not with a learnt shop. */
  static String eTag(OutcomeRow row) {
    Result stored = row.stored();
    Object state =
        stored == null
            ? requireNonNull(row.reject())
            : Arrays.asList(stored.sha256(), stored.extractions(), stored.corrections());
    return '"' + Sha256.of(Json.write(state)).substring(0, 20) + '"';
  }

  /**
   * Checks them against all that an id has. An upload that waits is a change that the client has
   * not seen.
   *
   * @param own the name of the request's own upload, or nothing
   */
  void check(Records records, String id, String own) {
    String viewer = exchange.caller().tenant();
    boolean waits =
        records.uploads().all(id).stream()
            .anyMatch(
                upload ->
                    !upload.name().equals(own)
                        && (viewer == null || viewer.equals(upload.metadata().tenant())));
    List<OutcomeRow> rows =
        records.outcomes().named(id).stream().filter(row -> row.isVisibleTo(viewer)).toList();
    check(waits || !rows.isEmpty(), waits ? List.of() : rows);
  }

  void check(OutcomeRow result) {
    check(true, List.of(result));
  }

  private void check(boolean exists, List<OutcomeRow> current) {
    if (exchange.header("If-Match").filter(tags -> !match(tags, exists, current)).isPresent()) {
      throw new Problem(
          412, "The scan or its correction has changed since you fetched it; fetch it again.");
    }
    if (exchange.header("If-None-Match").filter(tags -> match(tags, exists, current)).isPresent()) {
      throw new Problem(412, "The id is taken.");
    }
  }

  /** A proxy that compresses makes a tag weak, so that is passed over. */
  private static boolean match(String tags, boolean exists, List<OutcomeRow> current) {
    return tags.strip().equals("*")
        ? exists
        : current.stream().anyMatch(row -> tags.contains(eTag(row).replace("\"", "")));
  }
}
