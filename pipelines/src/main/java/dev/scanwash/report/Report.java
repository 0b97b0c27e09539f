package dev.scanwash.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Field;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A page that needs no network. The data go in as JSON, and the page's script sets them as text, so
 * nothing from a scan or a file name is ever parsed as markup.
 *
 * @param notes sentences under the title
 * @param table rows of cells; the first row is the heading
 */
public record Report(
    String title,
    List<String> notes,
    List<List<String>> table,
    List<Chart> charts,
    List<Entry> scans) {
  private static final String DATA = "\"DATA\"";

  /** Bars, or a line if {@code line} is set. */
  public record Chart(String title, boolean line, List<String> labels, List<Double> values) {
    /** How many of some percentages fall in each tenth of the range up to a top. */
    public static Chart histogram(String title, DoubleStream percentages, int top) {
      double[] counts = new double[10];
      percentages.forEach(
          value ->
              counts[
                  (int) Math.max(0, Math.min(counts.length - 1, value * counts.length / top))]++);
      return new Chart(
          title,
          false,
          IntStream.range(0, counts.length).mapToObj(i -> i * top / counts.length + "+").toList(),
          Arrays.stream(counts).boxed().toList());
    }
  }

  /** The two sides of a slider, as paths relative to the report. */
  public record Picture(String before, String after, int page) {
    public static Picture of(String id, int page) {
      return new Picture(FileNames.before(id, page), FileNames.cleaned(id, page), page);
    }
  }

  /**
   * A field as the report shows it.
   *
   * @param place on its page's picture, as shares of the width and the height: left, top, width and
   *     height
   */
  public record Mark(String name, String value, int page, @Nullable List<Double> place) {
    static Stream<Mark> of(Result result) {
      return result.extractions().stream()
          .flatMap(found -> found.fields().byName().entrySet().stream())
          .map(
              named -> {
                Field field = named.getValue();
                return new Mark(
                    named.getKey(),
                    field.value(),
                    field.page(),
                    result.pages().stream()
                        .filter(page -> page.page() == field.page())
                        .findFirst()
                        .flatMap(
                            page ->
                                Optional.ofNullable(page.picture())
                                    .map(picture -> picture.shares(field.box())))
                        .orElse(null));
              });
    }
  }

  /** One scan. A reject has a problem and no text. */
  public record Entry(
      String id,
      List<Picture> pictures,
      String text,
      @Nullable String truth,
      @Nullable Double cer,
      @Nullable Double confidence,
      @Nullable String problem,
      List<Mark> fields,
      List<String> reasons) {
    /** An entry without fields. */
    public Entry(
        String id,
        List<Picture> pictures,
        String text,
        @Nullable String truth,
        @Nullable Double cer,
        @Nullable Double confidence,
        @Nullable String problem) {
      this(id, pictures, text, truth, cer, confidence, problem, List.of(), List.of());
    }

    public static Entry of(Result result) {
      String stem = result.stem();
      List<Picture> pictures =
          result.pages().stream().map(page -> Picture.of(stem, page.page())).toList();
      return new Entry(
          stem,
          pictures,
          result.text(),
          result.truth(),
          result.metrics() == null ? null : result.metrics().cer(),
          result.confidence(),
          null,
          Mark.of(result).toList(),
          requireNonNullElse(result.reasons(), List.of()));
    }

    public static Entry of(Reject reject) {
      return new Entry(
          reject.id(), List.of(), "", null, null, null, reject.code() + ": " + reject.message());
    }
  }

  public void writeTo(Folder folder) throws IOException {
    var file = new ByteArrayOutputStream();
    writeTo(file);
    folder.write(OutputFolder.REPORT, file.toByteArray());
  }

  void writeTo(OutputStream file) throws IOException {
    String page = IOUtils.toString(requireNonNull(Report.class.getResource("report.html")), UTF_8);
    file.write(StringUtils.substringBefore(page, DATA).getBytes(UTF_8));
    Json.writeForScript(this, file);
    file.write(StringUtils.substringAfter(page, DATA).getBytes(UTF_8));
  }
}
