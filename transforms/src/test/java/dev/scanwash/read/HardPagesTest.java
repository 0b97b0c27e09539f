package dev.scanwash.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faded, dim, curled and mirrored pages, and print that gives no text. */
class HardPagesTest {
  private static final ScanReader READER = new ScanReader(Settings.defaults());
  private static final SyntheticReceipt RECEIPT = SyntheticReceipt.clean(4, 6);
  private static final GreyImage PRINT = RECEIPT.image();

  @AfterAll
  static void close() {
    READER.close();
  }

  private static Result read(GreyImage scan) {
    return READER.read(Scan.of("a.png", Codecs.png(scan)).withTruth(RECEIPT.text())).result();
  }

  private static void assertReads(GreyImage scan) {
    Result result = read(scan);
    assertThat(result.metrics().cer()).as(result.text()).isLessThan(1.5);
    assertThat(result.text().lines()).hasSameSizeAs(RECEIPT.text().lines().toList());
  }

  @Test
  void theFadedEndOfAReceiptIsReadBesideItsBlackStart() {
    assertReads(
        GreyImage.draw(
            PRINT.width(),
            PRINT.height(),
            (x, y) ->
                240 - (255 - PRINT.at(x, y)) * Math.max(0.1, 0.9 - 1.3 * y / PRINT.height())));
  }

  @Test
  void palePrintInADarkPhotoIsRead() {
    var random = new SplittableRandom(1);
    assertReads(
        GreyImage.draw(
            PRINT.width(),
            PRINT.height(),
            (x, y) ->
                (x < 200 ? 45 : 80) * (0.75 + PRINT.at(x, y) / 1020.0) + random.nextGaussian()));
  }

  @Test
  void aRowFollowsTheCurlOfThePaperToItsPrice() {
    GreyImage roomy = PRINT.crop(0, -60, PRINT.width(), PRINT.height() + 120);
    assertReads(
        GreyImage.draw(
            roomy.width(),
            roomy.height(),
            (x, y) ->
                roomy.at(
                    x,
                    (int)
                        Math.min(
                            roomy.height() - 1,
                            y + 45 * Math.pow(2.0 * x / roomy.width() - 0.8, 2) / 1.44))));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aMirroredPhotoIsReadAndItsBoxesAreWhereThePrintIs(int quarters) {
    GreyImage scan = Resampling.turn(Resampling.mirror(PRINT), quarters);

    assertReads(scan);
    assertThat(read(scan).pages().get(0).words())
        .allMatch(word -> word.box().of(scan).darkest() < 128);
  }

  @Test
  void everyRowOfABoxedFormIsRead() {
    assertReads(
        GreyImage.draw(
            PRINT.width(),
            PRINT.height(),
            (x, y) -> y % 36 / 2 == 16 || x % (PRINT.width() - 50) / 2 == 12 ? 0 : PRINT.at(x, y)));
  }

  @Test
  void aLineThatGivesNoTextIsPlacedAndSendsTheRowToReview() {
    Result whole = read(PRINT);
    try (var reader =
        new ScanReader(
            Settings.defaults()
                .withOcr(
                    languages -> new Skipping(Settings.defaults().ocr().open(languages)), "eng"))) {
      Result result = reader.read(Scan.of("a.png", Codecs.png(PRINT))).result();

      assertThat(whole.pages().get(0).unread()).isNull();
      assertThat(result.pages().get(0).unread())
          .singleElement()
          .matches(box -> box.contains(whole.pages().get(0).words().get(0).box().centre()));
      assertThat(result.reasons()).contains("A line of print gave no text.");
      assertThat(result.review()).isTrue();
    }
  }

  /** An engine that reads nothing in a page's first row. */
  private record Skipping(OcrEngine engine) implements OcrEngine {
    @Override
    public String name() {
      return engine.name();
    }

    @Override
    public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
      return new Reading(engine.read(uncleaned, cleaned, lines).rows().stream().skip(1).toList());
    }

    @Override
    public LineRoles lines() {
      return engine.lines();
    }

    @Override
    public void close() {
      engine.close();
    }
  }
}
