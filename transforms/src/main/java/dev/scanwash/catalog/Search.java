package dev.scanwash.catalog;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.SqlStatements;

/** The outcomes that pass a filter, a page at a time or as a stream. */
public final class Search {
  /** Rows that a stream holds at once. */
  static final int FETCHED = 500;

  /** So many outcomes are quickly fetched and sorted. */
  private static final int FEW = 500;

  private static final int SAMPLE = 400;

  /** If so many of a sample pass, a page is soon found by going through the outcomes in order. */
  private static final int DENSE = 8;

  private final Handle sql;
  private final Database database;
  private final Filter filter;
  private final Map<String, Object> values = new HashMap<>();

  /** What a list is sorted by. Ties go by id. */
  public enum Order {
    ID("name"),
    DATE("day"),
    TOTAL("total"),
    MERCHANT("merchant"),
    ARRIVAL("arrival");

    private final String column;

    Order(String column) {
      this.column = column;
    }

    private boolean isNumeric() {
      return this == TOTAL || this == ARRIVAL;
    }

    private Object parse(String value) {
      return isNumeric() ? (Object) Long.valueOf(value) : Columns.key(value);
    }
  }

  /** The last outcome of a page: the value that it is sorted by, and what breaks a tie. */
  public record Cursor(String value, String name, int rejected) {
    /** Whether it could be of a list in some order. */
    public boolean fits(Order order) {
      return name != null
          && value != null
          && (!order.isNumeric() || new BigInteger(value).bitLength() < Long.SIZE);
    }
  }

  /** Some outcomes, and where the next page starts if there is one. */
  public record Page(List<OutcomeRow> rows, Optional<Cursor> next) {}

  Search(Handle sql, Database database, Filter filter) {
    this.sql = sql;
    this.database = database;
    this.filter = filter;
  }

  /**
   * A page of a list. Unless the filter names a state, an id's later reject stands for its result.
   */
  public Page page(Order order, boolean descending, Optional<Cursor> after, int most) {
    List<String> conditions = conditions();
    if (filter.state() == null) {
      conditions.add(
          "(o.rejected = 1 or not exists (select 1 from outcomes later where later.name = o.name and later.rejected = 1 and later.tenant = o.tenant))");
    }
    String column = "o." + order.column;
    after.ifPresent(
        last -> {
          String beyond = descending ? " <" : " >";
          conditions.add("(" + column + ", o.name)" + beyond + "= (:value, :name)");
          conditions.add(
              "not ("
                  + column
                  + " = :value and o.name = :name and :rejected"
                  + beyond
                  + "= o.rejected)");
          values.putAll(
              Map.of(
                  "value",
                  order.parse(last.value),
                  "name",
                  Columns.key(last.name),
                  "rejected",
                  last.rejected));
        });
    String sorting =
        Stream.of(column, "o.name", "o.rejected")
            .distinct()
            .map(each -> each + (descending ? " desc" : ""))
            .collect(joining(", "));
    List<Map.Entry<OutcomeRow, Cursor>> found =
        query(", " + column + ", o.name", conditions, sorting + " limit " + (most + 1))
            .map(
                (row, context) ->
                    Map.entry(
                        OutcomeRow.MAPPER.map(row, context),
                        new Cursor(row.getString(6), row.getString(7), row.getInt(2))))
            .list();
    return new Page(
        found.stream().limit(most).map(Map.Entry::getKey).toList(),
        found.size() > most ? Optional.of(found.get(most - 1).getValue()) : Optional.empty());
  }

  /** All of them by id, with a result before its id's reject. Close it. */
  public Stream<OutcomeRow> byId() {
    return query("", conditions(), "o.name, o.rejected").map(OutcomeRow.MAPPER).stream();
  }

  /** All of them, from the last to arrive. Close it. */
  public Stream<OutcomeRow> latestFirst() {
    return query("", conditions(), "o.arrival desc, o.name desc").map(OutcomeRow.MAPPER).stream();
  }

  private Query query(String further, List<String> conditions, String sorting) {
    return bound(
            "select "
                + OutcomeRow.COLUMNS
                + further
                + " from outcomes o where "
                + String.join(" and ", conditions)
                + " order by "
                + sorting)
        .setFetchSize(FETCHED);
  }

  private List<String> conditions() {
    List<String> conditions = new ArrayList<>(List.of("true"));
    List<String> plain = new ArrayList<>();
    if (filter.tenant() != null) {
      plain.add("o.tenant = '" + Columns.tenant(filter.tenant()) + "'");
      conditions.add("o.tenant <> ''"); // Or its indexes do not apply.
    }
    if (filter.state() != null) {
      plain.add("o.state = '" + filter.state().column() + "'");
    }
    List<String> terms = Terms.of(filter);
    if (!terms.isEmpty()) {
      values.put("terms", String.join(" ", terms));
      conditions.add(among(database.havingTerms(), holding("o.terms", terms.stream()), plain));
    }
    if (filter.hasRange()) {
      String receipts = "select outcome from receipts r where " + rangeOfReceipts();
      conditions.add(among(receipts, "exists (" + receipts + " and r.outcome = o.seq)", plain));
    }
    conditions.addAll(plain);
    return conditions;
  }

  private String rangeOfReceipts() {
    Map<String, Object> limits = new TreeMap<>();
    Optional.ofNullable(filter.from()).ifPresent(day -> limits.put("r.day >=", day.toString()));
    Optional.ofNullable(filter.to()).ifPresent(day -> limits.put("r.day <=", day.toString()));
    Optional.ofNullable(filter.min())
        .ifPresent(min -> limits.put("r.total >=", Columns.thousandths(min)));
    Optional.ofNullable(filter.max())
        .ifPresent(max -> limits.put("r.total <=", Columns.thousandths(max)));
    List<String> conditions = new ArrayList<>();
    limits.forEach(
        (comparison, limit) -> {
          String name = "limit" + conditions.size();
          values.put(name, limit);
          conditions.add(comparison + " :" + name);
        });
    conditions.add(
        holding("r.merchant_terms", Terms.merchant(requireNonNullElse(filter.merchant(), ""))));
    return String.join(" and ", conditions);
  }

  /** Terms are hashes, and need no escaping. */
  private static String holding(String column, Stream<String> terms) {
    return Stream.concat(Stream.of("true"), terms.map(term -> column + " like '% " + term + " %'"))
        .collect(joining(" and "));
  }

  /**
   * The condition that an outcome is among some. SQLite cannot tell how many those are, so they are
   * counted or sampled. A plus before a column keeps it from that column's index.
   *
   * @param set selects their {@code seq}
   * @param check says the same of one outcome
   * @param plain the conditions on other columns, whose indexes must not win over a small set
   */
  private String among(String set, String check, List<String> plain) {
    if (database.hasStatistics()) {
      return "o.seq in (" + set + ")";
    }
    if (count("(" + set + " limit " + FEW + ")") < FEW) {
      plain.replaceAll(condition -> "+" + condition);
      return "o.seq in (" + set + ")";
    }
    String first =
        "(select 1 from (select seq, terms from outcomes order by name limit "
            + SAMPLE
            + ") o where "
            + check
            + " limit "
            + DENSE
            + ")";
    return count(first) < DENSE ? "+o.seq in (" + set + ")" : check;
  }

  private int count(String rows) {
    return bound("select count(*) from " + rows).mapTo(int.class).one();
  }

  /** Which values a query needs depends on the way that was chosen. */
  private Query bound(String query) {
    return sql.createQuery(query)
        .configure(SqlStatements.class, it -> it.setUnusedBindingAllowed(true))
        .bindMap(values);
  }
}
