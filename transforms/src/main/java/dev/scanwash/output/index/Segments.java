package dev.scanwash.output.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.ArrayUtils;
import org.slf4j.LoggerFactory;

/**
 * The files of an index. Writers, repairs and erasures change them in turn, so none undoes another.
 */
record Segments(BeamFolder out) {
  static final String ENDING = ".ndjson";

  /** The format's version is part of the path. */
  private static final String FOLDER = ".scanwash-index/v1";

  private static final String LOCK = ".scanwash-index/locks/segments";

  /** Oldest first. */
  List<StoredFile> list() throws IOException {
    List<StoredFile> files = new ArrayList<>();
    out.child(FOLDER).walk(files::add);
    return files.stream()
        .filter(file -> file.name().endsWith(ENDING))
        .sorted(comparing(StoredFile::name))
        .toList();
  }

  List<String> lines(String segment) throws IOException {
    return lines(out.child(FOLDER).read(segment));
  }

  private static List<String> lines(Optional<byte[]> file) {
    return file.map(text -> new String(text, UTF_8).lines().toList()).orElse(List.of());
  }

  void append(String segment, byte[] lines) throws IOException {
    edit(segment, old -> ArrayUtils.addAll(old.orElse(new byte[0]), lines));
  }

  void removeIf(String segment, Predicate<String> unwanted) throws IOException {
    edit(
        segment,
        old ->
            lines(old).stream()
                .filter(unwanted.negate())
                .map(line -> line + "\n")
                .collect(joining())
                .getBytes(UTF_8));
  }

  void delete(String segment) throws IOException {
    out.child(FOLDER).delete(segment);
  }

  private void edit(String segment, Folder.Edit edit) throws IOException {
    if (out.isLocal()) {
      out.exclusively(
          LOCK,
          () -> {
            out.child(FOLDER).updateLocked(segment, edit);
            return true;
          });
    } else {
      out.child(FOLDER).updateLocked(segment, edit);
    }
  }

  static Optional<IndexEntry> parse(String line) {
    try {
      return Optional.of(Json.read(line.getBytes(UTF_8), IndexEntry.class))
          .filter(entry -> entry.file() != null);
    } catch (IOException e) {
      LoggerFactory.getLogger(Segments.class).warn("A damaged line of the index is passed over", e);
      return Optional.empty();
    }
  }
}
