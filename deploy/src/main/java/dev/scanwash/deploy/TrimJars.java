package dev.scanwash.deploy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FileUtils;

/**
 * Copies the jars of its own class path to a folder, without the entries that scanwash never loads.
 * Arguments: the file that lists those, a regular expression for this platform's names, and the
 * folder.
 */
public final class TrimJars {
  private TrimJars() {}

  public static void main(String[] args) throws IOException {
    List<String> rules =
        Files.readAllLines(Path.of(args[0])).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.replace("PLATFORM", args[1]))
            .toList();
    Predicate<String> unused = Pattern.compile(String.join("|", rules)).asMatchPredicate();
    Path folder = Files.createDirectories(Path.of(args[2]));
    FileUtils.cleanDirectory(folder.toFile());
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (jar.endsWith(".jar")) {
        trim(Path.of(jar), folder, unused);
      }
    }
  }

  private static void trim(Path jar, Path folder, Predicate<String> unused) throws IOException {
    String name = String.valueOf(jar.getFileName());
    if (unused.test(name)) {
      return;
    }
    try (ZipFile whole = ZipFile.builder().setPath(jar).get();
        var trimmed = new ZipArchiveOutputStream(folder.resolve(name))) {
      whole.copyRawEntries(trimmed, entry -> !unused.test(name + "!" + entry.getName()));
    }
  }
}
