package dev.scanwash.forget;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.Eraser;
import dev.scanwash.output.Selection;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.review.Duplicates;
import dev.scanwash.review.Forgotten;
import dev.scanwash.review.LearntShops;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.upload.UploadFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Removes all that is kept of some scans, also while a stream runs. It may be cut short and
 * repeated, because the index, which says what there is, goes last.
 *
 * @param blobs the folder of {@code --blob-root}
 */
public record Forgetting(BeamFolder out, StateFolder state, Corpus corpus, BeamFolder blobs) {
  /** A scan that was about to be committed when its id was marked has been by then. */
  private static final Duration COMMIT = Duration.ofMillis(300);

  /**
   * What was removed.
   *
   * @param files the names of the outcomes' files
   */
  public record Removed(Set<String> ids, Set<String> files, int corpusPages) {}

  public Removed forget(Selection selection) throws IOException, InterruptedException {
    new Forgotten(out).add(selection);
    Set<String> ids = new TreeSet<>(UploadFiles.in(out).forget(selection));
    Thread.sleep(COMMIT.toMillis());
    var eraser = new Eraser(out, selection);
    Set<String> files = new TreeSet<>();
    Set<String> checksums = new HashSet<>();
    Set<String> pages = new HashSet<>();
    for (IndexEntry entry : eraser.entries()) {
      Result result = entry.result();
      Reject reject = entry.reject();
      files.add(entry.file());
      if (result != null) {
        ids.add(result.id());
        checksums.add(result.sha256());
        Stream.ofNullable(result.truth()).map(Sha256::of).forEach(checksums::add);
        pages.addAll(
            Corpus.fingerprints(
                result.sha256(),
                result.pages().size()
                    + (result.badPages() == null ? 0 : result.badPages().size())));
        new LearntShops(out).forget(result);
        new Duplicates(out).forget(result);
      } else if (reject != null) {
        ids.add(reject.id());
        Stream.ofNullable(reject.sha256()).forEach(checksums::add);
        // One bad page rejects a document whose other pages may be in the corpus.
        Stream.ofNullable(reject.sha256())
            .forEach(sha256 -> pages.addAll(Corpus.fingerprints(sha256, Limits.DEFAULT.pages())));
      }
    }
    int corpusPages = corpus.forget(pages);
    deleteCopies(checksums);
    eraser.erase();
    return new Removed(ids, files, corpusPages);
  }

  /** Scanwash names a blob by its checksum. A sender may have put one there under any name. */
  private void deleteCopies(Set<String> checksums) throws IOException {
    if (checksums.isEmpty()) {
      return;
    }
    for (String checksum : checksums) {
      blobs.delete(checksum);
      state.folder("documents").delete(checksum);
    }
    BeamFolder own = state.folder("blobs");
    own.walk(
        file -> {
          if (!file.name().matches("\\p{XDigit}{64}")
              && own.read(file.name()).map(Sha256::of).filter(checksums::contains).isPresent()) {
            own.delete(file.name());
          }
        });
  }
}
