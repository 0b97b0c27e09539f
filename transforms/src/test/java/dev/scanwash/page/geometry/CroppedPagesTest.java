package dev.scanwash.page.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.Found;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import java.util.Collections;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A scanner cuts through the print of a receipt that overhangs its glass. */
class CroppedPagesTest {
  private static final SyntheticReceipt RECEIPT =
      SyntheticReceipt.of(
          Collections.nCopies(14, "Weizenbrot 500g 2 x 1,49 EUR 2,98").toArray(String[]::new));

  @Property(tries = 25, seed = "6", shrinking = ShrinkingMode.OFF)
  void aPageThatIsCroppedThroughItsPrintIsStraightenedAtAnyAngle(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    // Most pages lie nearly square, and their lines then run along an edge.
    double tilt = random.nextBoolean() ? random.nextDouble(-4, 4) : random.nextDouble(-45, 45);
    GreyImage whole = RECEIPT.onTable(90 * random.nextInt(4) + tilt, 0).image();
    int width = random.nextInt(100, 240);
    int height = random.nextInt(100, 240);
    GreyImage scan =
        whole.crop(
            (whole.width() - width) / 2 + random.nextInt(-60, 60),
            (whole.height() - height) / 2 + random.nextInt(-60, 60),
            width,
            height);

    StraightenedPage page = new Straightener(Found.FINDER, line -> 20).straighten(scan);

    assertThat(page.image().darkest()).isLessThan(128);
    assertThat(page.placement().toPage().matrix()).doesNotContain(Double.NaN);
  }
}
