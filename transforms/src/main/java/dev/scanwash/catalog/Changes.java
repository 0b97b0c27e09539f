package dev.scanwash.catalog;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The feed of changes. Writers take turns, so no change commits behind a later one. */
public record Changes(Handle sql) {
  /** What has happened to a scan. */
  enum Kind {
    READ,
    CORRECTED,
    REJECTED,
    FORGOTTEN
  }

  /** One change. */
  public record Change(String id, String change) {}

  /** Some changes, and the cursor after the last of them. */
  public record Page(List<Change> changes, String next) {}

  void add(Kind kind, OutcomeRow row) {
    add(kind, row.id(), row.name(), row.tenant());
  }

  void add(Kind kind, String id, String name, @Nullable String tenant) {
    long number =
        sql.select(
                "insert into tenants (tenant, changes) values (?, 1) on conflict (tenant) do update set changes = tenants.changes + 1 returning changes",
                Columns.tenant(tenant))
            .mapTo(long.class)
            .one();
    sql.execute(
        "insert into changes (tenant, tenant_seq, id, name, change, at) values (?, ?, ?, ?, ?, ?)",
        Columns.tenant(tenant),
        number,
        Columns.key(id),
        Columns.key(name),
        kind.name().toLowerCase(Locale.ROOT),
        System.currentTimeMillis());
  }

  /** Of one tenant, or with null of all. The first change follows 0. */
  public Page after(long cursor, @Nullable String tenant, int most) {
    String number = tenant == null ? "seq" : "tenant_seq";
    List<Map.Entry<Long, Change>> found =
        sql.select(
                "select "
                    + number
                    + ", name, change from changes"
                    + Columns.whereTenant(tenant)
                    + " and "
                    + number
                    + " > ? order by "
                    + number
                    + " limit ?",
                cursor,
                most)
            .map(
                (row, unused) ->
                    Map.entry(row.getLong(1), new Change(row.getString(2), row.getString(3))))
            .list();
    return new Page(
        found.stream().map(Map.Entry::getValue).toList(),
        Long.toString(found.isEmpty() ? cursor : found.get(found.size() - 1).getKey()));
  }

  /** Drops all that the feed has of the ids that were forgotten before some time. */
  public void dropForgotten(Instant before) {
    sql.execute(
        """
        delete from changes where seq in (
          select old.seq from changes gone join changes old
            on old.id = gone.id and old.tenant = gone.tenant and old.seq <= gone.seq
          where gone.change = 'forgotten' and gone.at < ?
            and (gone.name = gone.id or old.name = gone.name))""",
        before.toEpochMilli());
  }
}
