package dev.scanwash.scan;

import static java.util.Comparator.comparing;

import dev.scanwash.model.core.Sha256;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A scan on disk.
 *
 * @param id its path below the folder that was given, with '/' between the parts
 */
public record ScanFile(String id, Path path) {

  /** The scans among some files and in some folders, at any depth, in a stable order. */
  public static List<ScanFile> list(List<Path> inputs, Path... except) throws IOException {
    List<ScanFile> scans = new ArrayList<>();
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        scans.addAll(below(input, input, List.of(except), folder -> {}));
      } else if (!Files.exists(input)) {
        throw new NoSuchFileException(input.toString());
      } else if (inputs.size() == 1
          || !IgnoredFiles.isSidecar(input)) { // A shell's * brings them along.
        scans.add(new ScanFile(Names.text(input.getFileName()), input));
      }
    }
    return scans;
  }

  /**
   * The scans at or below a path, with their ids under a root.
   *
   * @param folders hears of each folder before it is read
   */
  public static List<ScanFile> below(
      Path root, Path start, List<Path> except, Consumer<Path> folders) throws IOException {
    List<Path> skipped = except.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    List<ScanFile> scans = new ArrayList<>();
    Files.walkFileTree(
        start,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            String name = String.valueOf(folder.getFileName());
            boolean skip =
                name.startsWith(".")
                    || name.equals("__MACOSX")
                    || skipped.contains(folder.toAbsolutePath().normalize());
            if (skip && !folder.equals(root)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            folders.accept(folder);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!attributes.isOther() && !IgnoredFiles.include(file)) {
              scans.add(new ScanFile(Names.text(root.relativize(file)), file));
            }
            return FileVisitResult.CONTINUE;
          }

          /**
           * A folder that cannot be opened is listed, so that it is rejected and not passed over.
           */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            if (cause instanceof AccessDeniedException && !file.equals(root)) {
              scans.add(new ScanFile(Names.text(root.relativize(file)), file));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    scans.sort(comparing(ScanFile::id));
    return scans;
  }

  /** The file beside the scan that has the same name up to the extension. */
  public Path sidecar(String ending) {
    Path whole = Names.withEnding(path, true, ending);
    return Files.exists(whole) ? whole : Names.withEnding(path, false, ending);
  }

  /** A file's name without its extension. */
  public static String stem(String name) {
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The true text, if the scan has one. */
  public Optional<String> truth() {
    Path file = sidecar(".gt.txt");
    try {
      return Files.exists(file)
          ? Optional.of(TextFiles.decode(Files.readAllBytes(file))).filter(ScanInfo::isLabel)
          : Optional.empty();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public byte[] content(Limits limits) {
    try {
      limits.checkBytes(Files.size(path));
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** When it was last written; the start of 1970 if that cannot be told. */
  public Instant modified() {
    try {
      return Files.getLastModifiedTime(path).toInstant();
    } catch (IOException e) {
      return Instant.EPOCH;
    }
  }

  /** Tells equal files apart from others. A file that cannot be read is equal to none. */
  public String checksum() {
    try {
      return Sha256.of(content(Limits.DEFAULT));
    } catch (RejectException e) {
      return Sha256.of(Names.text(path));
    }
  }

  private static RejectException unreadable(Path file, IOException cause) {
    return new RejectException(
        RejectException.Code.UNREADABLE_FILE,
        Names.text(file.getFileName())
            + " cannot be opened ("
            + cause.getClass().getSimpleName()
            + "); check that it exists and may be read.",
        cause);
  }
}
