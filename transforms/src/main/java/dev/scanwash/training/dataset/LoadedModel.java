package dev.scanwash.training.dataset;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.page.clean.ModelCleaner;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.read.Settings;
import java.util.List;

/**
 * A bundle at work on straightened pages: its generator, its line finder, and an engine with its
 * reader. It serves one thread.
 */
public final class LoadedModel implements AutoCloseable {
  private final Generator generator;
  private final LineFinder finder;
  private final OcrEngine engine;
  private final boolean locatesWords;

  public LoadedModel(Bundle bundle, Settings settings) {
    engine = settings.ocr().open(settings.lang(), bundle);
    locatesWords = settings.ocr().locatesWords();
    generator = new Generator(bundle, settings.device().forWorker(0));
    finder = new LineFinder(bundle, settings.device().forWorker(0));
  }

  public GreyImage clean(GreyImage page) {
    return new ModelCleaner(generator).clean(page);
  }

  public List<TextLine> lines(GreyImage page, GreyImage cleaned) {
    return finder.find(page, cleaned);
  }

  public OcrEngine engine() {
    return engine;
  }

  /** What it reads of a scan, for comparing with the true text. */
  public String read(LabelledScan scan) {
    return scan.pages().stream()
        .map(page -> BoxLabel.scored(read(page), locatesWords ? scan.boxes() : List.of()))
        .collect(joining("\f"));
  }

  /**
   * What it reads of a straightened page, without the help of any engine that it is paired with.
   */
  public Reading readAlone(GreyImage page) {
    GreyImage cleaned = clean(page);
    return engine.student().read(page, cleaned, lines(page, cleaned));
  }

  private Reading read(GreyImage page) {
    GreyImage cleaned = clean(page);
    return engine.read(page, cleaned, lines(page, cleaned));
  }

  @Override
  public void close() {
    engine.close();
    finder.close();
    generator.close();
  }
}
