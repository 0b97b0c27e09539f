package dev.scanwash.it.fields;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.model.core.Json;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** CORD's training receipts, which come as typed words. They stand for text that a file draws. */
final class CordExamples {
  /** There are many, and all are from one country. */
  private static final double WEIGHT = 0.3;

  private CordExamples() {}

  /** A word, and the part of the receipt that it belongs to. */
  record Labelled(String text, List<Integer> corners, String category, boolean key) {
    Word word() {
      return new Word(
          text,
          100,
          Box.around(
              IntStream.range(0, 4)
                  .mapToObj(i -> new Point(corners.get(2 * i), corners.get(2 * i + 1)))
                  .toList()));
    }
  }

  static List<Example> in(Path file) throws IOException {
    List<Example> examples = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      List<Labelled> words = List.of(Json.read(line.getBytes(UTF_8), Labelled[].class));
      Map<String, List<String>> labels = new HashMap<>();
      label(labels, "total", words, "total.total_price");
      label(labels, "tax", words, "sub_total.tax_price");
      labels.put("kind", List.of("receipt"));
      // Its shops' names are blurred, but each till has its own words for its sums.
      String till =
          words.stream()
              .filter(Labelled::key)
              .map(word -> Example.bare(word.text))
              .sorted()
              .collect(joining());
      List<Row> rows = Row.of(rows(words), 1, box -> box, List.of());
      examples.add(
          new Example(
              "cord/" + examples.size(), till, rows, List.of(), false, labels, false, WEIGHT));
    }
    return examples;
  }

  private static void label(
      Map<String, List<String>> labels, String field, List<Labelled> words, String category) {
    List<String> amounts =
        words.stream()
            .filter(word -> !word.key && word.category.equals(category))
            .filter(word -> word.text.matches("[^%]*\\d[^%]*"))
            .map(word -> word.text.replaceFirst("[.,]\\d\\d?$", "").replaceAll("\\D", ""))
            .filter(digits -> !digits.isEmpty())
            .toList();
    boolean hasCents =
        words.stream()
            .anyMatch(
                word ->
                    word.category.equals(category) && word.text.matches(".*[.,](?!00$)\\d\\d?"));
    if (amounts.size() <= 1 && !hasCents && (field.equals("tax") || !amounts.isEmpty())) {
      labels.put(field, amounts);
    }
  }

  /** Each word joins the row whose last word it is most nearly level with. */
  private static Reading rows(List<Labelled> labelled) {
    List<List<Word>> rows = new ArrayList<>();
    for (Word word :
        labelled.stream()
            .filter(word -> !word.text.isBlank())
            .map(Labelled::word)
            .sorted(comparingDouble(word -> word.box().x()))
            .toList()) {
      rows.stream()
          .filter(row -> level(row, word) > 0.4)
          .max(comparingDouble(row -> level(row, word)))
          .ifPresentOrElse(row -> row.add(word), () -> rows.add(new ArrayList<>(List.of(word))));
    }
    rows.sort(comparingDouble(row -> Reading.bounds(row).centre().y()));
    return new Reading(rows);
  }

  private static double level(List<Word> row, Word word) {
    return row.get(row.size() - 1).box().levelWith(word.box());
  }
}
