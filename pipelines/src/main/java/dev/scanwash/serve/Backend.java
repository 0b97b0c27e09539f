package dev.scanwash.serve;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Limits;
import dev.scanwash.upload.Destination;
import java.util.List;

/**
 * What a server works on.
 *
 * @param queue how many uploads may wait
 * @param destinations one for each thread that passes uploads on
 */
public record Backend(
    OutcomeSummary summary,
    Forgetting forgetting,
    OutboxWorker outbox,
    Limits limits,
    int queue,
    List<Destination> destinations) {
  Catalog catalog() {
    return summary.views().catalog();
  }
}
