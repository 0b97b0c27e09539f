package dev.scanwash.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Formats text for a terminal. */
public final class Terminal {
  private Terminal() {}

  /** Keeps a name or a message on one line, and its control characters from acting. */
  public static String safe(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  public static String figure(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  /** A value, or how it has changed. Either may be empty. */
  public static String change(String before, String after) {
    return before.equals(after)
        ? after
        : StringUtils.defaultIfEmpty(before, "none")
            + " -> "
            + StringUtils.defaultIfEmpty(after, "none");
  }

  /** Pads rows of cells into columns. */
  public static String table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(joining("  "))
                    .stripTrailing())
        .collect(joining("\n"));
  }
}
