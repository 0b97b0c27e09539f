package dev.scanwash.review;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOFunction;

/** A short list that several processes change, in a JSON file with a format's version. */
record ListFile<T>(BeamFolder folder, String name, Class<T[]> type) {
  private static final int FORMAT = 1;

  record Content(int format, JsonNode entries) {}

  List<T> read() throws IOException {
    return parse(folder.read(name));
  }

  List<T> parse(Optional<byte[]> file) throws IOException {
    if (file.isEmpty()) {
      return List.of();
    }
    try {
      Content content = Json.read(file.get(), Content.class);
      if (content.format != FORMAT || content.entries == null) {
        throw new IOException("its format is not " + FORMAT);
      }
      return List.of(Json.read(Json.write(content.entries), type));
    } catch (IOException e) {
      throw new ScanwashException(
          folder.locate(name) + " is damaged or from a later release; restore it, or delete it.",
          e);
    }
  }

  /**
   * Replaces the list by a change of it, which may be asked for more than once.
   *
   * @param most how many entries to keep, from the end
   */
  void edit(int most, IOFunction<List<T>, List<T>> change) throws IOException {
    folder.exclusively(
        "locks/list-" + Math.floorMod(name.hashCode(), 16),
        () -> {
          folder.updateLocked(
              name,
              file -> {
                List<T> all = change.apply(new ArrayList<>(parse(file)));
                return Json.write(
                    Map.of(
                        "format",
                        FORMAT,
                        "entries",
                        all.subList(Math.max(0, all.size() - most), all.size())));
              });
          return true;
        });
  }

  /** Nothing is written if nothing is to go. */
  void removeIf(Predicate<T> unwanted) throws IOException {
    if (read().stream().anyMatch(unwanted)) {
      edit(Integer.MAX_VALUE, all -> all.stream().filter(unwanted.negate()).toList());
    }
  }
}
