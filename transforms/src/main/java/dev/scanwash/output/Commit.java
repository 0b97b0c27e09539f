package dev.scanwash.output;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Erasure;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.ScanEntry;
import dev.scanwash.review.Corrected;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * One scan's commit, by a thread that holds its id. Files are flushed first, and rows follow.
 *
 * <p>Files belong to a scan's id and checksum together. The latest scan of an id has the plain
 * name, and earlier ones are kept under {@code replaced/}. A reject takes nothing away.
 */
final class Commit {
  private final OutputFolder out;
  private final Catalog catalog;
  private final Draft draft;
  private final DraftFiles content;
  private final ScanInfo scan;
  private final String options;
  private final boolean isReread;

  /** Ends a commit whose id turns out to have been forgotten. */
  private static final class Forgotten extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  Commit(OutputFolder out, Catalog catalog, Draft draft, String options, boolean isReread) {
    this.out = out;
    this.catalog = catalog;
    this.draft = draft;
    this.options = options;
    this.isReread = isReread;
    content = new DraftFiles(out, draft);
    scan = draft.outcome().scanInfo();
  }

  Outcome run() throws IOException {
    Filing filing = arrival();
    try {
      return file(filing);
    } catch (Forgotten e) {
      catalog.update(
          records -> {
            records.uploads().settle(scan);
            records
                .outbox()
                .eraseCopies(new Erasure(scan.id(), scan.sha256(), scan.pages(), null, null, null));
          });
      return Outcome.of(
          scan.withMetadata(Metadata.NONE),
          new RejectReason(
              RejectException.Code.FORGOTTEN.id(),
              "The id was forgotten after this scan was sent, so nothing of it is kept."));
    }
  }

  /** A scan without a record is the latest, whatever the clocks say. */
  private Filing arrival() throws IOException {
    Origin origin = scan.origin();
    return origin == null
        ? new Filing(Math.max(System.currentTimeMillis(), latest().time() + 1), 0, options, null)
        : new Filing(origin.sent(), origin.offset(), options, null);
  }

  private Filing latest() throws IOException {
    return catalog.read(records -> records.outcomes().named(scan.id())).stream()
        .map(OutcomeRow::arrival)
        .reduce(Filing.UNKNOWN, (one, other) -> one.isAfter(other) ? one : other);
  }

  private Outcome file(Filing filing) throws IOException {
    if (catalog.read(records -> isForgotten(records, filing))) {
      throw new Forgotten();
    }
    Outcome outcome = draft.outcome();
    if (outcome.result() != null) {
      try {
        // What is published does not show where the files have gone, so that a repeat is equal.
        return Outcome.of(scan, file(outcome.result(), filing).unreplaced());
      } catch (RejectException e) {
        outcome = Outcome.of(scan, RejectReason.of(e));
      }
    }
    return isReread
        ? outcome
        : new Outcome(scan, null, file(requireNonNull(outcome.reject()), filing));
  }

  private boolean isForgotten(Records records, Filing filing) {
    return records.forgotten().has(scan.id(), scan.metadata().tenant(), filing.time());
  }

  private Result file(Result read, Filing filing) throws IOException {
    var plain = new ScanFiles(out.folder(), read.id());
    var aside = ScanFiles.replaced(out.folder(), read.id(), read.sha256());
    Optional<Result> holder = found(plain);
    Optional<Result> other = holder.filter(found -> !found.sha256().equals(read.sha256()));
    Optional<Result> replaced = found(aside);
    Optional<Result> same = holder.isPresent() && other.isEmpty() ? holder : replaced;
    if (same.isPresent() && isRepeat(read, same.get())) {
      return enter(same.get(), filing); // Its first commit may have ended before this.
    }
    if (same.isPresent() && same.get().arrival().isAfter(filing)) {
      catalog.update(records -> records.uploads().settle(scan));
      return read.filed(filing);
    }
    content.adoptPictures();
    Optional<Result> later = other.filter(found -> found.arrival().isAfter(filing));
    if (other.isPresent() && later.isEmpty()) {
      moveAside(other.get(), plain);
    }
    ScanFiles files = later.isPresent() ? aside : plain;
    Result result = screened(read, same, filing);
    if (same.isPresent()) {
      keep(same.get(), files);
    }
    content.write(result, files);
    Result filed =
        enter(
            files.writeResult(result, filing.replaced(later.map(Result::sha256).orElse(null))),
            filing);
    if (replaced.isPresent() && later.isEmpty()) {
      aside.delete(filesOf(replaced.get()));
    }
    return filed;
  }

  /** The result in some files, or the catalog's if theirs is damaged or gone. */
  private Optional<Result> found(ScanFiles files) throws IOException {
    Optional<Result> whole = files.result();
    return whole.isPresent()
        ? whole
        : catalog.read(records -> records.outcomes().result(files.stem())).map(OutcomeRow::stored);
  }

  /** A repeat says exactly what was said before, which takes a whole file. */
  private boolean isRepeat(Result read, Result same) throws IOException {
    return read.delivery() != null
        && read.delivery().equals(same.delivery())
        && new ScanFiles(out.folder(), same.stem()).result().isPresent();
  }

  private Result screened(Result read, Optional<Result> same, Filing filing) throws IOException {
    Optional<String> original =
        content.originalName(read.id()).or(() -> same.map(Result::original));
    return catalog.write(
        records -> {
          if (isForgotten(records, filing)) {
            throw new Forgotten();
          }
          return new Screening(out)
              .apply(records, read.edit().original(original.orElse(null)).done());
        });
  }

  /** Keeps what a new reading of the same bytes does not make again. */
  private void keep(Result earlier, ScanFiles files) throws IOException {
    if (!earlier.stem().equals(files.stem())) {
      new ScanFiles(out.folder(), earlier.stem()).copyContent(filesOf(earlier), files);
    }
    if (isReread) {
      files.keepReading(earlier);
    }
  }

  private void moveAside(Result earlier, ScanFiles plain) throws IOException {
    var aside = ScanFiles.replaced(out.folder(), earlier.id(), earlier.sha256());
    plain.copyContent(filesOf(earlier), aside);
    Result moved = aside.writeResult(earlier, earlier.arrival().replaced(scan.sha256()));
    catalog.update(records -> enterUnlessForgotten(records, moved));
    plain.delete(filesOf(earlier));
  }

  private static Erasure filesOf(Result result) {
    return Erasure.of(ScanEntry.of(result));
  }

  /** Upserts the scan's rows, and ends its upload and any earlier reject. */
  private Result enter(Result filed, Filing filing) throws IOException {
    Optional<OutcomeRow> outdated =
        catalog
            .read(records -> records.outcomes().reject(scan.id()))
            .filter(row -> filed.stem().equals(filed.id()) && !row.arrival().isAfter(filing));
    if (outdated.isPresent()) {
      delete(outdated.get());
    }
    boolean entered =
        catalog.write(
            records -> {
              if (!enterUnlessForgotten(records, filed)) {
                return false;
              }
              outdated.ifPresent(row -> records.decisions().dropReject(scan.id()));
              records.uploads().settle(scan);
              if (isReread) {
                records.outbox().add(Outbox.Kind.PUBLISH_READING, filed);
              }
              return true;
            });
    if (!entered) {
      throw new Forgotten();
    }
    return filed;
  }

  /** The first scan of a duplicate may have moved or gone since its file was written. */
  private static boolean enterUnlessForgotten(Records records, Result filed) {
    if (records.forgotten().has(filed.id(), filed.tenant(), filed.arrival().time())) {
      records.outbox().erase(filesOf(filed));
      return false;
    }
    boolean isDuplicate =
        Corrected.receiptsOf(filed).stream().anyMatch(receipt -> receipt.duplicateOf() != null);
    records.decisions().file(isDuplicate ? records.scans().markDuplicates(filed) : filed, 0);
    return true;
  }

  private void delete(OutcomeRow reject) throws IOException {
    new ScanFiles(out.folder(), reject.stem())
        .delete(Erasure.of(requireNonNull(reject.reject()), reject.stem()));
  }

  private Reject file(Reject reject, Filing filing) throws IOException {
    // The result of the id "a.error" has the name that the reject of "a" would take.
    if (OutputFolder.isUsable(reject.id())
        && found(new ScanFiles(out.folder(), reject.id() + ".error")).isEmpty()) {
      try {
        return file(reject, filing, reject.id());
      } catch (RejectException e) {
        LoggerFactory.getLogger(Commit.class)
            .debug("The reject of {} cannot have its name", reject.id(), e);
      }
    }
    return file(reject, filing, ScanFiles.badIdStem(reject.id()));
  }

  /** A scan that came in a record or an upload may have no other copy, so its bytes are kept. */
  private Reject file(Reject reject, Filing filing, String stem) throws IOException {
    boolean isWhole = !reject.code().equals(RejectException.Code.INCOMPLETE.id());
    Optional<String> original =
        scan.origin() != null && isWhole && stem.equals(reject.id())
            ? content.originalName(stem + ".error")
            : Optional.empty();
    Reject filed = reject.filed(scan.sha256(), filing, original.orElse(null));
    boolean isLatest = !latest().isAfter(filing);
    if (isLatest) {
      Optional<OutcomeRow> earlier = catalog.read(records -> records.outcomes().reject(scan.id()));
      if (earlier.isPresent() && !filed.equals(earlier.get().reject())) {
        delete(earlier.get());
      }
      var files = new ScanFiles(out.folder(), stem);
      if (original.isPresent()) {
        content.writeOriginal(original.get(), files);
      }
      files.writeReject(filed);
    }
    catalog.update(
        records -> {
          if (isForgotten(records, filing)) {
            records.outbox().erase(Erasure.of(filed, stem));
          } else if (isLatest) {
            records.decisions().file(filed, stem, filing.time());
          }
          records.uploads().settle(scan);
        });
    return filed;
  }
}
