package dev.scanwash.batch;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.ScanFiles;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One run of {@code clean}.
 *
 * @param force whether to read the scans that have their results already
 */
public record BatchRun(Settings settings, ThreadPool pool, OutcomeSummary summary, boolean force) {
  public void read(List<ScanFile> files) throws Exception {
    pool.forEach(files, () -> new ScanReader(settings), this::read);
    summary.finish();
  }

  private void read(ScanReader reader, ScanFile file) throws IOException {
    Scan scan = Scan.of(file, settings.limits());
    if (!force && isDone(scan, file)) {
      summary.skip();
    } else {
      summary.add(reader.read(scan));
    }
  }

  /** A reject or a bad page is always tried again, for its cause may have been mended. */
  private boolean isDone(Scan scan, ScanFile file) throws IOException {
    ScanInfo info = scan.scanInfo();
    return resultOf(info.id(), Sha256.of(scan.content()), file.modified())
        .filter(
            result ->
                result.badPages() == null && result.model().equals(settings.cleanerNow().name()))
        .filter(result -> Objects.equals(result.truth(), info.truth()))
        .map(Result::filing)
        .filter(filing -> filing.options().equals(settings.checksum(info)))
        .isPresent();
  }

  /**
   * The result of a file, if it has both its row and its JSON. There is none if another scan has
   * had its name since and the file was written after that result: it has then come back, and must
   * take the name again.
   */
  private Optional<Result> resultOf(String id, String sha256, Instant modified) throws IOException {
    Catalog catalog = summary.views().catalog();
    Optional<OutcomeRow> row = catalog.read(records -> records.outcomes().result(id, sha256));
    if (row.isEmpty()) {
      return Optional.empty();
    }
    Optional<Reject> reject =
        catalog.read(records -> records.outcomes().reject(id)).map(OutcomeRow::reject);
    boolean isLatest = reject.isEmpty() && row.get().stem().equals(id);
    return new ScanFiles(catalog.folder(), row.get().stem())
        .result()
        .filter(result -> result.sha256().equals(sha256))
        .filter(result -> reject.filter(later -> sha256.equals(later.sha256())).isEmpty())
        .filter(result -> isLatest || modified.toEpochMilli() <= result.arrival().time());
  }
}
