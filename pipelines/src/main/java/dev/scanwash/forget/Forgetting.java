package dev.scanwash.forget;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Erasure;
import dev.scanwash.catalog.ForgottenIds;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Renaming;
import dev.scanwash.catalog.Selection;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.FileTasks;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.report.FolderViews;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Removes all that is kept of some scans, also while a stream runs. Their rows go first, and the
 * outbox then says which files are left, so it may be cut short and repeated.
 *
 * @param blobs the folder of {@code --blob-root}
 */
public record Forgetting(FolderViews views, StateFolder state, Corpus corpus, BeamFolder blobs) {
  /**
   * What was removed.
   *
   * @param names the ids, and the stems of earlier scans that were named on their own
   */
  public record Removed(Set<String> names, int corpusPages) {}

  private Catalog catalog() {
    return views.catalog();
  }

  public Removed forget(Selection selection) throws IOException {
    return forget(selection, records -> {});
  }

  /** Takes a check, which may throw to leave everything as it is. */
  public Removed forget(Selection selection, Consumer<Records> check) throws IOException {
    List<Selection> parts = selection.parts();
    Set<String> names =
        catalog()
            .write(
                records -> {
                  check.accept(records);
                  records.forgotten().add(selection, records.tick());
                  return records.decisions().forgetSome(parts.get(0));
                });
    for (Selection part : parts) {
      Set<String> some;
      do {
        some = catalog().write(records -> records.decisions().forgetSome(part));
        names.addAll(some);
      } while (!some.isEmpty());
    }
    return new Removed(names, erase());
  }

  /** Finishes what other processes have begun to forget. */
  public void catchUp() throws IOException {
    if (!catalog()
        .read(records -> records.outbox().waiting(Outbox.Kind.ERASE_COPIES, 0))
        .isEmpty()) {
      erase();
    }
  }

  /** Drops what the catalog has of the ids that were forgotten long ago. */
  public void expire() throws IOException {
    Instant before = Instant.now().minus(ForgottenIds.LIFE);
    catalog()
        .update(
            records -> {
              records.forgotten().drop(before);
              records.changes().dropForgotten(before);
            });
  }

  /** Gives the number of corpus pages. */
  private int erase() throws IOException {
    var files = new FileTasks(catalog());
    files.finishAll(Outbox.Kind.ERASE_FILES);
    files.finishAll(Outbox.Kind.DELETE_UPLOAD);
    int corpusPages = 0;
    for (var tasks = copiesToErase(); !tasks.isEmpty(); tasks = copiesToErase()) {
      corpusPages += eraseCopies(tasks);
    }
    expire();
    new Renaming(catalog()).finishWithdrawals();
    views.purge();
    purgeBuckets();
    catalog().scrub();
    return corpusPages;
  }

  private List<Outbox.Task> copiesToErase() throws IOException {
    return catalog().read(records -> records.outbox().waiting(Outbox.Kind.ERASE_COPIES, 0));
  }

  private int eraseCopies(List<Outbox.Task> tasks) throws IOException {
    List<Erasure> scans = tasks.stream().map(task -> task.body(Erasure.class)).toList();
    int corpusPages =
        corpus.forget(
            scans.stream()
                .flatMap(scan -> Corpus.fingerprints(scan.sha256(), scan.pages()).stream())
                .collect(toSet()));
    deleteBlobs(
        scans.stream()
            .flatMap(
                scan -> Stream.concat(Stream.of(scan.sha256()), Stream.ofNullable(scan.truth())))
            .filter(checksum -> !checksum.isEmpty())
            .collect(toSet()));
    deleteLargeResults(
        scans.stream().map(scan -> scan.id() + OutputFolder.RESULT).collect(toSet()));
    catalog().update(records -> tasks.forEach(records.outbox()::finish));
    return corpusPages;
  }

  /** Scanwash names a blob by its checksum. A sender may have put one there under any name. */
  private void deleteBlobs(Set<String> checksums) throws IOException {
    for (String checksum : checksums) {
      blobs.delete(checksum);
      state.folder("documents").delete(checksum);
    }
    blobs.purge(checksums);
    BeamFolder own = state.folder("blobs");
    own.walk(
        file -> {
          if (!file.name().matches("\\p{XDigit}{64}")
              && own.read(file.name()).map(Sha256::of).filter(checksums::contains).isPresent()) {
            own.delete(file.name());
          }
        });
  }

  private void deleteLargeResults(Set<String> names) throws IOException {
    BeamFolder large = catalog().folder().child(OutputFolder.LARGE_RESULTS);
    List<StoredFile> copies = new ArrayList<>();
    large.walk(copies::add);
    for (StoredFile copy : copies) {
      if (names.contains(StringUtils.substringAfter(copy.name(), "/"))) {
        large.delete(copy.name());
        large.deleteEmptyFolders(copy.name());
      }
    }
  }

  /** A bucket with versioning still has each file that a scan has passed through. */
  private void purgeBuckets() throws IOException {
    catalog()
        .folder()
        .purge(List.of(OutputFolder.WAITING, OutputFolder.UPLOADS, OutputFolder.LARGE_RESULTS));
    state.shared().purge(List.of("corpus", "blobs", "documents"));
  }
}
