package dev.scanwash.catalog;

import dev.scanwash.model.core.ScanwashException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.apache.commons.io.function.IOSupplier;
import org.jdbi.v3.core.Handle;
import org.postgresql.ds.PGSimpleDataSource;

/** A catalog on a server, for any number of machines. */
record Postgres(String url) implements Database {
  private static final String WORDS = "array_to_tsvector(string_to_array(trim(terms), ' '))";

  @Override
  public DataSource source() {
    var source = new PGSimpleDataSource();

    try {
      source.setUrl(url);
    } catch (IllegalArgumentException e) {
      throw new ScanwashException(
          "The catalog "
              + url
              + " is no valid URL; write it like jdbc:postgresql://HOST/DATABASE?user=NAME.",
          e);
    }
    Optional.ofNullable(System.getenv("PGPASSWORD")).ifPresent(source::setPassword);
    source.setTcpKeepAlive(true);
    source.setLogServerErrorDetail(false); // It would quote rows.
    return source;
  }

  /** Ids sort by their bytes, as in SQLite, so those with one beginning stand together. */
  @Override
  public Map<String, String> placeholders() {
    return Map.of(
        "serial", "bigint generated always as identity primary key",
        "key", "text collate \"C\"",
        "clustered", "",
        "wordIndex",
            "alter table outcomes add words tsvector generated always as ("
                + WORDS
                + ") stored;\ncreate index outcomes_by_words on outcomes using gin (words);");
  }

  @Override
  public boolean hasTables(Handle sql) {
    return sql.select("select to_regclass('catalog') is not null").mapTo(boolean.class).one();
  }

  /** The lock belongs to the connection, so it ends with a process that is killed. */
  @Override
  public <T> T exclusively(Handle sql, String group, String key, IOSupplier<T> work)
      throws IOException {
    sql.execute(
        "select pg_advisory_lock(hashtext(current_schema() || ?), ?)", group, key.hashCode());
    try (Closeable unused =
        () ->
            sql.execute(
                "select pg_advisory_unlock(hashtext(current_schema() || ?), ?)",
                group,
                key.hashCode())) {
      return work.get();
    }
  }

  @Override
  public void freeze(Handle sql) {
    sql.execute("set transaction isolation level repeatable read read only");
  }

  @Override
  public String havingTerms() {
    return "select seq from outcomes where words @@ cast(replace(trim(:terms), ' ', '&') as tsquery)";
  }

  @Override
  public boolean hasStatistics() {
    return true;
  }

  /** Dead rows stay until the server's own vacuum reuses their space. */
  @Override
  public void scrub(Handle sql) {}

  @Override
  public void backUp(Handle sql, Path file) {
    throw new ScanwashException("Back up a catalog in PostgreSQL with pg_dump.");
  }

  @Override
  public void close() {}
}
