package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Resampling;
import java.util.List;
import java.util.Optional;

/**
 * Shrinks print that is far larger than the rest of a page, where it stands. A cleaner would take
 * its broad strokes for shadows.
 */
final class LargePrint {
  /** Print is large above the first of these heights, and is brought to the second. In pixels. */
  private static final double SMALLEST = 2.3 * TextLine.TEXT_HEIGHT;

  private static final double SHRUNK = 1.5 * TextLine.TEXT_HEIGHT;

  /** A logo or a code reads worse than this, out of 100, and is left as it is. */
  private static final double LEAST_LEGIBILITY = 55;

  /** The room around the capitals that moves with them, in their heights. */
  private static final double ROOM = 0.3;

  private LargePrint() {}

  /**
   * Shrinks a line if it is large, unless that would move other print. The page must not have been
   * shared yet.
   *
   * @return where it now lies, and the mapping from where it was
   */
  static Optional<Placement.Part> shrink(
      TextLine line, List<TextLine> others, GreyImage page, Legibility reader) {
    Box from =
        line.bounds().grown((int) (ROOM * line.height())).within(page.width(), page.height());
    if (line.height() < SMALLEST
        || others.stream()
            .anyMatch(
                other ->
                    !other.equals(line) && other.ems() >= 2 && other.bounds().overlaps(from))) {
      return Optional.empty();
    }
    GreyImage large = from.of(page);
    double scale = SHRUNK / line.height();
    GreyImage small = Resampling.scale(large, scale);
    if (reader.of(Lighting.flatten(Resampling.scale(small, TextLine.TEXT_HEIGHT / SHRUNK)))
        < LEAST_LEGIBILITY) {
      return Optional.empty();
    }
    // Its baseline stays, so that it keeps its row.
    double baseline = line.baseline().at(line.centre().x());
    var to =
        new Box(
            from.x() + (from.width() - small.width()) / 2,
            (int) (baseline - (baseline - from.y()) * scale),
            small.width(),
            small.height());
    page.paste(
        Filters.close(Filters.blur(large, 2), (int) line.height(), (int) line.height()),
        from.x(),
        from.y());
    page.paste(small, to.x(), to.y());
    return Optional.of(
        new Placement.Part(
            to,
            Homography.shift(-from.x(), -from.y())
                .then(Homography.resizing(large, small))
                .then(Homography.shift(to.x(), to.y()))));
  }
}
