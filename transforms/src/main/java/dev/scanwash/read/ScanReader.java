package dev.scanwash.read;

import dev.scanwash.output.Draft;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Scan;
import java.util.ArrayList;
import java.util.List;

/** Reads scans in this process: bytes in, result out. Use one for each thread, and close it. */
public final class ScanReader implements AutoCloseable {
  private final Steps steps;

  public ScanReader(Settings settings) {
    steps = new Steps(settings);
  }

  /** Reads a scan. A bad file gives a reject, never an exception. */
  public Outcome read(Scan scan) {
    return steps.commit(draft(scan));
  }

  /** Reads a scan whose result is in the output folder already. A reject leaves that as it is. */
  public Outcome readAgain(Scan scan) {
    return steps.commitAgain(draft(scan));
  }

  private Draft draft(Scan scan) {
    List<PageReport> reports = new ArrayList<>();
    steps.decode(
        scan,
        page ->
            Steps.attempt(
                    page.info(), reports::add, () -> steps.read(steps.clean(steps.prepare(page))))
                .ifPresent(reports::add),
        reports::add);
    return steps.assemble(reports);
  }

  @Override
  public void close() {
    steps.close();
  }
}
