package dev.scanwash.ocr.engine;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.crnn.CrnnRecogniser;
import dev.scanwash.ocr.line.LineLegibility;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.ocr.tesseract.TesseractRecogniser;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.TextLine;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's reader on the cleaned page, with PaddleOCR for doubtful words and Tesseract for
 * doubtful fields.
 */
public final class CrnnEngine implements OcrEngine {
  public static final String NAME = "crnn";

  /**
   * Brings a chance to the scale of Tesseract's confidence, on which geometry judges. Lines that
   * are upside down have about 9 chances in 100, and upright ones 74.
   */
  private static final double LEGIBILITY_POWER = 0.4;

  private final CrnnRecogniser reader;
  private final SecondReading second = new SecondReading();

  /** It takes a while to load, and most pages leave no doubt. */
  private @Nullable TesseractRecogniser tesseract;

  private CrnnEngine(CrnnRecogniser reader) {
    this.reader = reader;
  }

  /**
   * Opens Tesseract in its place for a bundle without a reader, and for languages that it lacks.
   */
  public static Factory factory(Languages installed, DeviceChoice device) {
    return new WhereItCan(TesseractEngine.factory(installed), device);
  }

  /** Whether a bundle has a reader for every language of a list such as {@code deu+eng}. */
  public static boolean reads(Bundle model, String languages) {
    return model
        .reader()
        .filter(reader -> LatinScript.covers(reader.alphabet(), languages))
        .isPresent();
  }

  private record WhereItCan(Factory otherwise, DeviceChoice device) implements Factory {
    private static final AtomicInteger WORKERS = new AtomicInteger();

    /** Pages that no model has cleaned get the shipped reader. */
    @Override
    public OcrEngine open(String languages) {
      return open(languages, Bundle.shipped());
    }

    @Override
    public OcrEngine open(String languages, Bundle model) {
      return reads(model, languages)
          ? new CrnnEngine(
              new CrnnRecogniser(
                  model.reader().orElseThrow(), device.forWorker(WORKERS.getAndIncrement())))
          : otherwise.open(languages, model);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
    return reader.read(Rows.of(lines), uncleaned, cleaned);
  }

  @Override
  public Reading readAgain(Reading first, GreyImage uncleaned, List<TextLine> lines) {
    return Vote.between(first, second.of(first, uncleaned, lines));
  }

  @Override
  public LineRoles lines() {
    var chance = new LineLegibility(reader);
    return new LineRoles(
        reader,
        line -> 100 * Math.pow(chance.of(line) / 100, LEGIBILITY_POWER),
        line -> tesseract().readLine(line));
  }

  private TesseractRecogniser tesseract() {
    if (tesseract == null) {
      tesseract = TesseractRecogniser.english();
    }
    return tesseract;
  }

  @Override
  public void close() {
    reader.close();
    second.close();
    if (tesseract != null) {
      tesseract.close();
    }
  }
}
