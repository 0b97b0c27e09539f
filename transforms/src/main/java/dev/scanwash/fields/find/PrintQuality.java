package dev.scanwash.fields.find;

import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.rank.Features;
import java.util.List;

/**
 * The features of how well a value's print was read. A reader's confidence counts only in coarse
 * steps, which stay true for another engine and for a retrained reader.
 */
final class PrintQuality {
  static final double SURE = 98;

  private PrintQuality() {}

  /** Takes each place where the value is printed, and the number of their rows. */
  static Features of(List<Span> prints, long rows) {
    double confidence = prints.stream().mapToDouble(Span::confidence).max().orElse(100);
    // Text that needed no OCR is as good as any that two engines agree on.
    boolean agreed = prints.stream().anyMatch(print -> print.isExact() || print.isReadAlikeTwice());
    return new Features()
        .add(PrintFeature.SECOND_ENGINE_AGREES, agreed)
        .add(
            PrintFeature.SECOND_ENGINE_DISAGREES,
            !agreed && prints.stream().anyMatch(span -> span.secondReading().isPresent()))
        .add(PrintFeature.CONFIDENCE_BELOW_98, confidence < SURE)
        .add(PrintFeature.CONFIDENCE_BELOW_90, confidence < 90)
        .add(PrintFeature.CONFIDENCE_BELOW_60, confidence < 60)
        .add(PrintFeature.NOT_READ_ANYWHERE, rows == 0)
        .add(PrintFeature.PRINTED_IN_TWO_ROWS, rows > 1)
        .add(PrintFeature.PRINTED_IN_THREE_ROWS, rows > 2);
  }
}
