package dev.scanwash.read;

import static java.util.Collections.nCopies;
import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.geometry.Straightener;
import dev.scanwash.page.layout.Found;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.score.Tally;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Resampling;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dirt and designs that geometry must not take for text, nor lose text to. */
class DirtyScansTest {
  private static final ScanReader READER = new ScanReader(Settings.defaults());
  private static final SyntheticReceipt RECEIPT = SyntheticReceipt.clean(4, 6);
  private static final GreyImage PRINT = RECEIPT.image();

  @AfterAll
  static void close() {
    READER.close();
  }

  private static double cer(GreyImage scan) {
    return Tally.of(RECEIPT.text(), text(scan)).cer();
  }

  private static String text(GreyImage scan) {
    return READER.read(Scan.of("a.png", Codecs.png(scan))).result().text();
  }

  private static double magnification(GreyImage scan) {
    try (var steps = new Steps(Settings.defaults())) {
      var page = new PageImage(PageInfo.blank(ScanInfo.of("a", null, null, null), 1), scan);
      return steps.straighten(page).info().placement().toPage().magnification(new Point(0, 0));
    }
  }

  private static GreyImage over(GreyImage.Shade paper) {
    return GreyImage.draw(PRINT.width(), PRINT.height(), (x, y) -> PRINT.at(x, y) * paper.at(x, y));
  }

  @Test
  void theDotsOfADitheredScanAreNotTakenForGlyphs() {
    int[] thresholds = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    GreyImage grey = over((x, y) -> 0.8);

    assertThat(
            cer(
                GreyImage.draw(
                    grey.width(),
                    grey.height(),
                    (x, y) -> grey.at(x, y) > 16 * thresholds[y % 4 * 4 + x % 4] + 8 ? 255 : 0)))
        .isLessThan(3);
  }

  @Test
  void theMoireOfAScreenDoesNotHideItsText() {
    assertThat(cer(over((x, y) -> 0.8 + 0.09 * Math.sin(0.5 * x + 0.25 * y)))).isLessThan(3);
  }

  @Test
  void printOnPatternedPaperKeepsItsScale() {
    GreyImage scan =
        over((x, y) -> Math.floorMod(x + y, 17) < 3 || Math.floorMod(x - 2 * y, 41) < 4 ? 0.55 : 1);

    assertThat(magnification(scan)).isCloseTo(magnification(PRINT), within(0.12));
  }

  @Test
  void grainyPaperIsStraightenedThoughItsPrintDoesNotRead() {
    var random = new SplittableRandom(1);
    GreyImage large = Resampling.scale(PRINT, 1.4);
    GreyImage scan =
        GreyImage.draw(
            large.width(), large.height(), (x, y) -> large.at(x, y) * random.nextDouble(0.6, 0.85));
    Homography toPage =
        new Straightener(Found.FINDER, line -> 0).straighten(scan).placement().toPage();
    assertThat(toPage.magnification(new Point(0, 0)))
        .isCloseTo(magnification(PRINT) / 1.4, within(0.08));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void noiseIsNotEnlargedAndHasNoText(int seed) {
    var random = new SplittableRandom(seed);
    GreyImage noise = GreyImage.draw(700, 700, (x, y) -> random.nextInt(256));

    assertThat(magnification(noise)).isEqualTo(1);
    assertThat(text(noise)).isEmpty();
  }

  @Test
  void lightPrintOnATallDarkBandIsRead() {
    GreyImage name = SyntheticReceipt.of("Foxglove Stores").image();
    Box line = Found.ink(name);
    GreyImage band = Resampling.scale(line.grown(22).of(name), 1.4).map(grey -> 255 - 0.8 * grey);
    GreyImage scan = PRINT.crop(0, -band.height(), PRINT.width(), PRINT.height() + band.height());
    scan.paste(band, (scan.width() - band.width()) / 2, 20);

    assertThat(text(scan)).startsWith("Foxglove Stores\n");
  }

  @Test
  void amountsUnderAStampAreRead() {
    GreyImage word = SyntheticReceipt.of("PAID").image();
    Box letters = Found.ink(word);
    GreyImage bold = Filters.darkest(Resampling.scale(letters.grown(4).of(word), 3.2), 7, 7);
    Homography place =
        Homography.rotation(0.25).then(Homography.shift(PRINT.width() - 230, PRINT.height() / 3.0));
    GreyImage stamp = Resampling.warp(bold, place, PRINT.width(), PRINT.height(), GreyImage.WHITE);

    assertThat(cer(over((x, y) -> 0.55 + 0.45 * stamp.at(x, y) / 255))).isLessThan(2);
  }

  @Test
  void aRowThatTouchesABarCodeIsRead() {
    GreyImage scan = SyntheticReceipt.of("Bread 2.40", "Butter 3.15", "Total 5.55").image();
    Box total =
        Found.glyphs(scan).stream()
            .filter(glyph -> glyph.y() > 105)
            .reduce(Box::union)
            .orElseThrow();
    GreyImage longer = scan.crop(0, 0, scan.width(), scan.height() + 80);
    longer.paste(
        GreyImage.draw(300, 70, (x, y) -> (x / 2 * 7 + x / 6) % 5 < 2 ? 0 : 255),
        total.x() - 20,
        total.bottom());

    assertThat(text(longer)).endsWith("Total 5.55\n");
  }

  @Test
  void aFarColumnOfAmountsIsKeptThoughItsDigitsAreTallerThanTheText() {
    GreyImage text =
        SyntheticReceipt.of(nCopies(6, "summer season success").toArray(String[]::new)).image();
    GreyImage digit = SyntheticReceipt.of("Sum 7").image();
    Box seven = Found.glyphs(digit).stream().max(comparingInt(Box::x)).orElseThrow();
    GreyImage scan = GreyImage.filled(text.width() + 300, text.height(), text.at(0, 0));
    scan.paste(text, 0, 0);
    scan.paste(seven.grown(3).of(digit), scan.width() - 40, text.height() / 2);

    try (var steps = new Steps(Settings.defaults())) {
      PageImage page =
          steps.straighten(
              new PageImage(PageInfo.blank(ScanInfo.of("a", null, null, null), 1), scan));

      assertThat(
              page.info()
                  .placement()
                  .toPage()
                  .apply(new Point(scan.width() - 25, text.height() / 2.0))
                  .x())
          .isLessThan(page.image().width());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 9})
  void aVeryLargeAmountIsRead(int times) {
    GreyImage small = SyntheticReceipt.of("$24.50").image();
    Box amount = Found.ink(small);
    GreyImage large = Resampling.scale(amount.grown(8).of(small), times);
    GreyImage rows =
        SyntheticReceipt.of(
                "Paid to Corner Bakery",
                "Status Completed",
                "Card Visa 4242",
                "Reference 8841 2207")
            .image();
    GreyImage scan =
        GreyImage.filled(
            Math.max(large.width(), rows.width()), large.height() + rows.height(), small.at(0, 0));
    scan.paste(large, 0, 0);
    scan.paste(rows, 0, large.height());

    assertThat(text(scan)).startsWith("$24.50\nPaid to");
  }
}
