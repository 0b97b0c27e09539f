package dev.scanwash.ocr;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The words of a page: rows from top to bottom, each in reading order.
 *
 * @param foreignLetters how many letters were seen, and left out, in a script that the engine does
 *     not read
 */
public record Reading(List<List<Word>> rows, int foreignLetters) {
  /** A logo or a stain passes for fewer foreign letters, and for a smaller share of all. */
  private static final int FEWEST_FOREIGN = 8;

  private static final double FOREIGN_SHARE = 0.08;

  public Reading(List<List<Word>> rows) {
    this(rows, 0);
  }

  public List<Word> words() {
    return rows.stream().flatMap(List::stream).toList();
  }

  /** The words in some places. */
  public List<Word> wordsIn(Predicate<Box> places) {
    return rows.stream().flatMap(List::stream).filter(word -> places.test(word.box())).toList();
  }

  /** Whether it has left out text in another script. */
  public boolean hasForeignText() {
    return foreignLetters >= FEWEST_FOREIGN
        && foreignLetters >= FOREIGN_SHARE * text().chars().filter(Character::isLetter).count();
  }

  /** One line for each row, each ending in a line feed. */
  public String text() {
    return rows.stream()
        .map(row -> row.stream().map(Word::text).collect(joining(" ", "", "\n")))
        .collect(joining());
  }

  /** The same rows, with only some of their words. */
  public Reading keeping(Predicate<Word> wanted) {
    return new Reading(
        rows.stream()
            .map(row -> row.stream().filter(wanted).toList())
            .filter(row -> !row.isEmpty())
            .toList());
  }

  /**
   * Adds the words of another reading of the same upright page, each row where its height puts it.
   */
  public Reading with(Reading other) {
    List<List<Word>> merged = new ArrayList<>(rows);
    for (List<Word> row : other.rows) {
      Box place = bounds(row);
      int at = 0;
      while (at < merged.size()
          && bounds(merged.get(at)).levelWith(place) < 0.5
          && bounds(merged.get(at)).y() < place.y()) {
        at++;
      }
      if (at < merged.size() && bounds(merged.get(at)).levelWith(place) >= 0.5) {
        merged.set(
            at,
            Stream.concat(merged.get(at).stream(), row.stream())
                .sorted(comparingInt(word -> word.box().x()))
                .toList());
      } else {
        merged.add(at, row);
      }
    }
    return new Reading(merged, foreignLetters + other.foreignLetters);
  }

  /** The box around some words. */
  public static Box bounds(List<Word> words) {
    return words.stream().map(Word::box).reduce(Box::union).orElseThrow();
  }

  /** The same words, with their boxes moved. */
  public Reading moved(UnaryOperator<Box> move) {
    return new Reading(
        rows.stream()
            .map(row -> row.stream().map(word -> word.at(move.apply(word.box()))).toList())
            .toList());
  }
}
