package dev.scanwash.ocr.engine;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * Has PaddleOCR read the most doubtful print of a page, before cleaning. It is several times slower
 * than a bundle's reader, so each page has a budget.
 */
final class SecondReading implements AutoCloseable {
  /** A word is in doubt below this confidence. */
  private static final double SURE = 60;

  /** How much print is read again on the shortest page, in text heights of length. */
  private static final double BUDGET = 130;

  /** A page that is too long for any of that still has this much for lines that gave no text. */
  private static final double RESERVE = 12;

  /** What the first reading of some print takes from that, for a short page has time to spare. */
  private static final double FIRST_COST = 0.4;

  /** What each call costs besides its print, in the same. */
  private static final double OVERHEAD = 3;

  private final PaddleRecogniser paddle = new PaddleRecogniser(Languages.DEFAULT);

  /** A part of a line, and the confidence of what was read there. */
  private record Doubt(TextLine print, double confidence, boolean isBlank) {}

  /** What it reads in the doubtful places of a first reading. */
  Reading of(Reading first, GreyImage uncleaned, List<TextLine> lines) {
    if (first.hasForeignText() || first.rows().isEmpty()) {
      return new Reading(List.of());
    }
    List<TextLine> chosen = new ArrayList<>();
    double left =
        Math.max(0, BUDGET - FIRST_COST * lines.stream().mapToDouble(TextLine::ems).sum());
    for (Doubt doubt :
        lines.stream()
            .flatMap(line -> doubts(line, first.wordsIn(line::crosses)).stream())
            .sorted(comparingDouble(Doubt::confidence))
            .toList()) {
      if (doubt.print.ems() + OVERHEAD <= left + (doubt.isBlank ? RESERVE : 0)) {
        chosen.add(doubt.print);
        left -= doubt.print.ems() + OVERHEAD;
      }
    }
    return new Reading(
        Rows.of(chosen).stream()
            .map(row -> paddle.readRow(row, uncleaned))
            .filter(row -> !row.isEmpty())
            .toList());
  }

  /**
   * From a line's first doubtful word to its last. PaddleOCR lacks most accents and currency signs.
   */
  private static Optional<Doubt> doubts(TextLine line, List<Word> words) {
    if (words.isEmpty()) {
      return Optional.of(new Doubt(line, 0, true)).filter(unused -> line.isPlainlyPrint());
    }
    List<Word> doubtful =
        words.stream()
            .filter(word -> word.confidence() < SURE && StringUtils.isAsciiPrintable(word.text()))
            .toList();
    if (doubtful.isEmpty()) {
      return Optional.empty();
    }
    Box place = Reading.bounds(doubtful);
    if (words.stream()
        .anyMatch(
            word -> word.box().overlaps(place) && !StringUtils.isAsciiPrintable(word.text()))) {
      return Optional.empty();
    }
    return Optional.of(
        new Doubt(
            line.between(place.x(), place.right()),
            doubtful.stream().mapToDouble(Word::confidence).average().orElseThrow(),
            false));
  }

  @Override
  public void close() {
    paddle.close();
  }
}
