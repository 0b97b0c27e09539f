package dev.scanwash.catalog;

import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** How many outcomes each tenant has, and which names of metadata they use. */
public record Counts(Handle sql) {
  /** Takes in a row that has come, or with a sign of -1 one that is about to go. */
  void add(OutcomeRow row, int sign, long edit) {
    String tenant = Columns.tenant(row.tenant());
    int rejected = row.reject() == null ? 0 : 1;
    // An id with both a result and a later reject is one scan in a list.
    int twins =
        sql.select(
                "select count(*) from outcomes where name = ? and rejected = ? and tenant = ?",
                Columns.key(row.name()),
                1 - rejected,
                tenant)
            .mapTo(int.class)
            .one();
    sql.execute(
        """
        insert into tenants (tenant, scans, to_review, rejected) values (?, ?, ?, ?)
        on conflict (tenant) do update set scans = tenants.scans + excluded.scans,
          to_review = tenants.to_review + excluded.to_review,
          rejected = tenants.rejected + excluded.rejected""",
        tenant,
        sign * (1 - twins),
        row.state() == Filter.State.REVIEW ? sign : 0,
        sign * rejected);
    for (String name : row.metadata().keySet()) {
      sql.execute(
          """
          insert into metadata_names values (?, ?, ?, ?)
          on conflict (tenant, name) do update set uses = metadata_names.uses + excluded.uses""",
          tenant,
          Columns.key(name),
          sign,
          edit);
    }
  }

  /** Drops the names of a removed row that no other uses. */
  void dropUnusedNames(OutcomeRow row) {
    for (String name : row.metadata().keySet()) {
      sql.execute(
          "delete from metadata_names where tenant = ? and name = ? and uses = 0",
          Columns.tenant(row.tenant()),
          Columns.key(name));
    }
  }

  /**
   * The numbers {@code all}, {@code review} and {@code rejected}, of a tenant or with null of all.
   */
  public Map<String, Long> of(@Nullable String tenant) {
    return sql.select(
            "select sum(scans), sum(to_review), sum(rejected) from tenants"
                + Columns.whereTenant(tenant))
        .map(
            (row, unused) ->
                Map.of("all", row.getLong(1), "review", row.getLong(2), "rejected", row.getLong(3)))
        .one();
  }

  /** In the order in which they first came. */
  public List<String> metadataNames(@Nullable String tenant, int most) {
    return sql.select(
            "select name from metadata_names"
                + Columns.whereTenant(tenant)
                + " group by name  order by min(since), name limit ?",
            most)
        .mapTo(String.class)
        .list();
  }
}
