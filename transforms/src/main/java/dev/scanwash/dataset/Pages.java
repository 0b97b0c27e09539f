package dev.scanwash.dataset;

import dev.scanwash.decode.Document;
import dev.scanwash.geometry.Straightener;
import dev.scanwash.ocr.OcrEngine;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Rejection;
import dev.scanwash.scan.ScanFile;
import java.io.IOException;
import java.util.function.Consumer;

/** Decodes and straightens scans for training. A bad file is reported and skipped. */
public record Pages(OcrEngine engine, Consumer<String> skipped) {
  public void forEach(ScanFile scan, PageAction action) throws IOException {
    try (Document document = Document.open(scan.content(Limits.DEFAULT), Limits.DEFAULT)) {
      for (int number = 1; number <= document.pages(); number++) {
        action.accept(new Straightener(engine::legibility).straighten(document.page(number)));
      }
    } catch (Rejection e) {
      skipped.accept(scan.path() + ": " + e.getMessage());
    }
  }

  /** What to do with each page. */
  @FunctionalInterface
  public interface PageAction {
    void accept(Straightener.Page page) throws IOException;
  }
}
