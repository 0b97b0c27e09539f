package dev.scanwash.ocr;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The words of a page: rows from top to bottom, each in reading order. */
public record Reading(List<List<Word>> rows) {
  public List<Word> words() {
    return rows.stream().flatMap(List::stream).toList();
  }

  /** One line for each row, each ending in a line feed. */
  public String text() {
    return rows.stream()
        .map(row -> row.stream().map(Word::text).collect(joining(" ", "", "\n")))
        .collect(joining());
  }
}
