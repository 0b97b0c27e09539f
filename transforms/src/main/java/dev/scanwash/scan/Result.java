package dev.scanwash.scan;

import dev.scanwash.ocr.Word;
import dev.scanwash.score.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was read from a scan. {@code result.schema.json} describes it in JSON.
 *
 * @param engine what read the text; a result without one is Tesseract's
 * @param damage what the model saw on most pages, if it has a classifier
 * @param text rows from top to bottom, with a form feed between pages
 * @param confidence the engine's own, from 0 to 100, which is no measure of accuracy
 * @param metrics present only when a true text came with the scan
 * @param delivery present in a stream: a repeat has the same one, and the same content
 */
public record Result(
    int schema,
    String id,
    String sha256,
    String model,
    @Nullable String engine,
    @Nullable String damage,
    String text,
    double confidence,
    List<Page> pages,
    @Nullable Metrics metrics,
    @Nullable String truth,
    Millis millis,
    @Nullable String delivery) {
  public static final int SCHEMA = 1;

  /**
   * One page. Sizes and boxes are in the scan as a viewer shows it.
   *
   * @param rotation the clockwise turn that made it upright, in degrees
   * @param image the cleaned page's file, relative to the output folder, if there is one
   */
  public record Page(
      int page,
      int width,
      int height,
      int rotation,
      double skew,
      @Nullable String image,
      List<Word> words) {}

  /** Accuracy in percent, and the counts that it comes from. */
  public record Metrics(
      double cer, double wordAccuracy, double wordF1, long levenshtein, Tally counts) {
    public static Metrics of(Tally tally) {
      return new Metrics(
          rounded(tally.cer()),
          rounded(tally.wordAccuracy()),
          rounded(tally.wordF1()),
          tally.edits(),
          tally);
    }
  }

  /** To two decimal places. */
  public static double rounded(double figure) {
    return Math.round(100 * figure) / 100.0;
  }
}
