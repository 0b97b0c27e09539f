package dev.scanwash.output;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.RejectException;
import dev.scanwash.storage.BeamFolder;
import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The folder that {@code --out} names, and the formats that each scan gets there.
 *
 * @param duplicates whether a second scan of a receipt is marked
 * @param audit the percentage of passed rows that go to review all the same
 * @see Sink
 */
public record OutputFolder(
    BeamFolder folder, boolean pdf, boolean hocr, boolean duplicates, double audit)
    implements Serializable {
  static final String CORRECTIONS = ".corrections.jsonl";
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

  /** Each is a file, so there are only enough for threads to meet seldom. */
  private static final int LOCKS = 16;

  public OutputFolder(BeamFolder folder, boolean pdf, boolean hocr) {
    this(folder, pdf, hocr, true, 0);
  }

  /** The name of the lock under which the files of an id are changed. */
  static String lockOf(String id) {
    return OWN + "index/locks/" + Math.floorMod(id.hashCode(), LOCKS);
  }

  public static String cleanedName(String stem, int page) {
    return stem + ".p" + page + ".png";
  }

  public static String beforeName(String stem, int page) {
    return stem + ".p" + page + ".before.jpg";
  }

  /** How the names of a scan's files start, once a later scan has taken its id. */
  static String replacedStem(String id, String sha256) {
    return "replaced/" + StringUtils.left(sha256, 12) + "/" + id;
  }

  /** Rejects an id that cannot name a file in the folder. */
  public static void checkId(String id) {
    if (!isUsable(id)) {
      throw new RejectException(
          RejectException.Code.BAD_ID,
          "The id cannot name a file under the output folder; use a relative path without '..', whose parts have at most 235 bytes.");
    }
  }

  static boolean isOwn(String name) {
    return name.startsWith(OWN) && name.contains("/");
  }

  public static boolean isUsable(String id) {
    return BeamFolder.isSafe(id)
        && BeamFolder.isSafe(beforeName(replacedStem(id, Sha256.of("")), 99_999))
        && !isOwn(id)
        && Stream.of(REPORT, SUMMARY, ITEMS, WORKBOOK).noneMatch(file -> id.startsWith(file + "/"));
  }
}
