package dev.scanwash.catalog;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;

/**
 * The database of an output folder. All threads of a process share one, and the last to close it
 * closes its connections.
 *
 * <p>A decision is one {@link #write}, which also adds to the {@link Outbox} what must follow
 * outside the database. So a crash leaves work to do, and never two records that disagree.
 */
public final class Catalog implements AutoCloseable {
  private static final Map<List<Object>, Catalog> OPEN = new HashMap<>();

  /** Enough for each reader of scans, a server's background threads, and some requests. */
  private static final int CONNECTIONS = 8 + Runtime.getRuntime().availableProcessors();

  private final CatalogAddress address;
  private final BeamFolder folder;
  private final Database database;
  private final HikariDataSource pool;
  private final Jdbi jdbi;

  /** SQLite makes a waiting writer sleep and poll, so those of one process queue here. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private int users;

  private Catalog(CatalogAddress address, BeamFolder folder, Database database) {
    this.address = address;
    this.folder = folder;
    this.database = database;
    var config = new HikariConfig();
    config.setPoolName("catalog");
    config.setDataSource(database.source());
    config.setMinimumIdle(1);
    config.setMaximumPoolSize(CONNECTIONS);
    try {
      pool = new HikariDataSource(config);
    } catch (HikariPool.PoolInitializationException e) {
      database.close();
      throw new CatalogException(address, e);
    }
    jdbi = Jdbi.create(pool);
  }

  /**
   * Opens a catalog, and makes or upgrades its tables.
   *
   * @param prepare runs before anything else in this process gets to use it
   */
  public static Catalog open(CatalogAddress address, BeamFolder folder, IOConsumer<Catalog> prepare)
      throws IOException {
    synchronized (OPEN) {
      Catalog catalog = OPEN.get(List.of(address, folder));
      if (catalog != null) {
        catalog.users++;
        return catalog;
      }
      catalog =
          new Catalog(
              address,
              folder,
              address.isShared()
                  ? new Postgres(address.location())
                  : new Sqlite(Path.of(address.location())));
      catalog.users++;
      try {
        catalog.migrate();
        prepare.accept(catalog);
      } catch (IOException | RuntimeException e) {
        catalog.close();
        throw e;
      }
      OPEN.put(List.of(address, folder), catalog);
      return catalog;
    }
  }

  /** Says which database would serve an address, and makes nothing there. */
  public static String probe(CatalogAddress address) {
    try (Connection connection =
        address.isShared()
            ? new Postgres(address.location()).source().getConnection()
            : new SQLiteConfig().createConnection("jdbc:sqlite::memory:")) {
      return connection.getMetaData().getDatabaseProductName()
          + " "
          + connection.getMetaData().getDatabaseProductVersion()
          + " answers";
    } catch (SQLException e) {
      throw new CatalogException(address, e);
    }
  }

  private void migrate() throws IOException {
    int format =
        connected(
            sql ->
                database.hasTables(sql)
                    ? sql.select("select format from catalog").mapTo(int.class).one()
                    : 0);
    if (format > Migrations.FORMAT) {
      throw new ScanwashException(
          "The catalog " + address + " is from a later release; upgrade scanwash.");
    }
    if (format < Migrations.FORMAT) {
      exclusively(
          "migration",
          "",
          () -> {
            Migrations.apply(pool, database);
            return true;
          });
    }
  }

  public CatalogAddress address() {
    return address;
  }

  /** The output folder whose files it describes. */
  public BeamFolder folder() {
    return folder;
  }

  /** Runs queries, each of which sees all that has been committed by then. */
  public <T> T read(IOFunction<Records, T> queries) throws IOException {
    return connected(sql -> queries.apply(new Records(sql, database)));
  }

  /** Runs queries that all see one moment. Writers do not wait for them. */
  public <T> T snapshot(IOFunction<Records, T> queries) throws IOException {
    return connected(
        handle ->
            handle.inTransaction(
                sql -> {
                  database.freeze(sql);
                  return queries.apply(new Records(sql, database));
                }));
  }

  /** Runs a transaction, while no other one does. It is on the disk when this returns. */
  public <T> T write(IOFunction<Records, T> decision) throws IOException {
    return connected(
        handle -> {
          turn.lock();
          try {
            return handle.inTransaction(
                sql -> {
                  sql.execute("update catalog set format = format");
                  return decision.apply(new Records(sql, database));
                });
          } finally {
            turn.unlock();
          }
        });
  }

  /** As {@link #write}, for a decision that gives nothing. */
  public void update(IOConsumer<Records> decision) throws IOException {
    write(
        records -> {
          decision.accept(records);
          return true;
        });
  }

  /**
   * Does some work outside the database, while no other thread of any process holds the same key of
   * a group. The work may read and write, and take no other key of that group.
   */
  public <T> T exclusively(String group, String key, IOSupplier<T> work) throws IOException {
    return connected(sql -> database.exclusively(sql, group, key, work));
  }

  /** Overwrites what is left of deleted rows, as far as the database can. */
  public void scrub() throws IOException {
    connected(
        sql -> {
          database.scrub(sql);
          return true;
        });
  }

  /** Writes a copy of one moment to a new file, while others go on. */
  public void backUp(Path file) throws IOException {
    connected(
        sql -> {
          database.backUp(sql, file);
          return true;
        });
  }

  /** JDBI gives the calls that are nested in one thread the same connection. */
  private <T> T connected(HandleCallback<T, IOException> work) throws IOException {
    try {
      return jdbi.withHandle(work);
    } catch (JdbiException | FlywayException e) {
      throw new CatalogException(address, e);
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(List.of(address, folder));
        pool.close();
        database.close();
      }
    }
  }
}
