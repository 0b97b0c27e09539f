package dev.scanwash.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOConsumer;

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

  /** The content of a file that must be there, for one too large to hold. */
  public InputStream open(String name) throws IOException {
    return files().open(locate(name));
  }

  /**
   * Writes a file of any size, which is whole even after a power cut. Its name is safe from that
   * after {@link #flush}. Only one writer at a time may store a name.
   */
  public void store(String name, IOConsumer<OutputStream> content) throws IOException {
    files().store(locate(name), content);
  }

  /** Makes sure that a power cut undoes nothing that was stored or deleted beside a file. */
  public void flush(String name) throws IOException {
    if (isLocal()) {
      for (Path folder = Path.of(locate(name)).getParent();
          folder != null && folder.startsWith(location);
          folder = folder.getParent()) {
        LocalFiles.flushFolder(folder);
      }
    }
  }

  /**
   * Removes all that is kept of some files or folders but their present content: a bucket's old
   * versions, and what a killed {@link #store} has left.
   */
  public void purge(Collection<String> names) throws IOException {
    files().purge(location, names);
  }

  /** For a process that is stopping: no request waits any more for a store that is away. */
  public static void stopWaiting() {
    S3Connection.stopWaiting();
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
