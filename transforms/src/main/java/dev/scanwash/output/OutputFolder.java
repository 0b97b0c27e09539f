package dev.scanwash.output;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.RejectException;
import dev.scanwash.storage.BeamFolder;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The folder that {@code --out} names, and the formats that each scan gets there.
 *
 * @param originals whether the bytes of each scan are kept
 * @param duplicates whether a second scan of a receipt is marked
 * @param audit the percentage of passed rows that go to review all the same
 * @see Sink
 */
public record OutputFolder(
    BeamFolder folder,
    boolean pdf,
    boolean hocr,
    boolean originals,
    boolean duplicates,
    double audit)
    implements Serializable {
  public static final String CORRECTIONS = ".corrections.jsonl";
  static final String READINGS = ".readings.jsonl";
  public static final String RESULT = ".json";
  public static final String REJECT = ".error.json";
  public static final String REPORT = "report.html";
  public static final String SUMMARY = "summary.csv";
  public static final String ITEMS = "items.csv";
  public static final String WORKBOOK = "summary.xlsx";

  /** How the names start of the folders that scanwash keeps for itself. */
  public static final String OWN = ".scanwash-";

  /** Holds copies of the results that were too large for Kafka. */
  public static final String LARGE_RESULTS = OWN + "results";

  /** Says which catalog the folder has, and holds that catalog if no other is named. */
  public static final String CATALOG = OWN + "catalog";

  public static final String WAITING = OWN + "pictures";
  public static final String UPLOADS = OWN + "uploads";

  public static final String REVIEWS = "metrics/reviews.ndjson";

  /** The tables and the report, which are written from the catalog. */
  public static final List<String> VIEWS = List.of(SUMMARY, ITEMS, WORKBOOK, REPORT, REVIEWS);

  /**
   * Ids whose files would stand in the way of files that are written later, or take their names.
   */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?s)(replaced/\\p{XDigit}{12}|metrics/[^/]*\\.jsonl|.*\\.(corrections|readings)\\.jsonl)/.*|.*\\.original|(.*/)?\\.partial-.*");

  public OutputFolder(BeamFolder folder, boolean pdf, boolean hocr) {
    this(folder, pdf, hocr, true, true, 0);
  }

  /** Rejects an id that cannot name a file in the folder. */
  public static void checkId(String id) {
    if (!isUsable(id)) {
      throw new RejectException(
          RejectException.Code.BAD_ID,
          "The id cannot name a file under the output folder; use a relative path without '..', whose parts have at most 235 bytes, and that names none of scanwash's own files.");
    }
  }

  public static boolean isOwn(String name) {
    return name.startsWith(OWN) && name.contains("/");
  }

  public static boolean isUsable(String id) {
    return BeamFolder.isSafe(id)
        && BeamFolder.isSafe(FileNames.before(FileNames.replacedStem(id, Sha256.of("")), 99_999))
        && !isOwn(id)
        && !RESERVED.matcher(id).matches()
        && VIEWS.stream().noneMatch(file -> id.startsWith(file + "/"));
  }
}
