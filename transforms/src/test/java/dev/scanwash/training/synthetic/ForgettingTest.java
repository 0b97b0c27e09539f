package dev.scanwash.training.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.page.layout.Found;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.read.Settings;
import dev.scanwash.score.Tally;
import dev.scanwash.training.dataset.LoadedModel;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A reader that is tuned on receipts must still read other print. */
class ForgettingTest {
  /** Running text with every character of Tesseract's English. No training line is made of it. */
  private static final List<String> PROSE =
      List.of(
          "The quick brown fox jumps over the lazy dog, and then",
          "waits by the old harbour wall until the evening ferry comes.",
          "“Why not?” asked Zoe; ‘because it’s late,’ said Quentin!",
          "A café on King's Avenue charges £4, €5, $6 or ¥700 (plus 8%).",
          "Jack & Jill wrote to info@example.org about order #1290.",
          "Under § 3 [as amended], the sum {x + y} = 45 * 2 / 9 holds,",
          "provided that x < y and y > 0 — or roughly ~17 at 21° north.",
          "Brand® and Mark™ are © 1986 by «Victor Upton» of New York:",
          "see C:\\docs\\read_me or type ls | more for a 50¢ \"well-known\" list.",
          "EVERY GOOD PRINTER FIXES HIS LAMPS WITH OXIDISED BRASS.");

  @Test
  void theShippedReaderReadsProseInEveryTypefaceAboutAsWellAsTheStockOne() {
    assertThat(String.join("", PROSE)).contains(Alphabet.tesseractEnglish().symbols());
    Tally stock = Tally.NONE;
    Tally tuned = Tally.NONE;
    Bundle bundle = Bundle.shipped();

    try (var model = new LoadedModel(bundle, Settings.defaults());
        OcrEngine plain = TesseractEngine.factory(Languages.BUILT_IN).open("eng")) {
      List<Typeface> faces = Typefaces.COMMON.all();
      for (int i = 0; i < faces.size(); i++) {
        // Each typeface prints four lines, so that each line is read in at least five of them.
        List<String> lines =
            IntStream.range(4 * i, 4 * i + 4).mapToObj(n -> PROSE.get(n % PROSE.size())).toList();
        GreyImage page = page(lines, new Printer(faces.get(i), GlyphWarp.NONE, 1, 0, 0, 1, false));
        String truth = String.join("\n", lines);
        stock = stock.plus(Tally.of(truth, plain.read(page, page, Found.lines(page)).text()));
        tuned =
            tuned.plus(
                Tally.of(
                    truth, model.engine().read(page, model.clean(page), Found.lines(page)).text()));
      }
    }
    System.out.printf("CER on prose: stock %.2f, tuned %.2f%n", stock.cer(), tuned.cer());
    assertThat(tuned.cer()).isLessThanOrEqualTo(stock.cer() + 0.3);
  }

  private static GreyImage page(List<String> lines, Printer printer) {
    var canvas = new Canvas(1250, 60 + 42 * lines.size(), new AffineTransform());
    for (int i = 0; i < lines.size(); i++) {
      canvas.fill(printer.printed(lines.get(i), 30, 50 + 42 * i, TextLine.TEXT_HEIGHT), 0);
    }
    return canvas.image();
  }
}
