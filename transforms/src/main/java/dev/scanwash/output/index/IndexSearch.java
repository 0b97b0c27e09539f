package dev.scanwash.output.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Some entries of an index, the stale ones included.
 *
 * @param hints one of these is in the JSON of each wanted entry, which spares parsing the others
 */
public record IndexSearch(BeamFolder out, List<String> hints, Predicate<IndexEntry> wanted) {
  /** The entries by the segment that holds them. */
  public Map<String, List<IndexEntry>> find() throws IOException {
    var segments = new Segments(out);
    Predicate<String> isWanted = matcher();
    Map<String, List<IndexEntry>> found = new TreeMap<>();
    for (StoredFile segment : segments.list()) {
      found.put(
          segment.name(),
          segments.lines(segment.name()).stream()
              .filter(isWanted)
              .flatMap(line -> Segments.parse(line).stream())
              .toList());
    }
    found.values().removeIf(List::isEmpty);
    return found;
  }

  public void erase(Set<String> segments) throws IOException {
    for (String segment : segments) {
      new Segments(out).removeIf(segment, matcher());
    }
  }

  private Predicate<String> matcher() {
    List<String> escaped =
        hints.stream()
            .map(hint -> new String(Json.write(hint), UTF_8))
            .map(quoted -> quoted.substring(1, quoted.length() - 1))
            .toList();
    return line ->
        escaped.stream().anyMatch(line::contains)
            && Segments.parse(line).filter(wanted).isPresent();
  }
}
