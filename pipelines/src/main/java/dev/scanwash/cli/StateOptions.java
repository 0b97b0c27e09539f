package dev.scanwash.cli;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folder in which scanwash keeps what it needs from one run to the next. */
final class StateOptions {
  private static final String DEFAULT = ".scanwash";

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description =
          "Models, corpus, checkpoints and logs: a path, or s3://BUCKET/FOLDER. On a cluster, all workers must share it. Default: "
              + DEFAULT
              + ".")
  BeamFolder folder = BeamFolder.at(DEFAULT);

  @Option(
      names = "--local-state",
      paramLabel = "DIR",
      description =
          "Logs, the embedded broker and the inbox's ledger. Default: --state, or for one on S3 a folder in "
              + DEFAULT
              + ".")
  @Nullable Path local;

  StateFolder opened() {
    if (!folder.canUpdate()) {
      throw new UsageException(
          "--state cannot be " + folder + "; give a path, or s3://BUCKET/FOLDER.");
    }
    return new StateFolder(
        folder,
        requireNonNullElse(
            local,
            folder.isLocal()
                ? Path.of(folder.location())
                : Path.of(DEFAULT, "s3-" + Sha256.of(folder.location()).substring(0, 8))));
  }

  /** Whether the user has named a folder on a disk that is not there. */
  boolean isMistyped() {
    return folder.isLocal()
        && !folder.equals(BeamFolder.at(DEFAULT))
        && !Files.isDirectory(Path.of(folder.location()));
  }

  /** Keeps a second process with the same role out, and opens that role's log. */
  Closeable claim(String role) throws IOException {
    Closeable claim = opened().claim(role);
    log(role);
    return claim;
  }

  void log(String role) {
    LogFile.open(opened().resolve(role + ".log"));
  }
}
