package dev.scanwash.storage;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Sha256;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Files on a disk that is mounted here. */
final class LocalFiles implements FileAccess {
  @Override
  public Optional<byte[]> read(String file) throws IOException {
    Path path = Path.of(file);
    try {
      return Optional.of(Files.readAllBytes(path));
    } catch (IOException e) {
      requireAbsent(path, e);
      return Optional.empty();
    }
  }

  @Override
  public OptionalLong size(String file) throws IOException {
    Path path = Path.of(file);
    try {
      return Files.isDirectory(path) ? OptionalLong.empty() : OptionalLong.of(Files.size(path));
    } catch (IOException e) {
      requireAbsent(path, e);
      return OptionalLong.empty();
    }
  }

  @Override
  public void write(String file, byte[] content) throws IOException {
    Path target = Path.of(file);
    Path partial = target.resolveSibling(BeamFolder.PARTIAL + UUID.randomUUID());
    makeParent(target);
    try {
      Files.write(partial, content);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(partial);
      throw e;
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    return Files.newInputStream(Path.of(file));
  }

  @Override
  public void store(String file, IOConsumer<OutputStream> content) throws IOException {
    Path target = Path.of(file);
    Path partial = partialOf(target);
    makeParent(target);
    try {
      try (var raw = new FileOutputStream(partial.toFile())) {
        var out = new BufferedOutputStream(CloseShieldOutputStream.wrap(raw));
        content.accept(out);
        out.flush();
        raw.getFD().sync();
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      delete(partial.toString());
    }
  }

  /** It follows from the file's name, so what a kill leaves is found without a search. */
  private static Path partialOf(Path file) {
    return file.resolveSibling(
        BeamFolder.PARTIAL + Sha256.of(String.valueOf(file.getFileName())).substring(0, 32));
  }

  @Override
  public void purge(String folder, Collection<String> names) throws IOException {
    for (String name : names) {
      delete(partialOf(Path.of(folder, name)).toString());
    }
  }

  /** Flushes the names in a folder, which a file's own flush does not cover. */
  static void flushFolder(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      }
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return entries(folder, Files::isRegularFile);
  }

  private static List<String> entries(String folder, Predicate<Path> kind) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(kind).map(file -> file.getFileName().toString()).toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    }
  }

  /** A folder of that name holds other scans' files, and stays. */
  @Override
  public void delete(String file) throws IOException {
    Path path = Path.of(file);
    if (Files.isRegularFile(path)) {
      Files.deleteIfExists(path);
    }
  }

  @Override
  public void update(String file, Folder.Edit edit) throws IOException {
    Locks.holding(
        Path.of(file + ".lock"),
        () -> {
          write(file, edit.of(read(file)));
          return true;
        });
  }

  @Override
  public void walk(String folder, IOConsumer<StoredFile> each) throws IOException {
    if (!Files.isDirectory(Path.of(folder))) {
      return;
    }
    Path root = Path.of(folder).toRealPath();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            each.accept(
                new StoredFile(
                    root.relativize(file).toString(),
                    attributes.lastModifiedTime().toInstant(),
                    attributes.size()));
            return FileVisitResult.CONTINUE;
          }

          /** A job that is still running may rename a file just now. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  @Override
  public List<String> folders(String folder) throws IOException {
    return entries(folder, Files::isDirectory);
  }

  /** Another process may be deleting here too, as Flink does with an outdated checkpoint. */
  @Override
  public void deleteFolder(String folder) throws IOException {
    if (Files.exists(Path.of(folder))) {
      deleteTree(Path.of(folder));
    }
  }

  private static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> entries = Files.list(path)) {
        IOConsumer.forEach(entries, LocalFiles::deleteTree);
      } catch (NoSuchFileException e) {
        return;
      }
    }
    Files.deleteIfExists(path);
  }

  /** A link to a folder stays. */
  static boolean deleteIfEmpty(Path folder) {
    return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && folder.toFile().delete();
  }

  static boolean isObstructed(Path file) {
    return Files.isDirectory(file)
        || Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
            .anyMatch(Files::isRegularFile);
  }

  /** Tells a file that is not there from one that cannot be read. */
  private static void requireAbsent(Path file, IOException failure) throws IOException {
    if (!(failure instanceof NoSuchFileException) && !isObstructed(file)) {
      throw failure;
    }
  }

  /** Java 17 would refuse a link to a folder as being in the way. */
  static void makeParent(Path file) throws IOException {
    Path parent = file.resolveSibling("");
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
  }
}
