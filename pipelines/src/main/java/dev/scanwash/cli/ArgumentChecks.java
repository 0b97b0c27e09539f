package dev.scanwash.cli;

import static java.util.stream.Collectors.joining;

import dev.scanwash.scan.Names;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks on arguments that several commands make. */
final class ArgumentChecks {
  private ArgumentChecks() {}

  /** The scans that the arguments name. There must be some, and no two may share an id. */
  static List<ScanFile> scans(List<Path> inputs, Path... except) throws IOException {
    List<Path> named = new ArrayList<>();
    for (Path input : inputs) {
      named.addAll(Names.meantBy(input));
    }
    for (Path input : named) {
      if (!Files.exists(input)) {
        throw new UsageException(input + " does not exist.");
      }
    }
    Map<String, ScanFile> byId = new LinkedHashMap<>();
    for (ScanFile scan : ScanFile.list(named, except)) {
      ScanFile other = byId.putIfAbsent(scan.id(), scan);
      if (other != null && !Files.isSameFile(other.path(), scan.path())) {
        throw new UsageException(
            other.path()
                + " and "
                + scan.path()
                + " would both have the id "
                + scan.id()
                + "; name a folder above them both.");
      }
    }
    if (byId.isEmpty()) {
      throw new UsageException(
          "There are no scans in "
              + inputs.stream().map(Path::toString).collect(joining(", "))
              + ".");
    }
    return List.copyOf(byId.values());
  }

  /** Cleaned pages in the folder that is being read would be taken for scans. */
  static void requireApart(List<Path> inputs, BeamFolder folder) throws IOException {
    Path out = Path.of(folder.location());
    for (Path input : inputs) {
      if (Files.exists(input) && Files.exists(out) && Files.isSameFile(input, out)) {
        throw new UsageException("--out must not be the folder that the scans are in.");
      }
    }
  }

  static void requireFolder(BeamFolder out) {
    if (out.isLocal() && !Files.isDirectory(Path.of(out.location()))) {
      throw new UsageException("--out " + out + " is not a folder.");
    }
  }

  static void require(String option, String value, Collection<String> names) {
    if (!names.contains(value)) {
      throw new UsageException(
          option + " cannot be '" + value + "'; use one of " + String.join(", ", names) + ".");
    }
  }
}
