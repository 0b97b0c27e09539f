package dev.scanwash.corpus;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.Folder;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A bounded sample of files, spread over the days.
 *
 * <p>When it is full, the fullest day gives up its file with the highest fingerprint. Fingerprints
 * are hashes, so each day keeps a uniform sample, and workers agree on it without talking. All that
 * they need is in the names: {@code DAY-FINGERPRINT-BYTES}.
 */
public final class Reservoir implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern NAME =
      Pattern.compile("(\\d{1,9})-(\\p{XDigit}+)-(\\d{1,15})\\.\\w+");

  /**
   * Other workers' files are noticed after this time, or once this worker has added this share of
   * the limit.
   */
  private static final long REFRESH_NANOS = TimeUnit.MINUTES.toNanos(10);

  private static final double REFRESH_SHARE = 0.02;

  private final Folder folder;
  private final String ending;
  private final long bytes;
  private final int days;
  private transient @Nullable Index known;

  /** A file in the sample. */
  public record Entry(String name, long day, String fingerprint, long bytes) {}

  Reservoir(Folder folder, String ending, long bytes, int days) {
    this.folder = folder;
    this.ending = ending;
    this.bytes = bytes;
    this.days = days;
  }

  public Folder folder() {
    return folder;
  }

  public List<Entry> entries() throws IOException {
    return folder.list().stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new Entry(
                    name.group(),
                    Long.parseLong(name.group(1)),
                    name.group(2),
                    Long.parseLong(name.group(3))))
        .toList();
  }

  synchronized void offer(String fingerprint, long today, Supplier<byte[]> content)
      throws IOException {
    Index index =
        known == null
                || System.nanoTime() - known.listed > REFRESH_NANOS
                || known.added > REFRESH_SHARE * bytes
            ? refresh(today)
            : known;
    if (index.byDay.values().stream().anyMatch(day -> day.containsKey(fingerprint))
        || wouldGoAtOnce(index, fingerprint, today)) {
      return;
    }
    byte[] file = content.get();
    var entry =
        new Entry(
            today + "-" + fingerprint + "-" + file.length + ending,
            today,
            fingerprint,
            file.length);
    folder.write(entry.name(), file);
    index.add(entry);
    index.added += file.length;
    trim(index);
  }

  Optional<byte[]> read(String fingerprint) throws IOException {
    Optional<Entry> found =
        entries().stream().filter(entry -> entry.fingerprint().equals(fingerprint)).findFirst();
    return found.isEmpty() ? Optional.empty() : folder.read(found.get().name());
  }

  /** Counts the files that it removes. */
  public synchronized int remove(Set<String> fingerprints) throws IOException {
    List<Entry> found =
        entries().stream().filter(entry -> fingerprints.contains(entry.fingerprint())).toList();
    for (Entry entry : found) {
      folder.delete(entry.name());
      known = null;
    }
    return found.size();
  }

  /** Removes what is too old or too much, and gives what is left. */
  synchronized List<Entry> prune(long today) throws IOException {
    return refresh(today).byDay.values().stream().flatMap(day -> day.values().stream()).toList();
  }

  /** Most pages of a busy day would, and are not worth encoding. */
  private boolean wouldGoAtOnce(Index index, String fingerprint, long today) {
    var probe = new Entry("", today, fingerprint, index.size / Math.max(1, index.count));
    index.add(probe);
    boolean goes = index.size > bytes && index.nextToGo().equals(probe);
    index.remove(probe);
    return goes;
  }

  private Index refresh(long today) throws IOException {
    var index = new Index();
    for (Entry entry : entries()) {
      if (today - entry.day() >= days || !index.add(entry)) {
        folder.delete(entry.name());
      }
    }
    trim(index);
    known = index;
    return index;
  }

  private void trim(Index index) throws IOException {
    while (index.size > bytes) {
      Entry evicted = index.nextToGo();
      folder.delete(evicted.name());
      index.remove(evicted);
    }
  }

  /** The files that this worker knows of, by day and fingerprint. */
  private static final class Index {
    private final NavigableMap<Long, NavigableMap<String, Entry>> byDay = new TreeMap<>();
    private final long listed = System.nanoTime();
    private long count;
    private long size;
    private long added;

    /** False if the day has a file with that fingerprint already. */
    boolean add(Entry entry) {
      boolean fresh =
          byDay
                  .computeIfAbsent(entry.day(), unused -> new TreeMap<>())
                  .putIfAbsent(entry.fingerprint(), entry)
              == null;
      count += fresh ? 1 : 0;
      size += fresh ? entry.bytes() : 0;
      return fresh;
    }

    void remove(Entry entry) {
      requireNonNull(byDay.get(entry.day())).remove(entry.fingerprint());
      count--;
      size -= entry.bytes();
    }

    /** Of days that are as full, the oldest gives way. */
    Entry nextToGo() {
      return Collections.max(byDay.values(), comparingInt(Map::size)).lastEntry().getValue();
    }
  }
}
