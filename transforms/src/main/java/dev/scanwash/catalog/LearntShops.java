package dev.scanwash.catalog;

import dev.scanwash.review.Shops;
import dev.scanwash.scan.Result;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** The names that corrections have given to shops, for each tenant. */
public final class LearntShops {
  /** Very many names end alike, so of the shops with one term only the latest are looked at. */
  private static final int COMPARED = 100;

  private final Handle sql;
  private final Database database;

  LearntShops(Handle sql, Database database) {
    this.sql = sql;
    this.database = database;
  }

  /** Those of its tenant that may name one of a result's receipts. */
  public Shops near(Result result) {
    String tenant = Columns.tenant(result.tenant());
    List<String> terms = Shops.keysOf(result).map(key -> Terms.shop(tenant, key)).toList();
    if (terms.isEmpty()) {
      return Shops.NONE;
    }
    return new Shops(
        sql.createQuery(
                """
            select body from shops where tenant = :tenant and seq in (
              select shop from (
                select shop, row_number() over (partition by term order by shop desc) as place
                from shop_terms where term in (<terms>)) ranked
              where place <= :most)
            order by given, seq""")
            .bindList("terms", terms)
            .bind("tenant", tenant)
            .bind("most", COMPARED)
            .map((row, unused) -> Columns.parse(row.getString(1), Shops.Shop.class))
            .list());
  }

  /**
   * Replaces what one scan teaches. The receipts that this may rename are left to the outbox.
   *
   * @param tenant as the catalog holds it: a hash, or empty
   * @param given when a person gave the names, in milliseconds since 1970
   */
  public void replace(
      String id, String sha256, String tenant, List<Shops.Shop> taught, long given) {
    List<Map.Entry<String, Shops.Shop>> old =
        sql.select(
                "select tenant, body from shops where id = ? and sha256 = ? order by seq",
                Columns.key(id),
                sha256)
            .map(
                (row, unused) ->
                    Map.entry(row.getString(1), Columns.parse(row.getString(2), Shops.Shop.class)))
            .list();
    if (old.equals(taught.stream().map(shop -> Map.entry(tenant, shop)).toList())) {
      return;
    }
    sql.execute("delete from shops where id = ? and sha256 = ?", Columns.key(id), sha256);
    Outbox.Kind kind = taught.isEmpty() ? Outbox.Kind.UNNAME : Outbox.Kind.RENAME;
    old.forEach(shop -> later(kind, termsOf(shop.getKey(), shop.getValue())));
    for (Shops.Shop shop : taught) {
      long seq =
          sql.select(
                  "insert into shops (id, sha256, tenant, given, body) values (?, ?, ?, ?, ?) returning seq",
                  Columns.key(id),
                  sha256,
                  tenant,
                  given,
                  Columns.json(shop))
              .mapTo(long.class)
              .one();
      termsOf(tenant, shop)
          .forEach(term -> sql.execute("insert into shop_terms values (?, ?)", term, seq));
      later(kind, termsOf(tenant, shop));
    }
  }

  private static List<String> termsOf(String tenant, Shops.Shop shop) {
    return shop.keys().map(key -> Terms.shop(tenant, key)).distinct().toList();
  }

  private void later(Outbox.Kind kind, List<String> terms) {
    terms.forEach(term -> new Outbox(sql).add(kind, "", term, 0));
  }

  List<Shops.Shop> selected(Selection selection, int most) {
    return selection.rows(
        sql,
        "select body from shops",
        (row, unused) -> Columns.parse(row.getString(1), Shops.Shop.class),
        most);
  }

  /** Some of the results that have a shop's term, in the order of their {@code seq}. */
  List<OutcomeRow> resultsWith(String term, long after, int most) {
    return sql.createQuery(
            Outcomes.SELECT
                + " where seq in (select seq from ("
                + database.havingTerms()
                + ") found where seq > :after order by seq limit :most) and rejected = 0 order by seq")
        .bind("terms", term)
        .bind("after", after)
        .bind("most", most)
        .map(OutcomeRow.MAPPER)
        .list();
  }
}
