package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.index.Index;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.Strings;

/** Looks up what an output folder holds. */
public record StoredOutcomes(BeamFolder folder) implements Index.Outcomes {
  /** How the names of a result's files start, in the folder that it was read from. */
  public static String stem(Result result) {
    return filing(result).replacedBy() == null
        ? result.id()
        : OutputFolder.replacedStem(result.id(), result.sha256());
  }

  static Filing filing(Result result) {
    return requireNonNullElse(result.filing(), Filing.UNKNOWN);
  }

  static Filing filing(Reject reject) {
    return requireNonNullElse(reject.filing(), Filing.UNKNOWN);
  }

  /** A result as it is under its plain name. */
  static Result unreplaced(Result stored) {
    Filing filing = filing(stored).replaced(null);
    return stored.filed(
        filing.equals(Filing.UNKNOWN) ? null : filing,
        page -> OutputFolder.cleanedName(stored.id(), page));
  }

  /** Where the reject goes whose id can name no file. */
  static String badIdStem(String id) {
    return "bad-id-" + Sha256.of(id).substring(0, 16);
  }

  /** A JSON file is an outcome if it has the name that a sink would give to what it holds. */
  @Override
  public Optional<IndexEntry> entryFor(String file) throws IOException {
    if (OutputFolder.isOwn(file) || !BeamFolder.isSafe(file)) {
      return Optional.empty();
    }
    if (file.endsWith(OutputFolder.REJECT)) {
      String stem = file.substring(0, file.length() - OutputFolder.REJECT.length());
      Optional<Reject> reject = new ScanFiles(folder, stem).reject();
      if (reject.isPresent()) {
        return reject
            .filter(found -> stem.equals(found.id()) || stem.equals(badIdStem(found.id())))
            .map(found -> IndexEntry.of(file, found));
      }
    }
    return result(file.substring(0, file.length() - OutputFolder.RESULT.length()))
        .map(result -> IndexEntry.of(file, result));
  }

  @Override
  public Optional<String> ownerOf(String file) {
    return Optional.of(
            file.endsWith(OutputFolder.CORRECTIONS)
                ? Strings.CS.removeEnd(file, OutputFolder.CORRECTIONS) + OutputFolder.RESULT
                : file)
        .filter(owner -> owner.endsWith(OutputFolder.RESULT));
  }

  /** The result whose files have a stem, with its corrections listed but not applied. */
  public Optional<Result> result(String stem) throws IOException {
    var files = new ScanFiles(folder, stem);
    if (OutputFolder.isOwn(stem) || !BeamFolder.isSafe(files.correctionsName())) {
      return Optional.empty();
    }
    Optional<Result> found =
        files
            .result()
            .map(result -> result.id().equals(stem) ? unreplaced(result) : result)
            .filter(result -> stem(result).equals(stem));
    return found.isEmpty() ? found : Optional.of(files.withCorrections(found.get()));
  }

  /** Keeps a result beside its files, before another reading takes its place. */
  public void keepReading(Result stored) throws IOException {
    String name = stem(stored) + OutputFolder.READINGS;
    String line = new String(Json.write(stored.edit().corrections(List.of()).done()), UTF_8) + "\n";
    String kept = new String(folder.read(name).orElse(new byte[0]), UTF_8);
    if (!kept.endsWith(line)) {
      folder.write(name, (kept + line).getBytes(UTF_8));
    }
  }

  /** The reject of an id, wherever the sink has put it. */
  public Optional<IndexEntry> reject(String id) throws IOException {
    for (String stem : List.of(id, badIdStem(id))) {
      Optional<IndexEntry> found =
          entryFor(stem + OutputFolder.REJECT)
              .filter(entry -> entry.reject() != null && entry.reject().id().equals(id));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Where the files of some bytes are that came under an id, if they are still there. */
  public Optional<String> stemOf(String id, String sha256) throws IOException {
    for (String stem : List.of(id, OutputFolder.replacedStem(id, sha256))) {
      if (new ScanFiles(folder, stem)
          .result()
          .filter(result -> result.sha256().equals(sha256))
          .isPresent()) {
        return Optional.of(stem);
      }
    }
    return Optional.empty();
  }

  /**
   * The stored result of a file. There is none if another scan has had its name since and the file
   * was written after that result: it has then come back, and must take the name again.
   */
  public Optional<Result> resultOf(String id, String sha256, Instant modified) throws IOException {
    if (!OutputFolder.isUsable(id)) {
      return Optional.empty();
    }
    var plain = new ScanFiles(folder, id);
    Optional<Reject> reject = plain.reject();
    Optional<Result> holder = plain.result().filter(result -> result.sha256().equals(sha256));
    if (holder.isPresent() && reject.isEmpty()) {
      return holder;
    }
    return (holder.isPresent() ? holder : ScanFiles.replaced(folder, id, sha256).result())
        .filter(result -> reject.filter(later -> sha256.equals(later.sha256())).isEmpty())
        .filter(result -> modified.toEpochMilli() <= filing(result).time());
  }
}
