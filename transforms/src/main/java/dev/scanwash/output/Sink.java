package dev.scanwash.output;

import static dev.scanwash.output.StoredOutcomes.filing;
import static java.util.Objects.requireNonNull;

import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.output.index.IndexWriter;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Commits each scan's files to the output folder, for one thread.
 *
 * <p>Files belong to a scan's id and checksum together. The latest scan of an id has the plain
 * name, and earlier ones are kept under {@code replaced/}. A reject takes nothing away. Any commit
 * may be cut short and repeated. On an object store, which has no locks, the caller must give all
 * scans of one id to one process.
 */
public final class Sink {
  private final OutputFolder out;
  private final BeamFolder folder;
  private final WaitingPictures pictures;
  private final IndexWriter index;

  public Sink(OutputFolder out) {
    this.out = out;
    folder = out.folder();
    pictures = WaitingPictures.in(folder);
    index = new IndexWriter(folder);
  }

  /**
   * Writes a scan's files, and gives the outcome to publish.
   *
   * @param options a checksum of the options that it was read with
   */
  public Outcome commit(Draft draft, String options) throws IOException {
    ScanInfo scan = draft.outcome().scanInfo();

    Outcome outcome =
        folder.exclusively(OutputFolder.lockOf(scan.id()), () -> file(draft, options));
    pictures.discard(scan);
    return outcome;
  }

  private Outcome file(Draft draft, String options) throws IOException {
    Outcome outcome = draft.outcome();
    ScanInfo scan = outcome.scanInfo();
    if (outcome.result() != null) {
      try {
        // What is published does not show where the files have gone, so that a repeat is equal.
        return Outcome.of(
            scan, StoredOutcomes.unreplaced(fileResult(outcome.result(), draft, options)));
      } catch (RejectException e) {
        outcome = Outcome.of(scan, RejectReason.of(e));
      }
    }
    return new Outcome(scan, null, fileReject(requireNonNull(outcome.reject()), scan, options));
  }

  private Result fileResult(Result result, Draft draft, String options) throws IOException {
    var plain = new ScanFiles(folder, result.id());
    var aside = ScanFiles.replaced(folder, result.id(), result.sha256());
    Optional<Result> holder = plain.result();
    Optional<Result> other = holder.filter(found -> !found.sha256().equals(result.sha256()));
    Optional<Result> replaced = aside.result();
    Optional<Result> same = holder.isPresent() && other.isEmpty() ? holder : replaced;
    Optional<Reject> reject = plain.reject().filter(found -> found.id().equals(result.id()));
    Filing filing = arrival(draft.outcome().scanInfo(), options, holder, reject);

    if (same.isPresent()
        && result.delivery() != null
        && result.delivery().equals(same.get().delivery())) {
      // A repeat says exactly what was said before. Its first commit may have ended early.
      return note(same.get());
    }
    if (same.isPresent() && filing(same.get()).isAfter(filing)) {
      return result.filed(filing, page -> OutputFolder.cleanedName(result.id(), page));
    }
    adoptPictures(draft, plain);
    if (other.isPresent() && filing(other.get()).isAfter(filing)) {
      aside.writeContent(result, draft, out);
      return note(aside.writeResult(result, filing.replaced(other.get().sha256())));
    }

    if (other.isPresent()) {
      moveAside(other.get(), plain, result.sha256());
    }
    plain.writeContent(result, draft, out);
    if (reject.isPresent() && !filing(reject.get()).isAfter(filing)) {
      folder.delete(plain.rejectName());
      index.append(IndexEntry.gone(plain.rejectName()));
    }
    if (replaced.isPresent()) {
      aside.copyHistory(plain);
      aside.delete(replaced.get());
      index.append(IndexEntry.gone(aside.resultName()));
    }
    return note(plain.writeResult(result, filing));
  }

  private void moveAside(Result earlier, ScanFiles plain, String replacedBy) throws IOException {
    var aside = ScanFiles.replaced(folder, earlier.id(), earlier.sha256());
    plain.copyContent(earlier, aside);
    note(aside.writeResult(earlier, filing(earlier).replaced(replacedBy)));
    plain.delete(earlier);
  }

  private void adoptPictures(Draft draft, ScanFiles plain) throws IOException {
    for (Draft.Page page : draft.pages()) {
      Optional<Pictures> found =
          page.waiting()
              ? Optional.empty()
              : Pictures.readFrom(folder, plain.stem(), page.number());
      if (found.isPresent()) {
        pictures.put(draft.outcome().scanInfo(), page.number(), found.get());
      }
    }
  }

  private Reject fileReject(Reject reject, ScanInfo scan, String options) throws IOException {
    var plain = new ScanFiles(folder, reject.id());
    // The result of the id "a.error" has the name that the reject of "a" would take.
    if (OutputFolder.isUsable(reject.id())
        && new ScanFiles(folder, reject.id() + ".error").result().isEmpty()) {
      try {
        return fileReject(reject, scan, options, plain);
      } catch (RejectException e) {
        LoggerFactory.getLogger(Sink.class).debug("{} cannot be made", plain.rejectName(), e);
      }
    }
    return fileReject(
        reject, scan, options, new ScanFiles(folder, StoredOutcomes.badIdStem(reject.id())));
  }

  private Reject fileReject(Reject reject, ScanInfo scan, String options, ScanFiles files)
      throws IOException {
    Optional<Result> holder = files.result();
    Optional<Reject> earlier = files.reject();
    Filing filing = arrival(scan, options, holder, earlier);
    Reject filed = reject.filed(scan.sha256(), filing);
    if (!latest(holder, earlier).isAfter(filing)) {
      files.writeReject(filed);
      index.append(IndexEntry.of(files.rejectName(), filed));
    }
    return filed;
  }

  /** A scan without a record is the latest, whatever the clocks say. */
  private static Filing arrival(
      ScanInfo scan, String options, Optional<Result> holder, Optional<Reject> reject) {
    Origin origin = scan.origin();
    return origin == null
        ? new Filing(
            Math.max(System.currentTimeMillis(), latest(holder, reject).time() + 1),
            0,
            options,
            null)
        : new Filing(origin.sent(), origin.offset(), options, null);
  }

  private static Filing latest(Optional<Result> holder, Optional<Reject> reject) {
    Filing first = holder.map(StoredOutcomes::filing).orElse(Filing.UNKNOWN);
    Filing second = reject.map(StoredOutcomes::filing).orElse(Filing.UNKNOWN);
    return first.isAfter(second) ? first : second;
  }

  private Result note(Result stored) throws IOException {
    index.append(new ScanFiles(folder, StoredOutcomes.stem(stored)).entryFor(stored));
    return stored;
  }
}
