package dev.scanwash.migration;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Renaming;
import dev.scanwash.catalog.ScanEntry;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.FileTasks;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.ScanFiles;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.review.Corrected;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.Strings;

/**
 * Takes a folder's results, corrections, uploads and older stores into its catalog. It may be cut
 * short and repeated, because it deletes the older stores last.
 */
final class FolderImport {
  private static final int BATCH = 200;
  private static final int TELL_EVERY = 20_000;

  private final long started = System.currentTimeMillis();

  private final Catalog catalog;
  private final BeamFolder out;
  private final Consumer<String> remarks;
  private final List<IOConsumer<Records>> batch = new ArrayList<>();

  /** The stems whose JSON or whose corrections cannot be read. */
  private final Set<String> damaged = new TreeSet<>();

  private long outcomes;

  FolderImport(Catalog catalog, Consumer<String> remarks) {
    this.catalog = catalog;
    this.remarks = remarks;
    out = catalog.folder();
  }

  /**
   * Gives a sentence on what it has done.
   *
   * @param prunes whether to remove the rows whose files are gone
   */
  String run(boolean prunes) throws IOException {
    var old = new OldStores(out);
    Set<StoredFile> before = old.settled();
    new FileTasks(catalog).finishAll();
    catalog.update(records -> old.enterLists(records, remarks));
    out.walk(this::take);
    Map<String, Result> indexed = old.indexed(damaged, remarks);
    for (String stem : damaged) {
      add(records -> mend(records, stem, Optional.ofNullable(indexed.get(stem))));
    }
    add(old::enterOutbox);
    add(records -> new UploadImport(new UploadFiles(out), remarks).run(records));
    commit();
    long dropped = prunes ? new OrphanRows(catalog, damaged).remove() : 0;
    new Renaming(catalog).finish();
    old.requireUnchanged(before);
    catalog.update(records -> records.noteImported(true));
    old.delete();
    return outcomes
        + " results and rejects are in the catalog "
        + catalog.address()
        + ", and "
        + dropped
        + " rows without files were removed.";
  }

  private void take(StoredFile file) throws IOException {
    String name = file.name();
    if (!name.endsWith(OutputFolder.RESULT)
        || OutputFolder.isOwn(name)
        || !BeamFolder.isSafe(name)
        || ("/" + name).contains("/.scanwash/")) {
      return;
    }
    long modified = file.modified().toEpochMilli();
    String stem = Strings.CS.removeEnd(name, OutputFolder.RESULT);
    String rejectStem = Strings.CS.removeEnd(name, OutputFolder.REJECT);
    Optional<Reject> reject =
        rejectStem.equals(name) ? Optional.empty() : new ScanFiles(out, rejectStem).reject();
    Optional<Result> result =
        reject.isPresent() ? Optional.empty() : new ScanFiles(out, stem).result();
    if (reject.isPresent()) {
      take(reject.get(), rejectStem, modified);
    } else if (result.isPresent()) {
      take(result.get(), modified);
    } else if (pagesOf(stem) > 0) {
      damaged.add(stem);
    }
  }

  /** An earlier {@code reread} that failed left a reject of the result's own bytes and time. */
  private void take(Reject reject, String stem, long modified) throws IOException {
    Optional<Result> twin =
        new ScanFiles(out, stem)
            .result()
            .filter(
                result ->
                    result.sha256().equals(reject.sha256())
                        && result.arrival().time() == reject.arrival().time());
    if (twin.isPresent()) {
      out.delete(stem + OutputFolder.REJECT);
      return;
    }
    count();
    add(
        records ->
            records
                .decisions()
                .file(reject, stem, reject.filing() == null ? modified : reject.arrival().time()));
  }

  private void take(Result result, long modified) throws IOException {
    // A move that was cut short leaves a scan in both places.
    if (!result.stem().equals(result.id())
        && new ScanFiles(out, result.id())
            .result()
            .filter(plain -> plain.sha256().equals(result.sha256()))
            .isPresent()) {
      return;
    }
    CorrectionLines lines = CorrectionLines.beside(result, out);
    count();
    if (lines.whole()) {
      ScanEntry entry = ScanEntry.of(result);
      add(
          records ->
              enter(records, result.edit().corrections(lines.all()).done(), entry, modified));
    } else {
      damaged.add(result.stem());
    }
  }

  /** A catalog that has this reading knows better than its file which scan it is a duplicate of. */
  private void enter(Records records, Result found, ScanEntry entry, long modified) {
    Optional<Result> known =
        records.outcomes().result(found.id(), found.sha256()).map(OutcomeRow::stored);
    Optional<Result> same =
        known.filter(
            stored ->
                stored.millis().equals(found.millis()) && stored.model().equals(found.model()));
    if (same.isEmpty()) {
      boolean isDuplicate =
          Corrected.receiptsOf(found).stream().anyMatch(receipt -> receipt.duplicateOf() != null);
      long sent = found.filing() == null ? modified : found.arrival().time();
      // A duplicate ranks behind its first scan, whichever of the two was sent first.
      records.scans().enter(entry, isDuplicate ? records.tick() : Math.min(sent, started - 1));
    }
    records
        .decisions()
        .file(same.map(stored -> stored.filed(found.arrival())).orElse(found), modified);
    if (known.isPresent()
        && CorrectionLines.latest(found.allCorrections())
            .isAfter(CorrectionLines.latest(known.get().allCorrections()))) {
      records
          .decisions()
          .correct(
              records.outcomes().result(found.id(), found.sha256()).orElseThrow(),
              found.allCorrections().stream().map(each -> each.placedIn(found)).toList());
    }
  }

  /** Takes what a damaged file held from the catalog or the old index, or else marks the loss. */
  private void mend(Records records, String stem, Optional<Result> indexed) throws IOException {
    Optional<Result> whole = new ScanFiles(out, stem).result();
    Optional<Result> known =
        records
            .outcomes()
            .result(stem)
            .map(OutcomeRow::stored)
            .or(() -> indexed)
            .filter(found -> whole.map(file -> file.sha256().equals(found.sha256())).orElse(true));
    String file =
        out.locate(stem + (whole.isPresent() ? OutputFolder.CORRECTIONS : OutputFolder.RESULT));
    if (known.isPresent()) {
      remarks.accept(file + " is damaged, and its row is kept from the folder's records.");
      Result result =
          whole
              .map(found -> found.edit().corrections(known.get().allCorrections()).done())
              .orElse(known.get());
      enter(records, result, ScanEntry.of(result), started);
      records.outbox().add(Outbox.Kind.COPY_CORRECTIONS, result);
    } else if (whole.isPresent()) {
      remarks.accept(file + " is damaged, so its scan goes to review.");
      Result held =
          whole
              .get()
              .edit()
              .extractions(
                  Corrected.receiptsOf(whole.get()).stream()
                      .map(receipt -> receipt.held("Its corrections were lost."))
                      .toList())
              .done();
      enter(records, held, ScanEntry.of(held), started);
    } else {
      remarks.accept(file + " is damaged, so its scan is listed as a reject; read it again.");
      var reject =
          Reject.of(
              ScanInfo.of(stem, null, null, null),
              new RejectReason(
                  RejectException.Code.INCOMPLETE.id(),
                  "The file of its result is damaged; send the scan again."));
      records
          .scans()
          .enter(
              new ScanEntry(stem, Sha256.of(""), null, pagesOf(stem), null, null, List.of()),
              started);
      records.decisions().file(reject, stem, started);
    }
  }

  /** How many cleaned pages stand under a stem, which tells scanwash's JSON from any other. */
  private int pagesOf(String stem) throws IOException {
    int pages = 0;
    while (BeamFolder.isSafe(FileNames.cleaned(stem, pages + 1))
        && out.size(FileNames.cleaned(stem, pages + 1)).isPresent()) {
      pages++;
    }
    return pages;
  }

  private void count() {
    if (++outcomes % TELL_EVERY == 0) {
      remarks.accept(
          outcomes
              + " results of "
              + out
              + " have been taken into its catalog; this is done once.");
    }
  }

  private void add(IOConsumer<Records> work) throws IOException {
    batch.add(work);
    if (batch.size() >= BATCH) {
      commit();
    }
  }

  private void commit() throws IOException {
    catalog.update(records -> IOConsumer.forEach(batch, work -> work.accept(records)));
    batch.clear();
  }
}
