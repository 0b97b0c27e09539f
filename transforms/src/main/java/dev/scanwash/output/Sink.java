package dev.scanwash.output;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;

/** Commits each scan's files and rows. Any commit may be cut short and repeated. */
public record Sink(OutputFolder out, Catalog catalog) {
  /**
   * Gives the outcome to publish, once it is safe from a power cut.
   *
   * @param options a checksum of the options that it was read with
   */
  public Outcome commit(Draft draft, String options) throws IOException {
    return run(draft, new Commit(out, catalog, draft, options, false));
  }

  /**
   * The same for a scan that has a result already, which is kept beside the new one. A reject is
   * not committed at all, so that it hides nothing.
   */
  public Outcome commitAgain(Draft draft, String options) throws IOException {
    return run(draft, new Commit(out, catalog, draft, options, true));
  }

  private Outcome run(Draft draft, Commit commit) throws IOException {
    ScanInfo scan = draft.outcome().scanInfo();
    var tasks = new FileTasks(catalog);
    return tasks.holding(
        scan.id(),
        () -> {
          tasks.finishHeld(scan.id());
          Outcome outcome = commit.run();
          WaitingFiles.in(out.folder()).discard(scan);
          tasks.finishHeld(scan.id());
          return outcome;
        });
  }
}
