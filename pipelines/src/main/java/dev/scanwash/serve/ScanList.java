package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.output.index.Index;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.review.Corrected;
import dev.scanwash.review.Shops;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ids of an output folder in order, so that a page of them costs the same however many there
 * are.
 */
final class ScanList {
  private final Index index;
  private final Map<String, Item> byFile = new HashMap<>();
  private final NavigableMap<String, Item> results = new TreeMap<>();
  private final NavigableMap<String, Item> rejects = new TreeMap<>();
  private final Map<Kind, NavigableMap<String, Item>> lists = new EnumMap<>(Kind.class);

  /** Which scans a list holds. */
  enum Kind {
    ALL,
    TO_REVIEW,
    PASSED,
    REJECTED
  }

  /**
   * A scan in a list.
   *
   * @param status {@code read}, or the code of its reject
   * @param message why it was rejected, or why it needs review
   */
  record Listed(
      String id,
      String status,
      @Nullable Boolean review,
      @Nullable String total,
      @Nullable String currency,
      @Nullable String date,
      @Nullable String message) {}

  /** Some scans, and the id after which more follow, if any do. */
  record Part(List<Listed> scans, Optional<String> last) {}

  private record Item(Listed listed, long at, long arrival) {}

  ScanList(BeamFolder out) throws IOException {
    Arrays.stream(Kind.values()).forEach(kind -> lists.put(kind, new TreeMap<>()));
    index = new Index(out, this::take);
    index.catchUp();
  }

  /** Takes in what other processes have written. */
  void catchUp() throws IOException {
    synchronized (index) {
      index.catchUp();
    }
  }

  /** Takes in one file's entry, which may be newer than the index is. */
  synchronized void take(IndexEntry entry) {
    Item old = byFile.get(entry.file());
    if (old != null && old.at > entry.at()) {
      return;
    }
    if (old != null) {
      byFile.remove(entry.file());
      sideOf(old).remove(old.listed.id);
      sort(old.listed.id);
    }
    listed(entry)
        .map(listed -> new Item(listed, entry.at(), entry.arrival()))
        .ifPresent(
            item -> {
              byFile.put(entry.file(), item);
              sideOf(item).put(item.listed.id, item);
              sort(item.listed.id);
            });
  }

  private Map<String, Item> sideOf(Item item) {
    return item.listed.status.equals("read") ? results : rejects;
  }

  /** An id can have a result and a later reject. Its row is then still to be reviewed. */
  private void sort(String id) {
    Item result = results.get(id);
    Item reject = rejects.get(id);
    boolean rejected = reject != null && (result == null || reject.arrival >= result.arrival);
    boolean doubted = result != null && Boolean.TRUE.equals(result.listed.review);
    list(Kind.ALL).compute(id, (unused, old) -> rejected ? reject : result);
    list(Kind.REJECTED).compute(id, (unused, old) -> rejected ? reject : null);
    list(Kind.TO_REVIEW).compute(id, (unused, old) -> doubted ? result : null);
    list(Kind.PASSED).compute(id, (unused, old) -> doubted ? null : result);
  }

  private NavigableMap<String, Item> list(Kind kind) {
    return requireNonNull(lists.get(kind));
  }

  private static Optional<Listed> listed(IndexEntry entry) {
    Result stored = entry.result();
    if (stored == null) {
      return Optional.ofNullable(entry.reject())
          .map(
              reject ->
                  new Listed(reject.id(), reject.code(), null, null, null, null, reject.message()));
    }
    Result result = Corrected.of(stored, Shops.NONE);
    Fields fields = requireNonNullElse(result.fields(), Fields.NONE);
    String reason =
        Stream.ofNullable(result.reasons()).flatMap(List::stream).findFirst().orElse(null);
    return Optional.of(
        new Listed(
            StoredOutcomes.stem(result),
            "read",
            result.needsReview(),
            value(fields.total()),
            value(fields.currency()),
            value(fields.date()),
            reason));
  }

  private static @Nullable String value(@Nullable Field field) {
    return field == null ? null : field.value();
  }

  synchronized Part after(Kind kind, Optional<String> id, int most) {
    NavigableMap<String, Item> rest =
        id.map(last -> list(kind).tailMap(last, false)).orElse(list(kind));
    List<Listed> scans = new ArrayList<>();
    // A stream would first count all that is left.
    for (Item item : rest.values()) {
      if (scans.size() == most) {
        return new Part(scans, Optional.of(scans.get(most - 1).id));
      }
      scans.add(item.listed);
    }
    return new Part(scans, Optional.empty());
  }

  synchronized int count(Kind kind) {
    return list(kind).size();
  }

  /** The time of the latest scan of an id that has its outcome. */
  synchronized long arrival(String id) {
    Item item = list(Kind.ALL).get(id);
    return item == null ? Long.MIN_VALUE : item.arrival;
  }
}
