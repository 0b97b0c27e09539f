package dev.scanwash.state;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one retraining run did.
 *
 * @param started an ISO-8601 instant, as is the end
 * @param parent the model that was live
 * @param candidate the model that it made or judged
 * @param winner the model that passed the gate: the candidate, or the shipped one
 * @param inputs the files that it used, by their role
 * @param evidence the gate's table
 */
public record RunRecord(
    int format,
    String started,
    @Nullable String ended,
    Verdict verdict,
    String reason,
    String options,
    String parent,
    @Nullable String candidate,
    @Nullable String winner,
    Map<String, List<String>> inputs,
    @Nullable Errors errors,
    List<PageChange> pages,
    List<List<String>> evidence) {
  private static final int FORMAT = 1;

  /** How a run ended. */
  public enum Verdict {
    /** It is running, or was stopped or killed. */
    UNFINISHED,
    FAILED,
    REFUSED,
    /** A model passed, but another had gone live meanwhile. */
    OVERTAKEN,
    PROMOTED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The percentages of wrong characters of the two models, on the same pages.
   *
   * @param against {@code true texts}, or {@code PaddleOCR} where there are too few
   */
  public record Errors(String against, int pages, double parent, double candidate) {}

  /** What one model read on a page. A field that it did not find is empty. */
  public record Reading(double errors, String total, String date) {}

  /** One of the gate's pages. */
  public record PageChange(String page, Reading parent, Reading candidate) {}

  public static RunRecord started(String options, String parent, Map<String, List<String>> inputs) {
    return new RunRecord(
        FORMAT,
        now(),
        null,
        Verdict.UNFINISHED,
        "It is running, or was stopped or killed.",
        options,
        parent,
        null,
        null,
        inputs,
        null,
        List.of(),
        List.of());
  }

  /** The same with what the gate has found. */
  public RunRecord judged(
      String made,
      @Nullable String passed,
      @Nullable Errors both,
      List<PageChange> changes,
      List<List<String>> table) {
    return new RunRecord(
        format, started, ended, verdict, reason, options, parent, made, passed, inputs, both,
        changes, table);
  }

  public RunRecord ended(Verdict how, String why) {
    return new RunRecord(
        format, started, now(), how, why, options, parent, candidate, winner, inputs, errors, pages,
        evidence);
  }

  /** The gate's word on its candidate, which can lose to the shipped model. */
  public Verdict verdictOnCandidate() {
    return winner == null || winner.equals(candidate) ? verdict : Verdict.REFUSED;
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
