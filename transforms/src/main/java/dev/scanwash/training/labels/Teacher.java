package dev.scanwash.training.labels;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.paddle.PaddleDetector;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.vision.Filters;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * PaddleOCR, as it labels pages for training and for the gate. Its readings are model-labelled. It
 * serves one thread.
 *
 * <p>It reads best before cleaning. But dirt can blind its detector to print that its recogniser
 * could read, so it looks again where it has seen clearly less than a model has.
 */
public final class Teacher implements AutoCloseable {
  /** Seeing less than this share of a model's words, by their length, calls for a second look. */
  private static final double ENOUGH_SEEN = 0.9;

  private final PaddleDetector detector = new PaddleDetector();
  private final PaddleRecogniser recogniser;

  /** Where the first look at a page may be kept, because it takes longer than all the rest. */
  @FunctionalInterface
  public interface Cache {
    Cache NONE = Supplier::get;

    Reading get(Supplier<Reading> read) throws IOException;
  }

  public Teacher(String languages) {
    recogniser = new PaddleRecogniser(languages);
  }

  /**
   * Reads a straightened page.
   *
   * @param cleaned the page as a model has cleaned it
   * @param reading what that model read there, of which only the length counts
   */
  public Reading read(GreyImage page, GreyImage cleaned, Reading reading, Cache cache)
      throws IOException {
    Reading first = cache.get(() -> recogniser.readPage(detector.find(page), page));
    if (seen(first) >= ENOUGH_SEEN * seen(reading)) {
      return first;
    }
    // In the mean of the two, dirt is paler, and ink that the model has wiped is still there.
    Reading second = recogniser.readPage(detector.find(cleaned), Filters.mean(page, cleaned));
    return seen(second) > seen(first) ? second : first;
  }

  private static int seen(Reading reading) {
    return PageLabels.length(PageLabels.level(reading.words()));
  }

  @Override
  public void close() {
    detector.close();
    recogniser.close();
  }
}
