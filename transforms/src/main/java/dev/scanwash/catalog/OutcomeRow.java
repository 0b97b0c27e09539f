package dev.scanwash.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.util.Map;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/**
 * A result or a reject in the catalog. Results have no words here.
 *
 * @param stem how the names of its files start
 * @param stored what was read, with its corrections listed but not applied
 * @param shown the same as it now stands
 */
public record OutcomeRow(
    long seq,
    String stem,
    @Nullable Result stored,
    @Nullable Result shown,
    @Nullable Reject reject) {
  static final String COLUMNS = "o.seq, o.rejected, o.stem, o.body, o.shown";

  static final RowMapper<OutcomeRow> MAPPER =
      (row, unused) -> {
        if (row.getInt(2) == 1) {
          return new OutcomeRow(
              row.getLong(1),
              row.getString(3),
              null,
              null,
              Columns.parse(row.getString(4), Reject.class));
        }
        Result stored = Columns.parse(row.getString(4), Result.class);
        String shown = row.getString(5);
        return new OutcomeRow(
            row.getLong(1),
            stored.stem(),
            stored,
            shown == null ? stored : Columns.parse(shown, Result.class),
            null);
      };

  /** What lists and tables call it: a result's stem, or a reject's id. */
  public String name() {
    return reject == null ? stem : reject.id();
  }

  public String id() {
    return reject == null ? requireNonNull(stored).id() : reject.id();
  }

  public @Nullable String tenant() {
    return reject == null ? requireNonNull(stored).tenant() : reject.tenant();
  }

  public Map<String, String> metadata() {
    return requireNonNullElse(
        reject == null ? requireNonNull(stored).metadata() : reject.metadata(), Map.of());
  }

  public @Nullable String original() {
    return reject == null ? requireNonNull(stored).original() : reject.original();
  }

  public Filing arrival() {
    return reject == null ? requireNonNull(stored).arrival() : reject.arrival();
  }

  /** Whether it may be shown to a tenant, or with null to one who sees all. */
  public boolean isVisibleTo(@Nullable String viewer) {
    return viewer == null || viewer.equals(tenant());
  }

  Filter.State state() {
    return shown == null
        ? Filter.State.REJECTED
        : shown.needsReview() ? Filter.State.REVIEW : Filter.State.PASSED;
  }
}
