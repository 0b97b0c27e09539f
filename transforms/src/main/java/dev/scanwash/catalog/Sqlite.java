package dev.scanwash.catalog;

import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.storage.Locks;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import javax.sql.DataSource;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.ThreadUtils;
import org.jdbi.v3.core.Handle;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** A catalog in a file, for the processes of one machine. */
final class Sqlite implements Database {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration LONGEST_READ = Duration.ofMinutes(10);
  private static final Duration BRIEFLY = Duration.ofMillis(200);

  /** Each lock is a file, so there are only enough for threads to meet seldom. */
  private static final int LOCKS = 16;

  private static final String WORD_INDEX =
      """
      create virtual table words using fts5 (terms, content = outcomes, content_rowid = seq, detail = none, columnsize = 0);
      insert into words (words, rank) values ('secure-delete', 1);
      create trigger words_added after insert on outcomes begin
        insert into words (rowid, terms) values (new.seq, new.terms);
      end;
      create trigger words_removed after delete on outcomes begin
        insert into words (words, rowid, terms) values ('delete', old.seq, old.terms);
      end;
      create trigger words_changed after update of terms on outcomes when old.terms <> new.terms begin
        insert into words (words, rowid, terms) values ('delete', old.seq, old.terms);
        insert into words (rowid, terms) values (new.seq, new.terms);
      end;
      """;

  private final Path file;
  private final MachineLease lease;

  Sqlite(Path file) throws IOException {
    this.file = file;
    lease = new MachineLease(file);
  }

  @Override
  public DataSource source() {
    var config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    config.setBusyTimeout((int) PATIENCE.toMillis());
    config.enforceForeignKeys(true);
    config.setGetGeneratedKeys(false);
    var source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + file.toUri());
    return source;
  }

  @Override
  public Map<String, String> placeholders() {
    return Map.of(
        "serial",
        "integer primary key autoincrement",
        "key",
        "text",
        "clustered",
        "without rowid",
        "wordIndex",
        WORD_INDEX);
  }

  @Override
  public boolean hasTables(Handle sql) {
    return sql.select("select count(*) from sqlite_schema where name = 'catalog'")
            .mapTo(int.class)
            .one()
        > 0;
  }

  @Override
  public <T> T exclusively(Handle sql, String group, String key, IOSupplier<T> work)
      throws IOException {
    return Locks.holding(
        Path.of(file + "-locks", group + "-" + Math.floorMod(key.hashCode(), LOCKS)), work);
  }

  /** Its transactions always do. */
  @Override
  public void freeze(Handle sql) {}

  @Override
  public String havingTerms() {
    return "select rowid as seq from words where words match :terms";
  }

  @Override
  public boolean hasStatistics() {
    return false;
  }

  /**
   * Deleted rows are zeroed in the file, but stay in the write-ahead log until that is emptied.
   * Writers wait while this waits for a long reader, so it tries only briefly each time.
   */
  @Override
  public void scrub(Handle sql) {
    Instant deadline = Instant.now().plus(LONGEST_READ);
    sql.execute("pragma busy_timeout = " + BRIEFLY.toMillis());
    try {
      while (sql.select("pragma wal_checkpoint(truncate)").mapTo(int.class).one() != 0) {
        if (Instant.now().isAfter(deadline)) {
          throw new ScanwashException(
              "Another process is still reading "
                  + file
                  + ", so its log keeps what was erased; try again.");
        }
        ThreadUtils.sleepQuietly(BRIEFLY);
      }
    } finally {
      sql.execute("pragma busy_timeout = " + PATIENCE.toMillis());
    }
  }

  @Override
  public void backUp(Handle sql, Path copy) {
    sql.execute("vacuum into ?", copy.toString());
  }

  @Override
  public void close() {
    lease.close();
  }
}
