package dev.scanwash.output.index;

import static java.util.Comparator.comparing;

import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Follows the index of an output folder, and tells a listener what each outcome's file holds. */
public final class Index {
  /** No writer is about to add to an empty segment that is so old. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  private final BeamFolder out;
  private final Segments segments;
  private final Consumer<IndexEntry> listener;
  private final Map<String, Segment> read = new HashMap<>();
  private final Map<String, Latest> latest = new HashMap<>();

  /** A segment as it was last read, and the files whose latest entries are in it. */
  private record Segment(StoredFile file, int lines, Set<String> holds) {}

  /** A file's latest entry, and the segment that it is in. */
  private record Latest(long at, boolean exists, String segment) {}

  /** Knows the files of an output folder. */
  public interface Outcomes {
    /** The outcome's file whose entry depends on a file, if there may be one. */
    Optional<String> ownerOf(String file);

    /** The entry for a file, if that is an outcome. */
    Optional<IndexEntry> entryFor(String file) throws IOException;
  }

  public Index(BeamFolder out, Consumer<IndexEntry> listener) {
    this.out = out;
    this.listener = listener;
    segments = new Segments(out);
  }

  /** Reads what has changed since the last call. A file whose entry was erased is gone. */
  public void catchUp() throws IOException {
    Map<String, StoredFile> changed = new TreeMap<>();
    // A listing can miss a file that is being replaced, so one that it lacks is read too.
    read.keySet().forEach(name -> changed.put(name, new StoredFile(name, Instant.EPOCH, 0)));
    segments.list().forEach(file -> changed.put(file.name(), file));
    read.forEach((name, segment) -> changed.remove(name, segment.file()));
    Map<String, Set<String>> erased = new HashMap<>();
    for (StoredFile file : changed.values()) {
      erased.put(file.name(), reread(file));
    }
    erased.forEach(
        (segment, lost) -> lost.stream().filter(file -> isIn(file, segment)).forEach(this::drop));
  }

  /** Gives the files that the segment no longer has an entry for. */
  private Set<String> reread(StoredFile file) throws IOException {
    List<String> lines = segments.lines(file.name());
    var segment = new Segment(file, lines.size(), new HashSet<>());
    Segment before = read.put(file.name(), segment);
    Set<String> lost = before == null ? new HashSet<>() : before.holds();
    for (IndexEntry entry :
        lines.stream().flatMap(line -> Segments.parse(line).stream()).toList()) {
      take(entry, file.name());
      if (isLatest(entry)) {
        segment.holds().add(entry.file());
        lost.remove(entry.file());
      }
    }
    if (lines.isEmpty() && file.modified().equals(Instant.EPOCH)) {
      read.remove(file.name());
    }
    return lost;
  }

  private boolean isIn(String file, String segment) {
    Latest known = latest.get(file);
    return known != null && known.segment().equals(segment);
  }

  private void drop(String file) {
    latest.remove(file);
    listener.accept(IndexEntry.gone(file));
  }

  /**
   * Makes the index agree with the files, which are the truth. They differ where a person has
   * deleted some, a writer was killed between a file and its entry, or a release without an index
   * has written.
   */
  public void repair(Outcomes outcomes) throws IOException {
    catchUp();
    Set<String> missing = new HashSet<>(latest.keySet());
    List<StoredFile> unknown = new ArrayList<>();
    out.walk(
        file -> {
          missing.remove(file.name());
          outcomes
              .ownerOf(file.name())
              .map(owner -> new StoredFile(owner, file.modified(), 0))
              .filter(owner -> !isCurrent(owner))
              .ifPresent(unknown::add);
        });
    unknown.sort(comparing(StoredFile::modified));
    var writer = new IndexWriter(out);
    for (String file : unknown.stream().map(StoredFile::name).distinct().toList()) {
      long before = IndexEntry.now(); // A sink that writes meanwhile has the later word.
      Optional<IndexEntry> entry = outcomes.entryFor(file);
      if (entry.isPresent()) {
        writer.buffer(entry.get().asOf(before));
      } else if (latest.containsKey(file)) {
        missing.add(file);
      }
    }
    writer.flush();
    dropStaleEntries(missing);
    catchUp();
  }

  private boolean isCurrent(StoredFile file) {
    Latest entry = latest.get(file.name());
    return entry != null && entry.exists() && file.modified().toEpochMilli() <= entry.at() / 1000;
  }

  /** Nothing of a deleted receipt stays in the index. */
  private void dropStaleEntries(Set<String> missing) throws IOException {
    for (Segment segment : read.values()) {
      String name = segment.file().name();
      long current =
          segment.holds().stream()
              .filter(file -> isIn(file, name) && !missing.contains(file))
              .count();
      if (current < segment.lines()) {
        segments.removeIf(
            name, line -> Segments.parse(line).map(entry -> isStale(entry, missing)).orElse(true));
      } else if (segment.lines() == 0
          && segment.file().modified().isBefore(Instant.now().minus(ABANDONED))) {
        segments.delete(name);
      }
    }
  }

  /** An entry that has come since the last look is not. */
  private boolean isStale(IndexEntry entry, Set<String> missing) {
    Latest known = latest.get(entry.file());
    return known != null
        && (entry.at() < known.at()
            || (entry.at() == known.at() && missing.contains(entry.file())));
  }

  private boolean isLatest(IndexEntry entry) {
    Latest known = latest.get(entry.file());
    return known != null && known.at() == entry.at();
  }

  private void take(IndexEntry entry, String segment) {
    Latest known = latest.get(entry.file());
    if (known == null || known.at() < entry.at()) {
      latest.put(entry.file(), new Latest(entry.at(), entry.exists(), segment));
      listener.accept(entry);
    }
  }
}
