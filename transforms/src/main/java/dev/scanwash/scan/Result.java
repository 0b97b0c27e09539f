package dev.scanwash.scan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Fields;
import dev.scanwash.ocr.Word;
import dev.scanwash.score.Tally;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
 * @param review false only when the row can be booked unseen; absent, like the fields, if none were
 *     looked for
 * @param doubts the names of the fields to check
 * @param receipts present only when the scan holds several
 * @param badPages present only when pages were skipped
 * @param filing present when it was written to an output folder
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
    @Nullable String delivery,
    @Nullable Fields fields,
    @Nullable Boolean review,
    @Nullable List<String> reasons,
    @Nullable List<String> doubts,
    @Nullable List<Code> codes,
    @Nullable List<Receipt> receipts,
    @Nullable List<BadPage> badPages,
    @Nullable Filing filing) {
  public static final int SCHEMA = 1;

  /**
   * One of several receipts in a scan.
   *
   * @param lastPage present if it goes on over further pages
   * @param firstWord where its words start among those of its first page, counting from 0
   * @param words how many it has there
   */
  public record Receipt(
      int page,
      @Nullable Integer lastPage,
      Box box,
      int firstWord,
      int words,
      @Nullable Fields fields,
      @Nullable Boolean review,
      @Nullable List<String> reasons,
      @Nullable List<String> doubts) {
    public static Receipt of(
        int page, int lastPage, Box box, int firstWord, int words, @Nullable Extraction found) {
      Integer last = lastPage == page ? null : lastPage;
      return found == null
          ? new Receipt(page, last, box, firstWord, words, null, null, null, null)
          : new Receipt(
              page,
              last,
              box,
              firstWord,
              words,
              found.fields(),
              found.review(),
              found.reasons(),
              found.doubts());
    }
  }

  /** A page that was skipped, with the code and the message that would have rejected its scan. */
  public record BadPage(int page, String code, String message) {}

  /** What was found on each receipt, whether there is one or several. Empty without fields. */
  public List<Extraction> extractions() {
    if (fields == null) {
      return List.of();
    }
    return receipts == null
        ? List.of(extraction(fields, reasons, doubts))
        : receipts.stream()
            .map(each -> extraction(requireNonNull(each.fields), each.reasons, each.doubts))
            .toList();
  }

  /** A stored result may lack its doubts, and then its reasons are about the total. */
  private static Extraction extraction(
      Fields fields, @Nullable List<String> reasons, @Nullable List<String> doubts) {
    List<String> why = requireNonNullElse(reasons, List.of());
    return new Extraction(
        fields, why, requireNonNullElse(doubts, why.isEmpty() ? List.of() : List.of("total")));
  }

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
      List<Word> words,
      @Nullable Picture picture) {
    private Page with(@Nullable String file, List<Word> read) {
      return new Page(page, width, height, rotation, skew, file, read, picture);
    }
  }

  /**
   * The size of a cleaned page's image, and how the scan maps onto it.
   *
   * @param fromScan 3 by 3 matrices, row by row, that take a point of the scan to the image
   * @param regions the part of the image that each matrix is for; a later one lies over an earlier
   *     one
   */
  public record Picture(int width, int height, List<List<Double>> fromScan, List<Box> regions) {
    /**
     * Where a box of the scan lies on the image, as shares of its size: left, top, width and
     * height.
     */
    public List<Double> shares(Box inScan) {
      List<Box> places =
          fromScan.stream()
              .map(
                  matrix ->
                      Homography.of(matrix.stream().mapToDouble(Double::doubleValue).toArray())
                          .apply(inScan))
              .toList();
      Box box =
          places
              .get(
                  IntStream.range(0, places.size())
                      .filter(i -> regions.get(i).contains(places.get(i).centre()))
                      .max()
                      .orElse(0))
              .within(width, height);
      return List.of(
          box.x() / (double) width,
          box.y() / (double) height,
          box.width() / (double) width,
          box.height() / (double) height);
    }
  }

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

  /** The same with a filing, and with the name that each page's picture has by its number. */
  public Result filed(@Nullable Filing how, IntFunction<String> images) {
    return with(how, page -> page.with(images.apply(page.page()), page.words()));
  }

  /** The same without its bulk. */
  public Result withoutWords() {
    return with(filing, page -> page.with(page.image(), List.of()));
  }

  private Result with(@Nullable Filing how, UnaryOperator<Page> change) {
    return new Result(
        schema,
        id,
        sha256,
        model,
        engine,
        damage,
        text,
        confidence,
        pages.stream().map(change).toList(),
        metrics,
        truth,
        millis,
        delivery,
        fields,
        review,
        reasons,
        doubts,
        codes,
        receipts,
        badPages,
        how);
  }

  public boolean needsReview() {
    return Boolean.TRUE.equals(review);
  }

  /** To two decimal places. */
  public static double rounded(double figure) {
    return Math.round(100 * figure) / 100.0;
  }
}
