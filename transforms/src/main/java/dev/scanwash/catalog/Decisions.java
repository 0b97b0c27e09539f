package dev.scanwash.catalog;

import static java.util.Objects.requireNonNull;

import dev.scanwash.review.Corrected;
import dev.scanwash.review.Shops;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The changes to outcomes. Each keeps shops, duplicates, the feed and the outbox in step. */
public final class Decisions {
  /** So many rows of each table are forgotten in one transaction, so that others get their turn. */
  private static final int BATCH = 200;

  private final Records records;
  private final OutcomeWriter writer;

  Decisions(Records records, OutcomeWriter writer) {
    this.records = records;
    this.writer = writer;
  }

  /** A stored result as it now stands. */
  public Result show(Result stored) {
    return Corrected.of(stored, records.shops().near(stored));
  }

  /**
   * Enters a result under its stem. It takes over the corrections of an earlier reading of its
   * bytes, and a result of other bytes that still has that stem moves aside.
   *
   * @param arrival its time in milliseconds since 1970, if it has no filing
   */
  public void file(Result read, long arrival) {
    records
        .outcomes()
        .result(read.stem())
        .map(OutcomeRow::stored)
        .filter(holder -> !holder.sha256().equals(read.sha256()))
        .ifPresent(holder -> file(holder.filed(holder.arrival().replaced(read.sha256())), arrival));
    OutcomeRow old = records.outcomes().result(read.id(), read.sha256()).orElse(null);
    Result before = old == null ? null : old.stored();
    List<Correction> corrections =
        (before == null ? read : before)
            .allCorrections().stream().map(each -> each.placedIn(read)).toList();
    Result stored = read.withoutWords().edit().corrections(corrections).done();
    if (stored.equals(before)) {
      return;
    }
    OutcomeRow row = write(old, stored, read.filing() == null ? arrival : read.arrival().time());
    if (before == null || !stored.unreplaced().equals(before.unreplaced())) {
      records.changes().add(Changes.Kind.READ, row);
    }
    if (old != null && !corrections.isEmpty()) {
      records.outbox().add(Outbox.Kind.COPY_CORRECTIONS, stored);
      records.outbox().add(Outbox.Kind.PUBLISH_CORRECTED, stored);
    }
    if (old != null && !old.stem().equals(row.stem())) {
      markAgain(old.stem());
    }
  }

  /** Enters a reject, in the place of its id's earlier one. */
  public void file(Reject reject, String stem, long arrival) {
    OutcomeRow old = records.outcomes().reject(reject.id()).orElse(null);
    if (old == null || !reject.equals(old.reject())) {
      var row = new OutcomeRow(0, stem, null, null, reject);
      writer.write(old, row, arrival);
      records.changes().add(Changes.Kind.REJECTED, row);
    }
  }

  /** Removes a reject whose id has since been read. */
  public void dropReject(String id) {
    records.outcomes().reject(id).ifPresent(writer::delete);
  }

  /** Replaces a result's corrections, and gives its new row. */
  public OutcomeRow correct(OutcomeRow old, List<Correction> all) {
    Result stored = requireNonNull(old.stored()).edit().corrections(all).done();
    records.outbox().add(Outbox.Kind.COPY_CORRECTIONS, stored);
    records.outbox().add(Outbox.Kind.LABEL_WORDS, stored);
    return change(old, stored);
  }

  /** Applies the shops as they are now. */
  void refresh(OutcomeRow old) {
    Result stored = requireNonNull(old.stored());
    if (!show(stored).equals(old.shown())) {
      change(old, stored);
    }
  }

  /** Finds the first scan anew for the duplicates of one that has moved or gone. */
  private void markAgain(String stem) {
    for (OutcomeRow copy : records.outcomes().duplicatesOf(stem)) {
      Result marked = records.scans().markDuplicates(requireNonNull(copy.stored()));
      if (!marked.equals(copy.stored())) {
        change(copy, marked);
      }
    }
  }

  private OutcomeRow change(OutcomeRow old, Result stored) {
    OutcomeRow row = write(old, stored, stored.arrival().time());
    records.changes().add(Changes.Kind.CORRECTED, row);
    records.outbox().add(Outbox.Kind.PUBLISH_CORRECTED, stored);
    return row;
  }

  private OutcomeRow write(@Nullable OutcomeRow old, Result stored, long arrival) {
    if (old != null || stored.corrections() != null) {
      long given =
          stored.allCorrections().stream()
              .mapToLong(each -> Instant.parse(each.time()).toEpochMilli())
              .max()
              .orElse(0);
      records
          .shops()
          .replace(
              stored.id(),
              stored.sha256(),
              Columns.tenant(stored.tenant()),
              Shops.taughtBy(stored),
              given);
    }
    var row = new OutcomeRow(0, stored.stem(), stored, show(stored), null);
    writer.write(old, row, arrival);
    return row;
  }

  /**
   * Removes some of what the catalog has of a selection, and has its files erased.
   *
   * @return the ids and names that it has removed; none once nothing is left
   */
  public Set<String> forgetSome(Selection selection) {
    Set<String> names = new TreeSet<>();
    List<OutcomeRow> rows = new ArrayList<>(records.outcomes().selected(selection, BATCH));
    selection
        .ids()
        .forEach(
            name ->
                records
                    .outcomes()
                    .result(name)
                    .filter(row -> !row.id().equals(name) && row.isVisibleTo(selection.tenant()))
                    .ifPresent(rows::add));
    Set<List<?>> told = new HashSet<>();
    for (OutcomeRow row : rows) {
      String name = selection.ids().contains(row.name()) ? row.name() : row.id();
      records.outcomes().at(row.seq()).ifPresent(this::erase);
      if (told.add(Arrays.asList(name, row.tenant()))) {
        records.changes().add(Changes.Kind.FORGOTTEN, row.id(), name, row.tenant());
      }
      names.add(name);
    }
    rows.forEach(row -> markAgain(row.stem()));
    return names.isEmpty() ? forgetSomeWithoutRows(selection) : names;
  }

  private Set<String> forgetSomeWithoutRows(Selection selection) {
    Set<String> ids = new TreeSet<>();
    for (ScanEntry scan : records.scans().selected(selection, BATCH)) {
      erase(scan);
      markAgain(scan.id());
      ids.add(scan.id());
    }
    for (Upload upload : records.uploads().selected(selection, BATCH)) {
      records.uploads().remove(upload);
      records
          .changes()
          .add(Changes.Kind.FORGOTTEN, upload.id(), upload.id(), upload.metadata().tenant());
      ids.add(upload.id());
    }
    for (Shops.Shop shop : records.shops().selected(selection, BATCH)) {
      records.shops().replace(shop.id(), shop.sha256(), "", List.of(), 0);
      ids.add(shop.id());
    }
    return ids;
  }

  private void erase(OutcomeRow row) {
    Result stored = row.stored();
    if (stored == null) {
      records.outbox().erase(Erasure.of(requireNonNull(row.reject()), row.stem()));
    } else {
      erase(ScanEntry.of(stored));
    }
    writer.delete(row);
  }

  private void erase(ScanEntry scan) {
    withdraw(scan.id(), scan.sha256());
    records.outbox().erase(Erasure.of(scan));
  }

  /** Removes a row whose files someone else has deleted. */
  public void drop(OutcomeRow row) {
    Optional.ofNullable(row.stored()).ifPresent(stored -> withdraw(stored.id(), stored.sha256()));
    writer.delete(row);
    records.changes().add(Changes.Kind.FORGOTTEN, row);
    markAgain(row.stem());
  }

  /** Takes back a scan's entry, its tasks, and what it has taught. */
  private void withdraw(String id, String sha256) {
    records.outbox().cancel(id, sha256);
    records.scans().delete(id, sha256);
    records.shops().replace(id, sha256, "", List.of(), 0);
  }
}
