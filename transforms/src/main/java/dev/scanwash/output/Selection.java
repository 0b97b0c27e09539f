package dev.scanwash.output;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Some ids, and the beginnings of others. */
public record Selection(List<String> ids, List<String> prefixes) {
  public boolean has(String id) {
    return ids.contains(id) || prefixes.stream().anyMatch(id::startsWith);
  }

  /** The ids and beginnings that match none of some ids, and name none of some results' files. */
  public List<String> unmatchedBy(Set<String> found, Set<String> files) {
    return Stream.concat(
            ids.stream()
                .filter(id -> !found.contains(id) && !files.contains(id + OutputFolder.RESULT)),
            prefixes.stream()
                .filter(prefix -> found.stream().noneMatch(id -> id.startsWith(prefix))))
        .toList();
  }
}
