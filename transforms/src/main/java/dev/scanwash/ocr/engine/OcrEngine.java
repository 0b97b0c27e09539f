package dev.scanwash.ocr.engine;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.line.LineRecogniser;
import dev.scanwash.page.geometry.Legibility;
import dev.scanwash.page.layout.TextLine;
import java.io.Serializable;
import java.util.List;

/** Reads pages. An engine serves one thread at a time. */
public interface OcrEngine extends AutoCloseable {
  /** What {@code --engine} and results call it. */
  String name();

  /**
   * Reads a straightened page, given before and after cleaning. It may pass over the finder's lines
   * for its own.
   */
  Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines);

  /** Spends more time on what its reading of a page leaves in doubt, if it has a way to. */
  default Reading readAgain(Reading first, GreyImage uncleaned, List<TextLine> lines) {
    return first;
  }

  LineRoles lines();

  /** The part of it that reads the cleaned page, which is what training can teach. */
  default OcrEngine student() {
    return this;
  }

  /**
   * The recognisers that an engine lends to the steps that read single lines.
   *
   * @param orientation tells which way up a page is
   * @param secondOpinion errs in other ways than the engine's own
   */
  record LineRoles(LineRecogniser own, Legibility orientation, LineRecogniser secondOpinion) {}

  @Override
  void close();

  /**
   * Opens an engine for a list of languages, on whichever worker needs one. Those of the command
   * line are records, so their text tells them apart.
   */
  @FunctionalInterface
  interface Factory extends Serializable {
    OcrEngine open(String languages);

    /** Opens an engine for the pages that a model has cleaned. */
    default OcrEngine open(String languages, Bundle model) {
      return open(languages);
    }

    /** Whether its engines give each word a box and a confidence of its own. */
    default boolean locatesWords() {
      return true;
    }
  }
}
