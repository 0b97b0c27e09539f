package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.Json;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.output.index.IndexWriter;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Changes the corrections that stand beside results. */
public final class CorrectionFiles {
  private final BeamFolder out;
  private final IndexWriter index;

  public CorrectionFiles(BeamFolder out) {
    this.out = out;
    index = new IndexWriter(out);
  }

  /**
   * Replaces a result's corrections, so that no other change is lost.
   *
   * @param change gets the result with its present corrections, perhaps more than once
   * @return the result with its new corrections, or nothing if there is no such result
   */
  public synchronized Optional<Result> edit(String stem, Function<Result, List<Correction>> change)
      throws IOException {
    Optional<Result> found = new StoredOutcomes(out).result(stem);
    return found.isEmpty()
        ? found
        : out.exclusively(OutputFolder.lockOf(found.get().id()), () -> editLocked(stem, change));
  }

  private Optional<Result> editLocked(String stem, Function<Result, List<Correction>> change)
      throws IOException {
    Optional<Result> found = new StoredOutcomes(out).result(stem);
    if (found.isEmpty()) {
      return found;
    }
    var files = new ScanFiles(out, stem);
    Result result = found.get();
    // Even an empty file stays, so that its time tells a repair of the index what has changed.
    out.updateLocked(
        files.correctionsName(),
        file ->
            lines(change.apply(result.edit().corrections(files.corrections(file, result)).done())));
    Result changed = files.withCorrections(result);
    index.append(IndexEntry.of(files.resultName(), changed));
    return Optional.of(changed);
  }

  private static byte[] lines(List<Correction> all) {
    return all.stream()
        .map(each -> new String(Json.write(each), UTF_8))
        .collect(joining("\n", "", "\n"))
        .getBytes(UTF_8);
  }
}
