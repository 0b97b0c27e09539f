package dev.scanwash.catalog;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Looks up results and rejects. */
public record Outcomes(Handle sql) {
  static final String SELECT = "select " + OutcomeRow.COLUMNS + " from outcomes o";

  /** The result whose files have a stem. */
  public Optional<OutcomeRow> result(String stem) {
    return where("name = ? and rejected = 0", Columns.key(stem)).stream().findFirst();
  }

  /** The result of some bytes that came under an id, wherever its files are now. */
  public Optional<OutcomeRow> result(String id, String sha256) {
    return where("id = ? and sha256 = ? and rejected = 0", Columns.key(id), sha256).stream()
        .findFirst();
  }

  public Optional<OutcomeRow> reject(String id) {
    return where("name = ? and rejected = 1", Columns.key(id)).stream().findFirst();
  }

  /** A name's reject, which is kept only while it is the later one, and then its result. */
  public List<OutcomeRow> named(String name) {
    return where("name = ? order by rejected desc", Columns.key(name));
  }

  /** The latest outcome of a name that a tenant may see. */
  public Optional<OutcomeRow> latest(String name, @Nullable String viewer) {
    return named(name).stream().filter(row -> row.isVisibleTo(viewer)).findFirst();
  }

  /** Whether any scan that came under an id is not a tenant's. */
  public boolean hasOthers(String id, String tenant) {
    return !where("id = ? and tenant <> ? limit 1", Columns.key(id), Columns.tenant(tenant))
        .isEmpty();
  }

  public Optional<OutcomeRow> at(long seq) {
    return where("seq = ?", seq).stream().findFirst();
  }

  /** The results that name a stem as their first scan. */
  List<OutcomeRow> duplicatesOf(String stem) {
    return where(
        "seq in (select outcome from receipts where duplicate_of = ?) order by seq",
        Columns.key(stem));
  }

  /** The results that were put under {@code replaced/} between two numbers of edits. */
  public List<OutcomeRow> replacedBetween(long after, long upTo) {
    return where("name <> id and filed > ? and filed <= ? order by filed", after, upTo);
  }

  /** Some of a model's results, or with null of all outcomes, that follow a {@code seq}. */
  public List<OutcomeRow> after(long seq, @Nullable String model, int most) {
    return model == null
        ? where("seq > ? order by seq limit ?", seq, most)
        : where("seq > ? and model = ? order by seq limit ?", seq, model, most);
  }

  List<OutcomeRow> selected(Selection selection, int most) {
    return selection.rows(sql, SELECT, OutcomeRow.MAPPER, most);
  }

  /** The results that a person has seen, of one tenant or with null of all. Close it. */
  public Stream<OutcomeRow> corrected(@Nullable String tenant) {
    return sql
        .select(SELECT + Columns.whereTenant(tenant) + " and corrected = 1")
        .setFetchSize(Search.FETCHED)
        .map(OutcomeRow.MAPPER)
        .stream();
  }

  private List<OutcomeRow> where(String condition, Object... values) {
    return sql.select(SELECT + " where " + condition, values).map(OutcomeRow.MAPPER).list();
  }
}
