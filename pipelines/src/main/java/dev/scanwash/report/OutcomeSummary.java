package dev.scanwash.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.WaitingFiles;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.score.WindowMetrics;
import dev.scanwash.score.Words;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Prints a line for each outcome of a run, and keeps the output folder's tables and report. */
public final class OutcomeSummary {
  private final BeamFolder out;
  private final PrintStream terminal;
  private final FolderViews views;
  private final Totals totals = new Totals();
  private final Set<String> drifting = new HashSet<>();
  private long skipped;
  private boolean incomplete;

  /** The number of the catalog's edits, up to which replaced scans have been reported. */
  private long told;

  public OutcomeSummary(FolderViews views, PrintStream terminal) throws IOException {
    this.views = views;
    this.terminal = terminal;
    out = views.catalog().folder();
    out.probe(); // Better to fail here than in every worker.
    WaitingFiles.in(out).sweep();
    views.checkFiles();
    told = views.catalog().read(Records::state).edits();
  }

  public FolderViews views() {
    return views;
  }

  public void add(Outcome outcome) {
    Optional.ofNullable(outcome.result())
        .ifPresentOrElse(this::add, () -> add(requireNonNull(outcome.reject())));
  }

  public synchronized void add(Result result) {
    Result.Metrics metrics = result.metrics();
    totals.add(false, metrics == null ? null : metrics.counts());
    incomplete |= result.badPages() != null;
    terminal.printf(
        Locale.ROOT,
        "%5d  %s: %d words, confidence %.0f%s%s%n",
        totals.count(),
        Terminal.safe(result.id()),
        Words.of(result.text()).size(),
        result.confidence(),
        metrics == null ? "" : ", CER " + Terminal.figure(metrics.cer()),
        remarks(result));
  }

  private static String remarks(Result result) {
    Stream<String> totals =
        result.extractions().stream()
            .map(
                found ->
                    Optional.ofNullable(found.fields().total())
                        .map(
                            total ->
                                "total " + total.value() + (found.review() ? " (to review)" : ""))
                        .orElse("no total"));
    Stream<String> skipped =
        Stream.ofNullable(result.badPages())
            .flatMap(List::stream)
            .map(page -> "page " + page.page() + " skipped (" + page.code() + ")");
    Stream<String> duplicate =
        Stream.ofNullable(result.duplicateOf()).map(id -> "a duplicate of " + Terminal.safe(id));
    return Stream.of(totals, duplicate, skipped)
        .flatMap(remarks -> remarks)
        .map(remark -> ", " + remark)
        .collect(joining());
  }

  public synchronized void add(Reject reject) {
    String line =
        Terminal.safe(reject.id())
            + ": rejected ("
            + Terminal.safe(reject.code())
            + "). "
            + Terminal.safe(reject.message());
    totals.add(true, null);
    terminal.printf(Locale.ROOT, "%5d  %s%n", totals.count(), line);
  }

  /** Says when a model's readings begin to drift, and when that ends. */
  public synchronized void add(WindowMetrics window) {
    String model = Terminal.safe(window.model());
    List<String> drift = window.drift();
    if (drift != null && drifting.add(model)) {
      terminal.printf(
          "drift with model %s: %s Look at the scans, and run scanwash retrain.%n",
          model, Terminal.safe(String.join(" ", drift)));
    } else if (drift == null && drifting.remove(model)) {
      terminal.printf(
          "drift with model %s has ended: it has recovered, or the fall has lasted so long that it is now usual.%n",
          model);
    }
  }

  /** Counts a scan whose result was there already. */
  public synchronized void skip() {
    skipped++;
  }

  /** Whether a scan or a page was refused. */
  public synchronized boolean hasRejects() {
    return totals.hasRejects() || incomplete;
  }

  /**
   * Says which scans have lost their names, and writes the tables and the report if they are stale.
   */
  public void save() throws IOException {
    sayReplaced();
    views.save();
  }

  private synchronized void sayReplaced() throws IOException {
    long edits = views.catalog().read(Records::state).edits();
    if (edits != told) {
      for (OutcomeRow row :
          views.catalog().read(records -> records.outcomes().replacedBetween(told, edits))) {
        terminal.println(
            Terminal.safe(
                "A later scan has taken the name of an earlier one, which is kept as "
                    + out.locate(row.stem() + OutputFolder.RESULT)));
      }
      told = edits;
    }
  }

  /** Saves, and prints the closing summary of this run. */
  public synchronized void finish() throws IOException {
    save();
    terminal.println(totals.sentence());
    if (skipped > 0) {
      terminal.println(
          skipped
              + " skipped, because their bytes, model and options are unchanged; --force reads them again.");
    }
    if (views.areWanted()) {
      terminal.println("Report: " + out.locate(OutputFolder.REPORT));
    }
  }
}
