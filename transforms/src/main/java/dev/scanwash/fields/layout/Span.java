package dev.scanwash.fields.layout;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Field;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A stretch of a row's text, and the other ways in which it can be read. */
public record Span(Row row, int from, int to) {
  /** Only a file's own text has this confidence. */
  private static final double EXACT = 100;

  public String text() {
    return row.text().substring(from, to);
  }

  /** The words that it touches. */
  public List<Word> words() {
    List<Word> touched = new ArrayList<>();
    int start = 0;
    for (Word word : row.words()) {
      if (start < to && start + word.text().length() > from) {
        touched.add(word);
      }
      start += word.text().length() + 1;
    }
    return touched;
  }

  /** On the straightened page. */
  public Box box() {
    return Reading.bounds(words());
  }

  /** The usual height of its words in the scan, where large print is still large. */
  public double height() {
    List<Word> words = words();
    return words.stream()
        .map(
            word ->
                row.inScan()
                    .apply(
                        new Box(
                            (int) word.box().centre().x(), word.box().y(), 1, word.box().height())))
        .mapToDouble(box -> Math.hypot(box.width(), box.height()))
        .sorted()
        .toArray()[words.size() / 2];
  }

  /** That of its least sure word, from 0 to 100. */
  public double confidence() {
    return words().stream().mapToDouble(Word::confidence).min().orElseThrow();
  }

  /** Whether it is text that its file draws, and so was not read by OCR. */
  public boolean isExact() {
    return confidence() >= EXACT;
  }

  public long letters() {
    return text().codePoints().filter(Character::isLetter).count();
  }

  public Field field(String value) {
    return Field.of(value, text(), confidence(), row.page(), row.inScan().apply(box()));
  }

  /** A field whose value is the text itself. */
  public Field phrase() {
    return field(text());
  }

  /** Whether it shares some print with another stretch. */
  public boolean overlaps(Span other) {
    return row.words() == other.row.words() && from < other.to && other.from < to;
  }

  /** Its words, with one of them in each of the reader's next likeliest readings. */
  public List<Row> alternatives() {
    List<Word> words = words();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      for (Word.Alternative other :
          Stream.ofNullable(words.get(i).alternatives()).flatMap(List::stream).toList()) {
        List<Word> changed = new ArrayList<>(words);
        changed.set(i, new Word(other.text(), other.confidence(), words.get(i).box()));
        rows.add(row.with(changed));
      }
    }
    return rows;
  }

  /** Its words as another engine read them, if that has read all of their digits. */
  public Optional<Row> secondReading() {
    List<Word> again = new ArrayList<>();
    for (Word word : words()) {
      Optional<Word> second =
          row.rereadings().stream().filter(other -> other.box().equals(word.box())).findFirst();
      if (second.isEmpty() && !StringUtils.getDigits(word.text()).isEmpty()) {
        return Optional.empty();
      }
      again.add(second.orElse(word));
    }
    return Optional.of(row.with(again));
  }

  /** Whether another engine read the same digits. */
  public boolean isReadAlikeTwice() {
    String digits = StringUtils.getDigits(words().stream().map(Word::text).collect(joining()));
    return secondReading()
        .filter(second -> StringUtils.getDigits(second.text()).equals(digits))
        .isPresent();
  }
}
