package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns light print on a dark band into dark print on paper. A cleaner would take the band for a
 * shadow.
 */
final class DarkBands {
  /** How far a band may reach beyond its line's capitals, above and below. In their heights. */
  private static final double REACH = 3;

  /** A band has at most this share of the brightness of its print. */
  private static final double DARK = 0.8;

  /** A band's ragged edge is this wide, in pixels. */
  private static final int EDGE = 3;

  private DarkBands() {}

  /** Inverts the band around a line, on a page that has not been shared yet. */
  static void invert(TextLine line, GreyImage page) {
    Box letters = line.bounds().within(page.width(), page.height());
    int ground = letters.of(page).quantile(0.35);
    int print = letters.of(page).quantile(0.97);
    if (ground > DARK * print) {
      return;
    }
    Predicate<Box> isBand =
        edge ->
            edge.equals(edge.within(page.width(), page.height()))
                && edge.of(page).quantile(0.5) < (ground + print) / 2;
    int reach = (int) (REACH * line.height());
    int above =
        extent(reach, i -> new Box(letters.x(), letters.y() - i, letters.width(), 1), isBand);
    int below =
        extent(reach, i -> new Box(letters.x(), letters.bottom() + i, letters.width(), 1), isBand);
    int top = letters.y() - above;
    int height = letters.height() + above + below;
    int left = extent(page.width(), i -> new Box(letters.x() - i, top, 1, height), isBand);
    int right = extent(page.width(), i -> new Box(letters.right() + i, top, 1, height), isBand);
    var band = new Box(letters.x() - left, top, letters.width() + left + right, height);
    int paper = Math.max(print, page.quantile(0.7));
    GreyImage turned =
        band.of(page)
            .map(grey -> paper * (1 - Math.max(0, grey - ground) / (1.1 * (print - ground + 1))));
    Box cleared = band.grown(EDGE);
    Box kept = band.grown(-EDGE).union(letters);
    page.paste(
        GreyImage.filled(cleared.width(), cleared.height(), paper), cleared.x(), cleared.y());
    page.paste(
        turned.crop(kept.x() - band.x(), kept.y() - band.y(), kept.width(), kept.height()),
        kept.x(),
        kept.y());
  }

  private static int extent(int most, IntFunction<Box> edges, Predicate<Box> isBand) {
    return (int) IntStream.rangeClosed(1, most).mapToObj(edges).takeWhile(isBand).count();
  }
}
