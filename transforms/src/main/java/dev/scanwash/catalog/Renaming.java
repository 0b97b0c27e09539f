package dev.scanwash.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;

/** Takes a shop's new name to the rows of its earlier receipts, which may be very many. */
public record Renaming(Catalog catalog) {
  private static final List<Outbox.Kind> ALL = List.of(Outbox.Kind.UNNAME, Outbox.Kind.RENAME);
  private static final int BATCH = 200;

  /** A person waits for these. */
  private static final int FIRST_BATCH = 25;

  /** Does the first rows of each new name, which for most shops are all. */
  public void begin() throws IOException {
    for (Outbox.Task task : waiting(ALL)) {
      if (task.body(Long.class) == 0) {
        step(task, FIRST_BATCH);
      }
    }
  }

  /** Goes a little further with each name, and says whether there was anything to do. */
  public boolean step() throws IOException {
    return step(ALL);
  }

  private boolean step(List<Outbox.Kind> kinds) throws IOException {
    List<Outbox.Task> tasks = waiting(kinds);
    for (Outbox.Task task : tasks) {
      step(task, BATCH);
    }
    return !tasks.isEmpty();
  }

  private List<Outbox.Task> waiting(List<Outbox.Kind> kinds) throws IOException {
    return catalog.read(
        records ->
            kinds.stream().flatMap(kind -> records.outbox().waiting(kind, 0).stream()).toList());
  }

  public void finish() throws IOException {
    finish(ALL);
  }

  /** Leaves no name that has been taken back, and does not wait for the new ones. */
  public void finishWithdrawals() throws IOException {
    finish(List.of(Outbox.Kind.UNNAME));
  }

  private void finish(List<Outbox.Kind> kinds) throws IOException {
    boolean more = true;
    while (more) {
      more = step(kinds);
    }
  }

  /** Most rows stay as they are, so they are looked at while other writers go on. */
  private void step(Outbox.Task task, int most) throws IOException {
    List<OutcomeRow> rows =
        catalog.read(
            records -> records.shops().resultsWith(task.target(), task.body(Long.class), most));
    List<OutcomeRow> stale =
        catalog.read(
            records ->
                rows.stream()
                    .filter(
                        row ->
                            !records
                                .decisions()
                                .show(requireNonNull(row.stored()))
                                .equals(row.shown()))
                    .toList());
    catalog.update(
        records -> {
          stale.forEach(
              row -> records.outcomes().at(row.seq()).ifPresent(records.decisions()::refresh));
          if (records.outbox().finish(task) && rows.size() == most) {
            records.outbox().add(task.kind(), "", task.target(), rows.get(most - 1).seq());
          }
        });
  }
}
