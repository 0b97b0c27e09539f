package dev.scanwash.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Fields;
import dev.scanwash.model.core.Json;
import dev.scanwash.review.Corrected;
import dev.scanwash.review.FieldValues;
import dev.scanwash.review.Shops;
import dev.scanwash.scan.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often reviewers changed each field. That is accuracy on a real stream. */
public final class ReviewCounts {
  private final Map<String, Count> counts = new TreeMap<>();

  /**
   * The rows of one model that came to a person for one cause.
   *
   * @param cause {@code doubt}, {@code audit}, or {@code choice} for a row that had passed
   * @param changed how many of the rows had each field changed
   */
  public record Count(String model, String cause, long rows, Map<String, Long> changed) {
    private Count plus(Count other) {
      Map<String, Long> sum = new LinkedHashMap<>(changed);
      other.changed.forEach((name, count) -> sum.merge(name, count, Long::sum));
      return new Count(model, cause, rows + other.rows, sum);
    }
  }

  /** Of one tenant's results, or with null of all. */
  public static ReviewCounts in(Records records, @Nullable String tenant) {
    var counts = new ReviewCounts();
    try (Stream<OutcomeRow> rows = records.outcomes().corrected(tenant)) {
      rows.forEach(row -> of(requireNonNull(row.stored())).forEach(counts::add));
    }
    return counts;
  }

  /** One for each receipt of a stored result that a person has seen. */
  private static List<Count> of(Result stored) {
    Map<Integer, Map<String, String>> seen = new TreeMap<>();
    stored.allCorrections().stream()
        .forEach(correction -> seen.putIfAbsent(correction.receipt() - 1, correction.seen()));
    if (seen.isEmpty()) {
      return List.of();
    }
    List<Extraction> read = Corrected.receiptsOf(stored);
    List<Extraction> approved = Corrected.receiptsOf(Corrected.of(stored, Shops.NONE));
    return seen.entrySet().stream()
        .filter(row -> row.getKey() >= 0)
        .map(
            row ->
                new Count(
                    stored.model(),
                    cause(stored, read.get(row.getKey())),
                    1,
                    changes(
                        stored, row.getKey(), row.getValue(), approved.get(row.getKey()).fields())))
        .toList();
  }

  private static String cause(Result stored, Extraction read) {
    return Boolean.TRUE.equals(stored.audit()) ? "audit" : read.review() ? "doubt" : "choice";
  }

  /** A value that was changed and then changed back does not count. */
  private static Map<String, Long> changes(
      Result stored, int receipt, Map<String, String> seen, Fields approved) {
    Set<String> typed =
        requireNonNull(stored.corrections()).stream()
            .filter(correction -> correction.receipt() == receipt + 1)
            .flatMap(correction -> correction.fields().keySet().stream())
            .collect(toSet());
    Map<String, Long> changed = new LinkedHashMap<>();
    for (String name : Fields.NAMES) {
      changed.put(
          name,
          typed.contains(name)
                  && !FieldValues.isValueOf(approved.byName().get(name), name, seen.get(name))
              ? 1L
              : 0L);
    }
    return changed;
  }

  private void add(Count count) {
    counts.merge(count.model + " " + count.cause, count, Count::plus);
  }

  public List<Count> all() {
    return List.copyOf(counts.values());
  }

  /** Rows of cells under a heading; empty if nothing was reviewed. */
  List<List<String>> table() {
    Stream<List<String>> rows =
        all().stream()
            .map(
                count ->
                    row(
                        List.of(count.model, count.cause, "" + count.rows),
                        name ->
                            Terminal.figure(
                                100.0 * count.changed.getOrDefault(name, 0L) / count.rows)));
    return counts.isEmpty()
        ? List.of()
        : Stream.concat(
                Stream.of(
                    row(List.of("changed by reviewers (%)", "sent by", "rows"), name -> name)),
                rows)
            .toList();
  }

  byte[] lines() {
    return all().stream()
        .map(count -> new String(Json.write(count), UTF_8) + "\n")
        .collect(joining())
        .getBytes(UTF_8);
  }

  private static List<String> row(List<String> start, UnaryOperator<String> cell) {
    return Stream.concat(start.stream(), Fields.NAMES.stream().map(cell)).toList();
  }
}
