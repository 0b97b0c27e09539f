package dev.scanwash.retrain;

import dev.scanwash.model.bundle.StoreEvent;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.state.RunRecord;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** What follows a run's job: its report, the promotion, its record, and the store's bound. */
record Conclusion(Run run, StateFolder state, PrintStream terminal) {
  /**
   * The report is written before the promotion, so that no live model is without its reasons.
   *
   * @param begun the run's record so far
   * @param names each input's name, by its fingerprint
   */
  void draw(Run.Verdict verdict, String candidate, RunRecord begun, Map<String, String> names)
      throws IOException {
    BeamFolder report = state.folder("reports").child(candidate);
    if (run.given() == null) {
      RunReport.write(run, verdict, candidate, report);
    }
    List<RunRecord.PageChange> pages =
        verdict.pages().stream()
            .map(
                page ->
                    new RunRecord.PageChange(
                        names.getOrDefault(page.page(), page.page()),
                        page.parent(),
                        page.candidate()))
            .toList();
    RunRecord judged =
        begun.judged(candidate, verdict.winner(), verdict.errors(), pages, verdict.evidence());
    state.runs().write(promote(judged, verdict.reason()));
    terminal.println(
        run.given() == null
            ? "Report: " + report.locate(OutputFolder.REPORT)
            : "Its pages: scanwash models show --state " + state.shared());
    for (String dropped : run.store().drop(state.runs().prune())) {
      state.folder("reports").child(dropped).deleteAll();
    }
  }

  private RunRecord promote(RunRecord judged, String reason) throws IOException {
    String winner = judged.winner();
    if (winner != null
        && run.store().promoteOver(run.live(), winner, StoreEvent.Cause.of(reason).by("retrain"))) {
      terminal.println("promoted " + winner + ". " + reason);
      return judged.ended(RunRecord.Verdict.PROMOTED, reason);
    }
    String why = winner == null ? reason : "Another model went live while this one trained.";
    terminal.println(
        "not promoted: "
            + judged.candidate()
            + " is stored. "
            + why
            + "\nTo use it all the same: scanwash models promote "
            + judged.candidate()
            + " --state "
            + state.shared());
    return judged.ended(
        winner == null ? RunRecord.Verdict.REFUSED : RunRecord.Verdict.OVERTAKEN, why);
  }
}
