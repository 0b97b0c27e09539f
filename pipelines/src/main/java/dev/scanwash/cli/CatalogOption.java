package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.migration.FolderCatalog;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an output folder's records are. */
final class CatalogOption {
  @Option(
      names = "--catalog",
      paramLabel = "FILE|URL",
      description =
          "The database of --out: an SQLite file, or jdbc:postgresql://HOST/DATABASE?user=NAME with the password in PGPASSWORD. Default: a file in --out.")
  @Nullable String location;

  CatalogAddress address(BeamFolder out, StateOptions state) {
    if (location != null) {
      return parse(location);
    }
    if (!out.isLocal() && !state.folder.isLocal()) {
      throw new UsageException(
          "Neither --out nor --state is on a disk, so name a --catalog: a file on this machine, or a JDBC URL of PostgreSQL.");
    }
    return FolderCatalog.defaultFor(out, Path.of(state.folder.location()));
  }

  /** A converter's error would repeat the URL, with any password in it. */
  private static CatalogAddress parse(String location) {
    try {
      return CatalogAddress.of(location);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--catalog: " + e.getMessage());
    }
  }

  Catalog open(BeamFolder out, StateOptions state) throws IOException {
    return FolderCatalog.open(out, address(out, state), Main::remark);
  }

  /** A job's workers may be on any machine. */
  void requireShared() {
    if (location == null || !parse(location).isShared()) {
      throw new UsageException(
          "A job on a cluster needs PostgreSQL; give --catalog jdbc:postgresql://HOST/DATABASE?user=NAME, as docs/cluster.md describes.");
    }
  }
}
