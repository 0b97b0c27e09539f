package dev.scanwash.migration;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.output.FileTasks;
import dev.scanwash.output.OutputFolder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Removes the rows of a catalog whose files are gone from its folder. */
final class OrphanRows {
  private static final int BATCH = 200;

  private final Catalog catalog;
  private final Set<String> damaged;

  /** The rows of the damaged stems are kept. */
  OrphanRows(Catalog catalog, Set<String> damaged) {
    this.catalog = catalog;
    this.damaged = damaged;
  }

  /** Gives the number of rows that it removed. */
  long remove() throws IOException {
    long dropped = 0;
    List<OutcomeRow> rows = catalog.read(records -> records.outcomes().after(0, null, BATCH));
    while (!rows.isEmpty()) {
      for (OutcomeRow row : rows) {
        dropped +=
            !hasFile(row) && new FileTasks(catalog).holding(row.id(), () -> drop(row.seq()))
                ? 1
                : 0;
      }
      long last = rows.get(rows.size() - 1).seq();
      rows = catalog.read(records -> records.outcomes().after(last, null, BATCH));
    }
    return dropped;
  }

  /** A sink may have moved it meanwhile, so it is looked at again. */
  private boolean drop(long seq) throws IOException {
    return catalog.write(
        records -> {
          Optional<OutcomeRow> row = records.outcomes().at(seq);
          boolean gone = row.isPresent() && !hasFile(row.get());
          if (gone) {
            records.decisions().drop(row.get());
          }
          return gone;
        });
  }

  private boolean hasFile(OutcomeRow row) throws IOException {
    return damaged.contains(row.stem())
        || catalog
            .folder()
            .size(row.stem() + (row.reject() == null ? OutputFolder.RESULT : OutputFolder.REJECT))
            .isPresent();
  }
}
