package dev.scanwash.it;

import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.migration.FolderCatalog;
import dev.scanwash.storage.BeamFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/**
 * The databases that the catalog's tests run on. {@code SCANWASH_POSTGRES} is the URL of a server.
 */
enum TestDatabase {
  SQLITE,
  POSTGRESQL;

  static final String AVAILABLE = "dev.scanwash.it.TestDatabase#available";
  private static final String SERVER = System.getenv("SCANWASH_POSTGRES");

  static List<TestDatabase> available() {
    return SERVER == null ? List.of(SQLITE) : List.of(values());
  }

  /** An empty catalog for a folder. */
  CatalogAddress create(Path out) {
    if (this == SQLITE) {
      return FolderCatalog.defaultFor(BeamFolder.at(out), out);
    }
    String schema = "t" + UUID.randomUUID().toString().replace("-", "");
    Jdbi.create(SERVER + "&password=" + System.getenv("PGPASSWORD"))
        .useHandle(sql -> sql.execute("create schema " + schema));
    return CatalogAddress.of(SERVER + "&currentSchema=" + schema);
  }

  /** Another connection, which knows nothing of scanwash. */
  static Jdbi connect(CatalogAddress address) {
    return Jdbi.create(
        address.isShared()
            ? address + "&password=" + System.getenv("PGPASSWORD")
            : "jdbc:sqlite:" + address);
  }
}
