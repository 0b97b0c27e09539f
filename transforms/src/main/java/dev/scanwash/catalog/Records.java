package dev.scanwash.catalog;

import java.time.Duration;
import org.jdbi.v3.core.Handle;

/** The catalog's tables, through one connection. */
public final class Records {
  /** A clock that is further ahead than this was wrong, and is not followed. */
  private static final Duration GREATEST_SKEW = Duration.ofMinutes(10);

  private final Handle sql;
  private final Database database;

  Records(Handle sql, Database database) {
    this.sql = sql;
    this.database = database;
  }

  /**
   * What the catalog knows of itself.
   *
   * @param imported whether the results that its folder had before it have all been taken in
   * @param edits grows with each change to an outcome
   * @param tabled what that was when the tables were last written
   */
  public record State(String id, boolean imported, long edits, long tabled) {}

  public State state() {
    return sql.select("select id, imported, edits, tabled from catalog")
        .map(
            (row, unused) ->
                new State(row.getString(1), row.getInt(2) == 1, row.getLong(3), row.getLong(4)))
        .one();
  }

  public void noteImported(boolean whole) {
    sql.execute("update catalog set imported = ?", whole ? 1 : 0);
  }

  public void noteTabled(long edits) {
    sql.execute("update catalog set tabled = ?", edits);
  }

  /** The time, but later than any that it gave before, though the machines' clocks differ. */
  public long tick() {
    long last = sql.select("select clock from catalog").mapTo(long.class).one();
    long now = System.currentTimeMillis();
    long time = last - now > GREATEST_SKEW.toMillis() ? now : Math.max(last + 1, now);
    sql.execute("update catalog set clock = ?", time);
    return time;
  }

  public Outcomes outcomes() {
    return new Outcomes(sql);
  }

  /** The changes to outcomes, with all that follows from each. */
  public Decisions decisions() {
    return new Decisions(this, new OutcomeWriter(sql));
  }

  public Search search(Filter filter) {
    return new Search(sql, database, filter);
  }

  public Counts counts() {
    return new Counts(sql);
  }

  public Scans scans() {
    return new Scans(sql);
  }

  public LearntShops shops() {
    return new LearntShops(sql, database);
  }

  public Changes changes() {
    return new Changes(sql);
  }

  public ForgottenIds forgotten() {
    return new ForgottenIds(sql);
  }

  public UploadQueue uploads() {
    return new UploadQueue(sql);
  }

  public Outbox outbox() {
    return new Outbox(sql);
  }
}
