package dev.scanwash.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import javax.sql.DataSource;
import org.apache.commons.io.function.IOSupplier;
import org.jdbi.v3.core.Handle;

/** The little that differs between SQLite and PostgreSQL. */
interface Database extends AutoCloseable {
  DataSource source();

  /** What the migrations' placeholders stand for. */
  Map<String, String> placeholders();

  boolean hasTables(Handle sql);

  /** Does some work while no other thread of any process holds the same key of a group. */
  <T> T exclusively(Handle sql, String group, String key, IOSupplier<T> work) throws IOException;

  /** Makes all queries of the transaction that has just begun see one moment. */
  void freeze(Handle sql);

  /** Selects the {@code seq} of each outcome that has all of the {@code :terms}. */
  String havingTerms();

  /** Whether it knows how many rows a condition will meet, and so picks the best index itself. */
  boolean hasStatistics();

  /** Overwrites what is left of deleted rows, as far as the database can. */
  void scrub(Handle sql);

  void backUp(Handle sql, Path file);

  @Override
  void close();
}
