package dev.scanwash.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;

/**
 * A folder on a disk, on S3, or on any file system that Beam knows. Beam takes a local name for a
 * pattern, and walks the whole folder when nothing has that name, so local files never go through
 * it.
 *
 * @param location an absolute path, or a URI
 */
public record BeamFolder(String location) implements Folder {
  /** How a file's name starts until the file is whole. */
  static final String PARTIAL = ".partial-";

  private static final String FILE = "file://";
  private static final String PROBE = ".scanwash-probe";

  /** Makes a relative path absolute, because workers have other working directories. */
  public static BeamFolder at(String location) {
    if (location.startsWith(FILE)) {
      return at(Path.of(location.substring(FILE.length())));
    }
    return location.contains("://")
        ? new BeamFolder(location.replaceFirst("/$", ""))
        : at(Path.of(location));
  }

  public static BeamFolder at(Path path) {
    return new BeamFolder(path.toAbsolutePath().normalize().toString());
  }

  /** Whether a name stays inside any folder, and each part of it fits a file system. */
  public static boolean isSafe(String name) {
    return name.indexOf('\0') < 0
        && name.length() < 2000
        && Arrays.stream(name.split("/", -1))
            .noneMatch(
                part ->
                    part.isEmpty()
                        || part.equals(".")
                        || part.equals("..")
                        || part.getBytes(UTF_8).length > 255);
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    return files().read(locate(name));
  }

  /** The size of a file in bytes, or nothing if there is no such file. */
  public OptionalLong size(String name) throws IOException {
    return files().size(locate(name));
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    files().write(locate(name), content);
  }

  @Override
  public List<String> list() throws IOException {
    return files().list(location).stream()
        .filter(name -> !name.startsWith(PARTIAL))
        .sorted()
        .toList();
  }

  @Override
  public void delete(String name) throws IOException {
    files().delete(locate(name));
  }

  @Override
  public void update(String name, Edit edit) throws IOException {
    files().update(locate(name), edit);
  }

  /**
   * Does some work while no other thread holds the lock of that name. On a disk, no other process
   * does either.
   */
  public <T> T exclusively(String lock, IOSupplier<T> work) throws IOException {
    return Locks.holding(locate(lock), isLocal(), work);
  }

  /**
   * As {@link #update}, for a caller that holds a lock for the file. That is enough but on S3,
   * where a lock keeps out no other process. A file that is left empty is removed, where that is
   * safe.
   */
  public void updateLocked(String name, Edit edit) throws IOException {
    if (location.startsWith(S3Key.SCHEME)) {
      update(name, edit);
      return;
    }
    byte[] content = edit.of(read(name));
    if (content.length == 0) {
      delete(name);
    } else {
      write(name, content);
    }
  }

  /** Removes the folders that a deleted file was in, as far as they are empty. */
  public void deleteEmptyFolders(String name) {
    if (isLocal()) {
      Path folder = Path.of(name).getParent();
      while (folder != null && LocalFiles.deleteIfEmpty(Path.of(location).resolve(folder))) {
        folder = folder.getParent();
      }
    }
  }

  /** Gives each file below this folder, in no order. */
  public void walk(IOConsumer<StoredFile> each) throws IOException {
    files().walk(location, each);
  }

  /**
   * Removes each folder directly in this one, with all that it holds, unless its name is to be
   * kept.
   */
  public void keepFolders(Predicate<String> kept) throws IOException {
    for (String name : files().folders(location)) {
      if (!kept.test(name)) {
        child(name).deleteAll();
      }
    }
  }

  /** Removes this folder, with all that it holds. */
  public void deleteAll() throws IOException {
    files().deleteFolder(location);
  }

  /** Fails now if no file can be written here. */
  public void probe() throws IOException {
    write(PROBE, new byte[0]);
    delete(PROBE);
  }

  @Override
  public BeamFolder child(String name) {
    return new BeamFolder(locate(name));
  }

  /** The full path or URI of a file. */
  public String locate(String name) {
    if (!isSafe(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a name inside " + location);
    }
    return location + "/" + name;
  }

  /** Whether a folder stands where a file would go, or a file where one of its folders would. */
  public boolean isObstructed(String name) {
    return isLocal() && LocalFiles.isObstructed(Path.of(locate(name)));
  }

  public boolean isLocal() {
    return !location.contains("://");
  }

  /** Whether {@link #update} works here, as the model store needs. */
  public boolean canUpdate() {
    return isLocal() || location.startsWith(S3Key.SCHEME);
  }

  /** Whether any file system serves this location. */
  public boolean isSupported() {
    return location.startsWith(S3Key.SCHEME)
        ? !S3Key.of(location).bucket().isEmpty()
        : isLocal() || BeamFiles.serves(location);
  }

  private FileAccess files() {
    if (isLocal()) {
      return new LocalFiles();
    }
    return location.startsWith(S3Key.SCHEME) ? new S3Files() : new BeamFiles();
  }

  @Override
  public String toString() {
    return location;
  }
}
