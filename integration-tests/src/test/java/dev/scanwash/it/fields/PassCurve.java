package dev.scanwash.it.fields;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/**
 * Plots the share of rows that pass against the errors among them, and prints how well confidences
 * are calibrated. Its arguments are the plot's file, and then pairs of a folder of labels and one
 * of results, which were read with {@code --min-confidence 0}.
 */
public final class PassCurve {
  private static final List<String> BOOKED = List.of("total", "currency", "date", "tax");
  private static final List<Integer> MARKED = List.of(50, 70, 85, 90, 95, 98);
  private static final double[] BINS = {0, 60, 80, 95, 99, 101};

  private PassCurve() {}

  /** A row or a field, and the confidence in it. That is -1 for a row that never passes. */
  private record Verdict(double confidence, boolean right) {}

  /** In percent. */
  private record Point(int least, double passed, double wrong, double low, double high) {}

  public static void main(String[] args) throws IOException {
    List<Verdict> rows = new ArrayList<>();
    List<Verdict> fields = new ArrayList<>();
    for (int i = 1; i < args.length; i += 2) {
      try (Stream<Path> files = Files.list(Path.of(args[i]))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".fields.json")).toList()) {
          String name = file.getFileName().toString().replace(".fields.", ".jpg.");
          judge(read(file), read(Path.of(args[i + 1], name)), fields).ifPresent(rows::add);
        }
      }
    }
    MARKED.forEach(least -> System.out.println(at(least, rows)));
    for (int bin = 1; bin < BINS.length; bin++) {
      calibration(fields, BINS[bin - 1], BINS[bin]);
    }
    Files.writeString(
        Path.of(args[0]),
        plot(IntStream.rangeClosed(30, 98).mapToObj(least -> at(least, rows)).toList()));
  }

  private static JsonNode read(Path file) throws IOException {
    return Json.read(Files.readAllBytes(file), JsonNode.class);
  }

  private static Optional<Verdict> judge(JsonNode labels, JsonNode result, List<Verdict> fields) {
    double chance = result.path("review").asBoolean(true) ? -1 : 100;
    boolean sound = true;
    for (String name : BOOKED) {
      JsonNode field = result.path("fields").path(name);
      chance *= field.path("confidence").asDouble(100) / 100;
      if (labels.has(name) && !field.isMissingNode()) {
        String value = field.get("value").asText();
        boolean right =
            Streams.of(labels.get(name))
                .map(JsonNode::asText)
                .anyMatch(
                    label ->
                        name.matches("total|tax")
                            ? new BigDecimal(label).compareTo(new BigDecimal(value)) == 0
                            : label.equals(value));
        fields.add(new Verdict(field.get("confidence").asDouble(), right));
        sound &= right;
      }
    }
    return labels.has("total") ? Optional.of(new Verdict(chance, sound)) : Optional.empty();
  }

  private static Point at(int least, List<Verdict> rows) {
    List<Verdict> passed = rows.stream().filter(row -> row.confidence >= least).toList();
    int wrong = (int) passed.stream().filter(row -> !row.right).count();
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(passed.size(), wrong, 0.95);
    return new Point(
        least,
        100.0 * passed.size() / rows.size(),
        100.0 * wrong / passed.size(),
        100 * interval.getLowerBound(),
        100 * interval.getUpperBound());
  }

  private static void calibration(List<Verdict> fields, double from, double to) {
    List<Verdict> some =
        fields.stream().filter(field -> field.confidence >= from && field.confidence < to).toList();
    System.out.printf(
        Locale.ROOT,
        "confidence from %.0f: %d values, mean %.1f, right %.1f%n",
        from,
        some.size(),
        some.stream().mapToDouble(Verdict::confidence).average().orElse(0),
        100.0 * some.stream().filter(Verdict::right).count() / some.size());
  }

  private static String place(double passed, double wrong) {
    return String.format(Locale.ROOT, "%.0f,%.0f", 50 + 9 * (passed - 40), 260 - 20 * wrong);
  }

  private static String text(String place, String words) {
    return "<text transform='translate(%s)'>%s</text>\n".formatted(place, words);
  }

  private static String plot(List<Point> all) {
    List<Point> points = all.stream().filter(point -> point.passed >= 40).toList();
    String band =
        IntStream.range(0, 2 * points.size())
            .mapToObj(
                i -> {
                  Point point = points.get(Math.min(i, 2 * points.size() - 1 - i));
                  return place(point.passed, i < points.size() ? point.high : point.low);
                })
            .collect(joining(" "));
    var svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 620 310' font-family='sans-serif' font-size='12' text-anchor='middle'>\n");
    svg.append("<rect width='620' height='310' fill='white'/>\n")
        .append("<polygon fill='#d6e6f5' points='%s'/>\n".formatted(band))
        .append(
            "<polyline fill='none' stroke='#5f6b78' points='%s %s %s'/>\n"
                .formatted(place(40, 12), place(40, 0), place(100, 0)))
        .append(
            "<polyline fill='none' stroke='#1f6fb2' stroke-width='2' points='%s'/>\n"
                .formatted(
                    points.stream()
                        .map(point -> place(point.passed, point.wrong))
                        .collect(joining(" "))))
        .append(text(place(70, -2), "Rows that pass (%)"))
        .append(text(place(62, 11.5), "Wrong rows among them (%), at each --min-confidence"));
    IntStream.rangeClosed(4, 10).forEach(i -> svg.append(text(place(10 * i, -0.9), "" + 10 * i)));
    IntStream.rangeClosed(0, 6).forEach(i -> svg.append(text(place(38, 2 * i - 0.2), "" + 2 * i)));
    points.stream()
        .filter(point -> MARKED.contains(point.least))
        .forEach(
            point ->
                svg.append(
                        "<circle r='3' fill='#1f6fb2' transform='translate(%s)'/>\n"
                            .formatted(place(point.passed, point.wrong)))
                    .append(text(place(point.passed, point.wrong + 0.5), "" + point.least)));
    return svg.append("</svg>\n").toString();
  }
}
