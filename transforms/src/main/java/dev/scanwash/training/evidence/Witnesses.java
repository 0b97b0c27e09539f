package dev.scanwash.training.evidence;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.PaddleEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.read.LonePage;
import dev.scanwash.read.Settings;
import dev.scanwash.training.dataset.LoadedModel;
import dev.scanwash.training.labels.Teacher;
import dev.scanwash.vision.Lighting;
import java.io.IOException;
import java.util.List;

/**
 * PaddleOCR and Tesseract as they come. The shipped model helps them to find print, so no run
 * changes what they say. They serve one thread.
 */
public final class Witnesses implements AutoCloseable {
  private final Teacher teacher;
  private final OcrEngine second;
  private final LoadedModel shipped;

  public Witnesses(Settings settings) {
    teacher = new Teacher(settings.lang());
    second = TesseractEngine.factory(Languages.BUILT_IN).open(Languages.DEFAULT);
    shipped = new LoadedModel(Bundle.shipped(), settings);
  }

  /** Whether they read these languages, and are not themselves the engine that is judged. */
  public static boolean suit(Settings settings) {
    return settings.ocr().locatesWords()
        && PaddleRecogniser.reads(settings.lang())
        && !settings.ocr().equals(PaddleEngine.factory(settings.lang()));
  }

  /** What they make of a straightened page. */
  public Testimony hear(GreyImage page, Teacher.Cache cache) throws IOException {
    GreyImage cleaned = shipped.clean(page);
    List<TextLine> lines = shipped.lines(page, cleaned);
    return Testimony.of(
        teacher.read(page, cleaned, shipped.engine().student().read(page, cleaned, lines), cache),
        second.read(page, Lighting.flatten(page), lines),
        LonePage.codes(page));
  }

  @Override
  public void close() {
    teacher.close();
    second.close();
    shipped.close();
  }
}
