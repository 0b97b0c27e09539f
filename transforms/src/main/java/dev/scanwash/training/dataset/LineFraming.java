package dev.scanwash.training.dataset;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.training.labels.Ink;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Regions;
import java.util.List;
import java.util.Optional;

/**
 * Puts a labelled line of a flattened page in its surroundings, framed as a reader would get it.
 */
final class LineFraming {
  /** The paper that is kept around a line, in pixels. */
  private static final int PADDING = 24;

  private static final int ROW_PADDING = 10;

  /** Smaller print teaches nothing, and a longer line would not fit a batch. In pixels. */
  private static final int SHORTEST = 11;

  private static final int WIDEST = 760;

  /** Larger print is shrunk to this, which is nearly all that its surroundings have room for. */
  private static final int TALLEST_ROW = 46;

  private LineFraming() {}

  /** A row as the reader's strip has it, at about the page's own scale. */
  static LineSource.Line ofRow(GreyImage page, PageLabels.Row row) {
    double longest =
        row.lines().stream().max(comparingDouble(TextLine::ems)).orElseThrow().windowHeight();
    int height = (int) Math.min(TALLEST_ROW, Math.round(longest));
    GreyImage strip = new Strip(row.lines(), height).draw(page, ROW_PADDING);
    return new LineSource.Line(strip, 0, ROW_PADDING, strip.width(), height, row.text());
  }

  /** Most glyphs stand on the baseline, and a fifth of them reach as high as capitals. */
  private static TextLine levelThrough(List<Box> glyphs) {
    Box all = glyphs.stream().reduce(Box::union).orElseThrow();
    int baseline =
        glyphs.stream().mapToInt(Box::bottom).sorted().toArray()[(glyphs.size() - 1) / 2];
    int top = glyphs.stream().mapToInt(Box::y).sorted().toArray()[glyphs.size() / 5];
    return TextLine.level(all.x(), all.right(), baseline, baseline - top);
  }

  /** The line in a label's box, unless it is too odd to frame. */
  static Optional<LineSource.Line> ofBox(GreyImage page, Box box, String text) {
    GreyImage part = box.grown(2).of(page);
    List<Box> glyphs =
        Ink.glyphs(
            Regions.blobs(Ink.mask(Filters.blur(part, 0.9), TextLine.TEXT_HEIGHT, 25)),
            0.35 * box.height(),
            part.height());
    if (glyphs.isEmpty() || text.isBlank()) {
      return Optional.empty();
    }
    TextLine line = levelThrough(glyphs);
    // On a line that slopes, the glyphs at one end or the other are off the level.
    long standing =
        glyphs.stream()
            .filter(
                glyph -> Math.abs(glyph.bottom() - line.baseline().at(0)) < 0.15 * line.height())
            .count();
    boolean framed =
        line.right() - line.left() > 0.6 * box.width() - 8 && 2 * standing >= glyphs.size();
    if (!framed || line.height() < SHORTEST || box.width() > WIDEST) {
      return Optional.empty();
    }
    // The label's box has the punctuation at the ends, and the glyphs have the tighter fit.
    double left = Character.isLetterOrDigit(text.charAt(0)) && line.left() < 14 ? line.left() : 2;
    double right =
        Character.isLetterOrDigit(text.charAt(text.length() - 1))
                && line.right() > part.width() - 14
            ? line.right()
            : part.width() - 2;
    double margin = TextLine.MARGIN * line.height();
    double top = line.centre().y() - line.height() * (0.5 + TextLine.HEADROOM);
    return Optional.of(
        new LineSource.Line(
            box.grown(2 + PADDING).of(page),
            PADDING + left - margin,
            PADDING + top,
            right - left + 2 * margin,
            line.windowHeight(),
            text.replaceAll("\\s+", " ")));
  }
}
