package dev.scanwash.catalog;

import dev.scanwash.scan.Origin;
import dev.scanwash.scan.ScanInfo;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/**
 * The uploads that have no outcome yet. A server leases one while it works on it, so any other
 * takes over those of a server that has died.
 */
public record UploadQueue(Handle sql) {
  private static final String SELECT = "select body from uploads";
  private static final RowMapper<Upload> MAPPER =
      (row, unused) -> Columns.parse(row.getString(1), Upload.class);

  /**
   * An upload whose lease has ended.
   *
   * @param accepted false if its bytes never arrived in full
   * @param sendings how often it has been sent to a stream
   */
  public record Due(Upload upload, boolean accepted, int sendings) {}

  /** Takes a place in the queue for an upload whose bytes are about to arrive. */
  public void reserve(Upload upload, Instant until) {
    sql.execute(
        "insert into uploads values (?, ?, ?, ?, null, ?, 0, ?) on conflict do nothing",
        upload.name(),
        Columns.key(upload.id()),
        Columns.tenant(upload.metadata().tenant()),
        upload.delivery(),
        until.toEpochMilli(),
        Columns.json(upload));
  }

  /** Says whether it still had its place. */
  public boolean accept(Upload upload) {
    return sql.execute(
            "update uploads set accepted = ?, due = 0, body = ? where name = ?",
            upload.time(),
            Columns.json(upload),
            upload.name())
        > 0;
  }

  /** The oldest that no server is working on. */
  public Optional<Due> due(Instant now) {
    return sql.select(
            "select body, accepted, sendings from uploads where due <= ? order by accepted limit 1",
            now.toEpochMilli())
        .map(
            (row, context) ->
                new Due(MAPPER.map(row, context), row.getObject(2) != null, row.getInt(3)))
        .findOne();
  }

  public void lease(String name, Instant until) {
    sql.execute("update uploads set due = ? where name = ?", until.toEpochMilli(), name);
  }

  /** Makes a lease last longer, unless it has been given up. */
  public void renew(String name, Instant until) {
    sql.execute(
        "update uploads set due = ? where name = ? and due between 1 and ?",
        until.toEpochMilli(),
        name,
        until.toEpochMilli());
  }

  /** Notes that a stream has it, and when to send it again if no outcome comes. */
  public void noteSent(Upload upload, Instant again) {
    sql.execute(
        "update uploads set due = ?, sendings = sendings + 1 where name = ?",
        again.toEpochMilli(),
        upload.name());
  }

  /** Makes those due that were sent, for the broker may have lost them. */
  public void sendAgain() {
    sql.execute("update uploads set due = 0 where sendings > 0");
  }

  public boolean has(String name) {
    return sql.select(SELECT + " where name = ?", name).map(MAPPER).findOne().isPresent();
  }

  /** Those of an id, with the ones whose bytes are still arriving. */
  public List<Upload> all(String id) {
    return sql.select(SELECT + " where id = ?", Columns.key(id)).map(MAPPER).list();
  }

  /** The latest accepted upload of an id that a tenant may see. */
  public Optional<Upload> latest(String id, @Nullable String viewer) {
    return sql.select(
            SELECT
                + Columns.whereTenant(viewer)
                + " and id = ? and accepted is not null order by accepted desc limit 1",
            Columns.key(id))
        .map(MAPPER)
        .findOne();
  }

  /** Of one tenant, or with null of all. */
  public long count(@Nullable String tenant) {
    return sql.select("select count(*) from uploads" + Columns.whereTenant(tenant))
        .mapTo(long.class)
        .one();
  }

  List<Upload> selected(Selection selection, int most) {
    return selection.rows(sql, SELECT, MAPPER, most);
  }

  /**
   * Ends the upload that a scan came in, if it came in one. An earlier release gave its records
   * another delivery, so those are known by their time.
   */
  public void settle(ScanInfo scan) {
    Origin origin = scan.origin();
    if (origin != null) {
      sql.select(
              SELECT + " where id = ? and (delivery = ? or accepted = ?)",
              Columns.key(scan.id()),
              origin.delivery(),
              origin.sent())
          .map(MAPPER)
          .list()
          .forEach(this::remove);
    }
  }

  /** Its files are left to the outbox. */
  public void remove(Upload upload) {
    sql.execute("delete from uploads where name = ?", upload.name());
    new Outbox(sql).add(Outbox.Kind.DELETE_UPLOAD, upload.id(), upload.name(), upload);
  }
}
