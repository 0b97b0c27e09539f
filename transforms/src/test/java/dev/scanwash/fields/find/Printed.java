package dev.scanwash.fields.find;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A receipt whose rows are parted by a bar, and whose words were all read with one confidence. A
 * tilde goes on in the next column.
 */
record Printed(String text, double confidence, Locale locale, List<Word> again, List<Code> codes) {
  private static final int COLUMN = 480;

  static Printed of(String text) {
    return new Printed(text, 99, Locale.ROOT, List.of(), List.of());
  }

  Printed faded() {
    return new Printed(text, 70, locale, again, codes);
  }

  Printed in(Locale given) {
    return new Printed(text, confidence, given, again, codes);
  }

  /** A second engine reads the first doubtful word so. */
  Printed reread(String second) {
    Box box = extractor().doubtfulWords().get(0).box();
    return new Printed(text, confidence, locale, List.of(new Word(second, 95, box)), codes);
  }

  Printed withCodes(String... texts) {
    return new Printed(
        text,
        confidence,
        locale,
        again,
        Arrays.stream(texts)
            .map(code -> new Code("QR_CODE", code, 1, new Box(0, 0, 9, 9)))
            .toList());
  }

  List<Row> rows() {
    List<List<Word>> rows = new ArrayList<>();
    for (String row : text.split("\\|")) {
      List<Word> words = new ArrayList<>();
      int x = 0;
      for (String word : row.strip().split("[\\s\\p{Zs}]+")) {
        if (word.equals("~")) {
          x = (x / COLUMN + 1) * COLUMN;
        } else {
          words.add(
              new Word(word, confidence, new Box(x, 30 * rows.size(), 13 * word.length(), 20)));
          x += 13 * (word.length() + 1);
        }
      }
      rows.add(words);
    }
    return Row.of(new Reading(rows), 1, box -> box, again);
  }

  FieldExtractor extractor() {
    return new FieldExtractor(rows(), codes, false, locale, Ranker.SHIPPED);
  }

  Extraction extract() {
    return extractor().extract(ResultOptions.MIN_CONFIDENCE);
  }

  /** The value of a field, or null. */
  String value(String name) {
    Field field = extract().fields().byName().get(name);
    return field == null ? null : field.value();
  }
}
