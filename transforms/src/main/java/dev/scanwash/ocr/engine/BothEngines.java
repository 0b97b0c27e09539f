package dev.scanwash.ocr.engine;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.page.layout.TextLine;
import java.util.List;

/**
 * Two engines, each given the page that it reads best: one reads it after cleaning, and the other
 * before. A {@link Vote} joins their readings.
 */
public record BothEngines(OcrEngine afterCleaning, OcrEngine beforeCleaning) implements OcrEngine {
  public static final String NAME = "both";

  public static Factory factory(Factory afterCleaning, Factory beforeCleaning) {
    return new Pair(afterCleaning, beforeCleaning);
  }

  private record Pair(Factory afterCleaning, Factory beforeCleaning) implements Factory {
    @Override
    public OcrEngine open(String languages) {
      return new BothEngines(afterCleaning.open(languages), beforeCleaning.open(languages));
    }

    @Override
    public OcrEngine open(String languages, Bundle model) {
      return new BothEngines(afterCleaning.open(languages, model), beforeCleaning.open(languages));
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
    return Vote.between(
        afterCleaning.read(uncleaned, cleaned, lines),
        beforeCleaning.read(uncleaned, uncleaned, lines));
  }

  @Override
  public LineRoles lines() {
    return afterCleaning.lines();
  }

  @Override
  public OcrEngine student() {
    return afterCleaning;
  }

  @Override
  public void close() {
    afterCleaning.close();
    beforeCleaning.close();
  }
}
