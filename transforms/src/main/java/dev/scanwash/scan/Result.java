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
import java.util.Map;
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
 * @param duplicateOf the id of an earlier scan of the same receipt
 * @param audit true if it would have passed, and was picked for review by chance
 * @param metadata the headers that came with the scan
 * @param corrections the oldest first; never in a result's own file, which holds what was read
 * @param original the file with the bytes that were sent, relative to the output folder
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
    @Nullable Filing filing,
    @Nullable String duplicateOf,
    @Nullable Boolean audit,
    @Nullable String tenant,
    @Nullable Map<String, String> metadata,
    @Nullable List<Correction> corrections,
    @Nullable String original) {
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
      @Nullable List<String> doubts,
      @Nullable String duplicateOf) {
    public static Receipt of(
        int page, int lastPage, Box box, int firstWord, int words, @Nullable Extraction found) {
      var bare =
          new Receipt(
              page,
              lastPage == page ? null : lastPage,
              box,
              firstWord,
              words,
              null,
              null,
              null,
              null,
              null);
      return found == null ? bare : bare.with(found);
    }

    Receipt with(Extraction found) {
      return new Receipt(
          page,
          lastPage,
          box,
          firstWord,
          words,
          found.fields(),
          found.review(),
          found.reasons(),
          found.doubts(),
          found.duplicateOf());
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
        ? List.of(extraction(fields, reasons, doubts, duplicateOf))
        : receipts.stream()
            .map(
                each ->
                    extraction(
                        requireNonNull(each.fields), each.reasons, each.doubts, each.duplicateOf))
            .toList();
  }

  /** A stored result may lack its doubts, and then its reasons are about the total. */
  private static Extraction extraction(
      Fields fields,
      @Nullable List<String> reasons,
      @Nullable List<String> doubts,
      @Nullable String duplicateOf) {
    List<String> why = requireNonNullElse(reasons, List.of());
    return new Extraction(
        fields,
        why,
        requireNonNullElse(doubts, why.isEmpty() ? List.of() : List.of("total")),
        duplicateOf);
  }

  /**
   * One page. Sizes and boxes are in the scan as a viewer shows it.
   *
   * @param rotation the clockwise turn that made it upright, in degrees
   * @param image the cleaned page's file, relative to the output folder, if there is one
   * @param unread where lines of print were found that gave no text; absent if there are none
   */
  public record Page(
      int page,
      int width,
      int height,
      int rotation,
      double skew,
      @Nullable String image,
      List<Word> words,
      @Nullable List<Box> unread,
      @Nullable Picture picture) {
    Page with(@Nullable String file, List<Word> read) {
      return new Page(page, width, height, rotation, skew, file, read, unread, picture);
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
    /** Where a box of the scan lies on the image. */
    public Box place(Box inScan) {
      List<Box> places =
          fromScan.stream()
              .map(
                  matrix ->
                      Homography.of(matrix.stream().mapToDouble(Double::doubleValue).toArray())
                          .apply(inScan))
              .toList();
      return places
          .get(
              IntStream.range(0, places.size())
                  .filter(i -> regions.get(i).contains(places.get(i).centre()))
                  .max()
                  .orElse(0))
          .within(width, height);
    }

    /** The same as shares of the image's size: left, top, width and height. */
    public List<Double> shares(Box inScan) {
      Box box = place(inScan);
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

  /** Its filing, or else one that is earlier than any other. */
  public Filing arrival() {
    return requireNonNullElse(filing, Filing.UNKNOWN);
  }

  /** How the names of its files start. */
  public String stem() {
    return arrival().replacedBy() == null ? id : FileNames.replacedStem(id, sha256);
  }

  /** The same with a filing, and with the names that its files then have. */
  public Result filed(Filing how) {
    return edit().filing(how).done();
  }

  /** The same as it is under its plain name. */
  public Result unreplaced() {
    return filed(arrival().replaced(null));
  }

  /** The same with the words of a copy that has them. */
  public Result withWordsOf(Result whole) {
    return edit().pages(whole.pages).done();
  }

  /** The same without its bulk. */
  public Result withoutWords() {
    return edit()
        .pages(pages.stream().map(page -> page.with(page.image(), List.of())).toList())
        .done();
  }

  /** The oldest first, and empty if there are none. */
  public List<Correction> allCorrections() {
    return requireNonNullElse(corrections, List.of());
  }

  public ResultEdit edit() {
    return new ResultEdit(this);
  }

  public boolean needsReview() {
    return Boolean.TRUE.equals(review);
  }

  /** To two decimal places. */
  public static double rounded(double figure) {
    return Math.round(100 * figure) / 100.0;
  }
}
