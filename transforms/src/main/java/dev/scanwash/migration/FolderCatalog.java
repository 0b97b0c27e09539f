package dev.scanwash.migration;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.catalog.Records;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ties an output folder to its one catalog, by a small file in the folder that names it. */
public final class FolderCatalog {
  private static final String MARKER = OutputFolder.CATALOG + "/catalog.json";
  private static final String FILE = "catalog.db";
  private static final int FORMAT = 1;

  private FolderCatalog() {}

  /**
   * The marker's content.
   *
   * @param location absent for the file in the folder itself, which moves with it
   */
  record Marker(int format, String id, @Nullable String location) {}

  /** The SQLite file in a folder on a disk. For any other folder, it is one in a local state. */
  public static CatalogAddress defaultFor(BeamFolder out, Path state) {
    return CatalogAddress.at(
        out.isLocal()
            ? Path.of(out.location(), OutputFolder.CATALOG, FILE)
            : state.resolve("catalogs/" + Sha256.of(out.location()).substring(0, 12) + "/" + FILE));
  }

  public static boolean exists(BeamFolder out) throws IOException {
    return marker(out).isPresent();
  }

  /** Opens a folder's catalog. If the folder is older than that, it is imported first. */
  public static Catalog open(BeamFolder out, CatalogAddress address, Consumer<String> remarks)
      throws IOException {
    Optional<Marker> marker = marker(out);
    if (marker.isPresent() && !address.isShared() && !Files.exists(Path.of(address.location()))) {
      throw mismatch(out, address, marker.get());
    }
    return Catalog.open(
        address,
        out,
        catalog -> {
          Records.State state = catalog.read(Records::state);
          if (!state.imported()
              || marker.filter(named -> named.id.equals(state.id())).isEmpty()
              || new OldStores(out).exist()) {
            catalog.exclusively("import", "", () -> prepare(catalog, remarks));
          }
        });
  }

  /** Another process may have done this meanwhile. */
  private static boolean prepare(Catalog catalog, Consumer<String> remarks) throws IOException {
    BeamFolder out = catalog.folder();
    Records.State state = catalog.read(Records::state);
    Optional<Marker> marker = marker(out);
    if (marker.isPresent() && !marker.get().id.equals(state.id())) {
      throw mismatch(out, catalog.address(), marker.get());
    }
    if (marker.isEmpty()) {
      claim(catalog, state);
    }
    if (!state.imported() || new OldStores(out).exist()) {
      new FolderImport(catalog, remarks).run(false);
    }
    return true;
  }

  /**
   * Makes a catalog the folder's own, whichever it named before, and makes it agree with the files.
   *
   * @param named whether the user has named the catalog, and so means to change to it
   * @return a sentence on what it has done
   */
  public static String importInto(
      BeamFolder out, CatalogAddress address, boolean named, Consumer<String> remarks)
      throws IOException {
    Optional<Marker> marker = marker(out);
    if (!named
        && marker.isPresent()
        && !Objects.equals(marker.get().location, locationOf(out, address))) {
      throw mismatch(out, address, marker.get());
    }
    try (Catalog catalog = Catalog.open(address, out, unused -> {})) {
      return catalog.exclusively(
          "import",
          "",
          () -> {
            Records.State state = catalog.read(Records::state);
            if (marker.filter(found -> found.id.equals(state.id())).isEmpty()) {
              claim(catalog, state);
            }
            return new FolderImport(catalog, remarks).run(true);
          });
    }
  }

  private static void claim(Catalog catalog, Records.State state) throws IOException {
    BeamFolder out = catalog.folder();
    String location = locationOf(out, catalog.address());
    if (location != null && state.imported()) {
      throw new ScanwashException(
          "The catalog "
              + location
              + " is in use, and "
              + out
              + " does not name it; give each folder an empty catalog of its own.");
    }
    out.store(MARKER, file -> Json.write(new Marker(FORMAT, state.id(), location), file));
    out.flush(MARKER);
  }

  private static @Nullable String locationOf(BeamFolder out, CatalogAddress address) {
    return out.isLocal() && address.equals(defaultFor(out, Path.of("")))
        ? null
        : address.location();
  }

  private static Optional<Marker> marker(BeamFolder out) throws IOException {
    Optional<byte[]> file = out.read(MARKER);
    try {
      return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), Marker.class));
    } catch (IOException e) {
      throw new ScanwashException(
          out.locate(MARKER)
              + " is damaged; restore it, or delete it and run scanwash catalog import.",
          e);
    }
  }

  private static ScanwashException mismatch(BeamFolder out, CatalogAddress address, Marker marker) {
    if (Objects.equals(marker.location, locationOf(out, address))) {
      return new ScanwashException(
          "The catalog "
              + address
              + " is lost, or is not the one that "
              + out
              + " had; restore it, or make it again with scanwash catalog import.");
    }
    return new ScanwashException(
        out
            + " has the catalog "
            + requireNonNullElse(marker.location, "in its folder " + OutputFolder.CATALOG)
            + ", and not "
            + address
            + "; use that one, or change over with scanwash catalog import --catalog.");
  }
}
