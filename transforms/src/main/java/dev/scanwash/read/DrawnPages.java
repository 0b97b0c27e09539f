package dev.scanwash.read;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.line.LineRecogniser;
import dev.scanwash.page.decode.DrawnText;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.page.geometry.StraightenedPage;
import dev.scanwash.page.geometry.Straightener;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.score.Tally;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Resampling;
import java.util.List;

/**
 * The steps for a page whose file draws text. That text is taken as it is, and OCR reads only the
 * rest.
 */
final class DrawnPages {
  /** The most pixels that such a page is given. */
  private static final double MOST_PIXELS = 16e6;

  /** What is erased around a word's capitals, and what a reader is shown, in their heights. */
  private static final double ROOM = 0.36;

  /**
   * A font lies if an engine is this sure of something else, on more than this share of its
   * characters.
   */
  private static final double SURE = 45;

  private static final double MOST_MISREAD = 0.4;

  /**
   * With lines of so many text heights in its images, the page may hold a scan that needs
   * straightening.
   */
  private static final int TEXT_OF_A_SCAN = 25;

  /** A shorter line in an image is a bullet or an icon. In text heights. */
  private static final double SHORTEST_LINE = 1.2;

  /**
   * A scan that slants by less, in degrees, and whose print is within this factor of the drawn
   * text, is read as it lies.
   */
  private static final double LEAST_SKEW = 0.5;

  private static final double MOST_SIZE_RATIO = 1.4;

  private DrawnPages() {}

  /**
   * A page that is ready to be cleaned.
   *
   * @param exact whether the drawn text is all that there is to read
   */
  record Laid(StraightenedPage page, boolean exact) {}

  /**
   * Whether the characters are what their glyphs look like. A font's mapping can be well formed and
   * wrong.
   */
  static boolean isTrue(DrawnText text, GreyImage scan, LineRecogniser recogniser) {
    long lies =
        text.fontSamples().stream()
            .filter(
                word -> {
                  Box box =
                      word.box()
                          .grown((int) (ROOM * Math.min(word.box().width(), word.box().height())))
                          .within(scan.width(), scan.height());
                  List<Word> seen =
                      recogniser.readLine(Resampling.turn(box.of(scan), text.rotation() / 90));
                  return seen.stream()
                          .anyMatch(part -> part.text().length() > 2 && part.confidence() >= SURE)
                      && Tally.of(word.text(), new Reading(List.of(seen)).text()).cer()
                          > 100 * MOST_MISREAD;
                })
            .count();
    return lies < Math.min(2, Math.max(1, text.fontSamples().size()));
  }

  static Laid lay(DrawnText text, GreyImage scan, Straightener straightener) {
    StraightenedPage plain = plain(text, scan);
    GreyImage images = without(text, plain.image(), plain.placement());
    List<TextLine> rest =
        images.darkest() < Generator.PALEST_INK ? straightener.finder().find(images) : List.of();
    if (rest.stream().mapToDouble(TextLine::ems).sum() >= TEXT_OF_A_SCAN) {
      StraightenedPage pictured =
          straightener.straighten(
              without(
                  text,
                  scan,
                  new Placement(scan.width(), scan.height(), 0, 0, Homography.IDENTITY)));
      if (!liesAlike(pictured.placement(), plain.placement())) {
        return new Laid(pictured, false);
      }
    }
    return new Laid(plain, rest.stream().allMatch(line -> line.ems() < SHORTEST_LINE));
  }

  private static boolean liesAlike(Placement pictured, Placement plain) {
    var middle = new Point(plain.width() / 2.0, plain.height() / 2.0);
    double ratio = pictured.toPage().magnification(middle) / plain.toPage().magnification(middle);
    return pictured.rotation() == plain.rotation()
        && Math.abs(pictured.skew()) < LEAST_SKEW
        && Math.max(ratio, 1 / ratio) < MOST_SIZE_RATIO;
  }

  /** The whole page, upright, with its drawn text at the standard height. */
  private static StraightenedPage plain(DrawnText text, GreyImage scan) {
    int turns = text.rotation() / 90;
    int[] heights =
        text.reading().words().stream()
            .map(Word::box)
            .mapToInt(box -> turns % 2 == 0 ? box.height() : box.width())
            .sorted()
            .toArray();
    GreyImage scaled =
        Resampling.scale(
            scan,
            Math.min(
                TextLine.TEXT_HEIGHT / (double) heights[heights.length / 2],
                Math.sqrt(MOST_PIXELS / scan.pixels().length)));
    Homography turn = Homography.rotation(turns * Math.PI / 2);
    Box turned = turn.apply(Box.covering(scaled));
    return new StraightenedPage(
        Resampling.turn(scaled, turns),
        new Placement(
            scan.width(),
            scan.height(),
            text.rotation(),
            0,
            Homography.resizing(scan, scaled)
                .then(turn)
                .then(Homography.shift(-turned.x(), -turned.y()))));
  }

  /** A page with the drawn words painted over in the grey of their ground. */
  static GreyImage without(DrawnText text, GreyImage page, Placement placement) {
    GreyImage rest = page.copy();
    for (Word word : text.reading().moved(placement::onPage).words()) {
      Box box =
          word.box()
              .grown((int) Math.ceil(ROOM * Math.min(word.box().height(), 2 * word.box().width())))
              .within(page.width(), page.height());
      rest.paste(
          GreyImage.filled(box.width(), box.height(), box.of(page).quantile(0.5)),
          box.x(),
          box.y());
    }
    return rest;
  }
}
