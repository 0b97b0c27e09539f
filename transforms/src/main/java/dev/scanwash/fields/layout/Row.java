package dev.scanwash.fields.layout;

import static java.util.stream.Collectors.joining;

import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;

/**
 * A row of a receipt, as text whose every stretch can be traced to its words.
 *
 * @param words with boxes on the straightened page
 * @param inScan from that page to the scan
 * @param rereadings what another engine read in the boxes of some of the page's words
 */
public record Row(
    String text, List<Word> words, int page, UnaryOperator<Box> inScan, List<Word> rereadings) {
  public static List<Row> of(
      Reading reading, int page, UnaryOperator<Box> inScan, List<Word> rereadings) {
    return reading.rows().stream()
        .map(words -> new Row(textOf(words), words, page, inScan, rereadings))
        .toList();
  }

  private static String textOf(List<Word> words) {
    return words.stream().map(Word::text).collect(joining(" "));
  }

  /** Other words in the same place. */
  public Row with(List<Word> others) {
    return new Row(textOf(others), others, page, inScan, List.of());
  }

  public Span span(int from, int to) {
    return new Span(this, from, to);
  }

  public Span span(MatchResult match) {
    return span(match.start(), match.end());
  }

  public Span whole() {
    return span(0, text.length());
  }
}
