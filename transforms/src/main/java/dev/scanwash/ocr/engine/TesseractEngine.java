package dev.scanwash.ocr.engine;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.line.LineLegibility;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.ocr.tesseract.TesseractRecogniser;
import dev.scanwash.page.layout.TextLine;
import java.util.List;
import java.util.Map;

/**
 * Tesseract on the cleaned page. Its own page analysis splits receipts into columns, skips lines
 * and reads rules as words, so it is given the finder's rows one at a time.
 */
public final class TesseractEngine implements OcrEngine {
  public static final String NAME = "tesseract";

  private final TesseractRecogniser tesseract;
  private final PaddleRecogniser paddle = new PaddleRecogniser(Languages.DEFAULT);

  private TesseractEngine(TesseractRecogniser tesseract) {
    this.tesseract = tesseract;
  }

  public static Factory factory(Languages installed) {
    return new Installed(installed);
  }

  private record Installed(Languages installed) implements Factory {
    @Override
    public OcrEngine open(String languages) {
      return new TesseractEngine(new TesseractRecogniser(installed, languages, Map.of()));
    }

    @Override
    public OcrEngine open(String languages, Bundle model) {
      return new TesseractEngine(
          new TesseractRecogniser(
              installed,
              languages,
              model.reader().map(reader -> reader.trunk().tensors()).orElse(Map.of())));
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
    return tesseract.readPage(lines, cleaned);
  }

  @Override
  public LineRoles lines() {
    return new LineRoles(tesseract, new LineLegibility(tesseract), paddle);
  }

  @Override
  public void close() {
    tesseract.close();
    paddle.close();
  }
}
