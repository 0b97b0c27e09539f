package dev.scanwash.fields.find;

import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.rank.Features;
import java.util.List;

/**
 * The features of how well a value's print was read. A reader's confidence counts only in coarse
 * steps, which stay true for another engine and for a retrained reader.
 */
final class Legibility {
  static final String AGREED = "a second engine reads it alike";
  static final String DISPUTED = "a second engine reads it otherwise";
  static final String UNSURE = "read with a confidence below 90";

  static final double SURE = 98;

  private Legibility() {}

  /** Takes each place where the value is printed. */
  static Features of(List<Span> prints) {
    double confidence = prints.stream().mapToDouble(Span::confidence).max().orElse(100);
    // Text that needed no OCR is as good as any that two engines agree on.
    boolean agreed = prints.stream().anyMatch(print -> print.isExact() || print.isReadAlikeTwice());
    return new Features()
        .add(AGREED, agreed)
        .add(
            DISPUTED, !agreed && prints.stream().anyMatch(span -> span.secondReading().isPresent()))
        .add("read with a confidence below 98", confidence < SURE)
        .add(UNSURE, confidence < 90)
        .add("read with a confidence below 60", confidence < 60);
  }
}
