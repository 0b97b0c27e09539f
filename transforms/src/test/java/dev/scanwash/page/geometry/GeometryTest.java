package dev.scanwash.page.geometry;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.line.LineLegibility;
import dev.scanwash.ocr.tesseract.TesseractRecogniser;
import dev.scanwash.page.layout.Found;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Pyramid;
import dev.scanwash.vision.Resampling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What follows from a scan's lines, on small drawn receipts. */
class GeometryTest {
  private static final SyntheticReceipt RECEIPT = SyntheticReceipt.clean(1, 4);
  private static final TesseractRecogniser ENGINE = TesseractRecogniser.english();
  private static final Legibility LEGIBILITY = new LineLegibility(ENGINE);
  private static final Straightener STRAIGHTENER = new Straightener(Found.FINDER, LEGIBILITY);

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private static FoundLine line(Point from, Point to) {
    double angle = Math.atan2(to.y() - from.y(), to.x() - from.x());
    var half = new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
    return new FoundLine(List.of(from, half, to), 20, angle, false, 1);
  }

  @Test
  void theTextsHeightAndSlopeAreMeasured() {
    Placement placement =
        STRAIGHTENER.straighten(Resampling.scale(RECEIPT.onTable(5, 0).image(), 2)).placement();

    assertThat(placement.toPage().magnification(new Point(300, 300))).isCloseTo(0.5, within(0.05));
    assertThat(placement.skew()).isCloseTo(5, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"0,false,0", "1,false,270", "2,true,180", "3,false,90"})
  void aTurnAndAnInversionAreUndone(int quarters, boolean inverted, int rotation) {
    StraightenedPage page =
        STRAIGHTENER.straighten(
            Resampling.turn(inverted ? RECEIPT.image().inverted() : RECEIPT.image(), quarters));

    assertThat(page.placement().rotation()).isEqualTo(rotation);
    assertThat(page.image().quantile(0.5)).isGreaterThan(240);
  }

  @Test
  void aPageThatReadsBadlyBothWaysStaysAsItLies() {
    Legibility misled = line -> LEGIBILITY.of(Resampling.turn(line, 2)) > 75 ? 45 : 0;

    assertThat(
            new Straightener(Found.FINDER, misled)
                .straighten(RECEIPT.image())
                .placement()
                .rotation())
        .isZero();
  }

  @Test
  void oneLineThatReadsBothWaysDoesNotTurnAPage() {
    var scores = new ArrayDeque<>(Collections.nCopies(8, 74.0));
    scores.add(99.0);

    assertThat(
            new Straightener(Found.FINDER, line -> requireNonNullElse(scores.poll(), 0.0))
                .straighten(RECEIPT.image())
                .placement()
                .rotation())
        .isZero();
  }

  @Test
  void anOrdinaryPageHasOnlyAFewLinesRead() {
    List<GreyImage> read = new ArrayList<>();
    Legibility counting =
        line -> {
          read.add(line);
          return LEGIBILITY.of(line);
        };
    new Straightener(Found.FINDER, counting).straighten(SyntheticReceipt.clean(1, 12).image());

    assertThat(read).hasSizeBetween(2, 4);
  }

  @Test
  void printInTheMarginNeitherTurnsThePageNorIsCroppedAway() {
    GreyImage margin =
        Resampling.turn(SyntheticReceipt.of("Keep this receipt for all returns").image(), 1);
    GreyImage scan = RECEIPT.image().crop(0, 0, RECEIPT.image().width() + 200, margin.height());
    scan.paste(margin, scan.width() - margin.width(), 0);
    StraightenedPage page = STRAIGHTENER.straighten(scan);
    Box print =
        page.placement()
            .onPage(Homography.shift(scan.width() - margin.width(), 0).apply(Found.ink(margin)));

    assertThat(page.placement().rotation()).isZero();
    assertThat(print.within(page.image().width(), page.image().height())).isEqualTo(print);
    assertThat(print.of(page.image()).darkest()).isLessThan(128);
  }

  @Test
  void thePaperEndsWhereTheTableBegins() {
    GreyImage scan = RECEIPT.onTable(0, 0).image();
    Outline.Span span =
        Sheets.of(Survey.of(new Pyramid(scan), Found.FINDER).orElseThrow())
            .get(0)
            .paper()
            .spanAt(scan.height() / 2.0);

    assertThat(span.left()).isCloseTo(40, within(15.0));
    assertThat(span.right()).isCloseTo(scan.width() - 40, within(15.0));
  }

  @Test
  void linesThatFanOutAreMadeParallel() {
    List<FoundLine> fan =
        IntStream.range(0, 12)
            .mapToObj(i -> line(new Point(0, 40 * i), new Point(400, 20 + 36 * i)))
            .toList();
    Homography toPage = Frame.around(fan).toPage();

    assertThat(fan)
        .allMatch(
            line ->
                Math.abs(
                        toPage.apply(line.spine().get(0)).y()
                            - toPage.apply(line.spine().get(2)).y())
                    < 1.5);
  }

  @Test
  void largePrintThatFallsApartIntoDotsIsScaledByItsLines() {
    GreyImage large = Resampling.scale(RECEIPT.image(), 3);
    GreyImage dotted =
        GreyImage.draw(large.width(), large.height(), (x, y) -> y % 20 < 14 ? large.at(x, y) : 255);

    assertThat(STRAIGHTENER.straighten(dotted).placement().toPage().magnification(new Point(0, 0)))
        .isBetween(0.25, 0.55);
  }

  @Test
  void fourCornersMapToFourOthers() {
    List<Point> to =
        List.of(new Point(10, 5), new Point(90, 0), new Point(100, 60), new Point(0, 50));
    Point corner = Homography.between(new Box(0, 0, 30, 20).corners(), to).apply(new Point(30, 20));

    assertThat(Math.hypot(corner.x() - 100, corner.y() - 60)).isLessThan(1e-6);
  }
}
