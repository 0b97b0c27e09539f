package dev.scanwash.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Sha256;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Remembers by their hashes which ids were forgotten when, so that a scan under way does not come
 * back.
 */
public record ForgottenIds(Handle sql) {
  /** Well beyond the week for which Kafka keeps a record by default. */
  public static final Duration LIFE = Duration.ofDays(35);

  /**
   * One id, or all that begin alike.
   *
   * @param length of the beginning; absent for a whole id
   * @param time in milliseconds since 1970
   */
  public record Mark(String hash, @Nullable Integer length, long time) {}

  private static String hashOf(String text) {
    return Sha256.of(text).substring(0, 24);
  }

  public void add(Selection selection, long time) {
    selection.ids().forEach(id -> add(new Mark(hashOf(id), null, time), selection.scope()));
    selection
        .prefixes()
        .forEach(prefix -> add(new Mark(hashOf(prefix), prefix.length(), time), selection.scope()));
  }

  /** For the scans of any tenant. */
  public void add(Mark mark) {
    add(mark, "*");
  }

  private void add(Mark mark, String tenant) {
    sql.execute(
        "insert into forgotten values (?, ?, ?, ?) on conflict (hash, length, tenant) do update set at = excluded.at where excluded.at > forgotten.at",
        mark.hash,
        requireNonNullElse(mark.length, 0),
        tenant,
        mark.time);
  }

  /** A scan that was sent after its id was forgotten is a new one. */
  public boolean has(String id, @Nullable String tenant, long sent) {
    Stream<String> beginnings =
        sql
            .select("select distinct length from forgotten where length > 0")
            .mapTo(int.class)
            .list()
            .stream()
            .filter(length -> length <= id.length())
            .map(length -> id.substring(0, length));
    return sql.createQuery(
            "select hash, length from forgotten where hash in (<hashes>) and tenant in ('*', :tenant) and at >= :sent")
        .bindList(
            "hashes", Stream.concat(Stream.of(id), beginnings).map(ForgottenIds::hashOf).toList())
        .bind("tenant", Columns.tenant(tenant))
        .bind("sent", sent)
        .map((row, unused) -> row.getInt(2) > 0 || row.getString(1).equals(hashOf(id)))
        .list()
        .contains(true);
  }

  public void drop(Instant before) {
    sql.execute("delete from forgotten where at < ?", before.toEpochMilli());
  }
}
