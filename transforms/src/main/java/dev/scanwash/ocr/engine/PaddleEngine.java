package dev.scanwash.ocr.engine;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.line.LineLegibility;
import dev.scanwash.ocr.paddle.PaddleDetector;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.TesseractRecogniser;
import dev.scanwash.page.layout.TextLine;
import java.util.List;

/** PP-OCRv4: one network finds the lines, and another reads them. */
public final class PaddleEngine implements OcrEngine {
  public static final String NAME = "paddle";

  private final PaddleDetector detector = new PaddleDetector();
  private final PaddleRecogniser paddle;
  private final TesseractRecogniser tesseract;

  private PaddleEngine(String languages) {
    paddle = new PaddleRecogniser(languages);
    tesseract = TesseractRecogniser.english();
  }

  /** Fails at once for a language that it cannot read. */
  public static Factory factory(String languages) {
    new PaddleRecogniser(languages).close();
    return new Local();
  }

  private record Local() implements Factory {
    @Override
    public OcrEngine open(String languages) {
      return new PaddleEngine(languages);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
    return paddle.readPage(detector.find(cleaned), cleaned);
  }

  /** Its own recogniser is too sure of Latin script that is upside down. */
  @Override
  public LineRoles lines() {
    return new LineRoles(
        paddle, new LineLegibility(paddle.readsChinese() ? paddle : tesseract), tesseract);
  }

  @Override
  public void close() {
    detector.close();
    paddle.close();
    tesseract.close();
  }
}
