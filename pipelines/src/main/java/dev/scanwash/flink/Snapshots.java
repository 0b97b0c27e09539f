package dev.scanwash.flink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** The checkpoints and savepoints of a stream, in a folder that the workers share. */
public record Snapshots(Path folder) {
  private static final String COMPLETE = "_metadata";

  public String uri() {
    // Flink parses this itself, and would take a percent sign as it stands.
    return "file://" + folder.toAbsolutePath().normalize();
  }

  /** The settings for a job that keeps its snapshots here and survives the loss of a worker. */
  public Map<String, String> settings() {
    return Map.of(
        "execution.checkpointing.dir", uri(),
        "execution.checkpointing.savepoint-dir", uri(),
        "execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION",
        "execution.checkpointing.tolerable-failed-checkpoints", "3",
        "restart-strategy.type", "exponential-delay",
        "restart-strategy.exponential-delay.max-backoff", "20 s",
        "restart-strategy.exponential-delay.reset-backoff-threshold", "5 min",
        "restart-strategy.exponential-delay.attempts-before-reset-backoff", "25");
  }

  /** The newest whole snapshot. Those of earlier jobs are removed, for they hold parts of scans. */
  public Optional<Path> keepLatest() throws IOException {
    Files.createDirectories(folder);
    Optional<Path> latest;
    try (Stream<Path> files =
        Files.find(folder, 3, (file, attributes) -> file.endsWith(COMPLETE))) {
      latest =
          files
              .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
              .map(Path::getParent);
    }
    try (Stream<Path> jobs = Files.list(folder)) {
      for (Path job :
          jobs.filter(job -> latest.filter(kept -> kept.startsWith(job)).isEmpty()).toList()) {
        PathUtils.delete(job);
      }
    }
    return latest.map(Path::toAbsolutePath);
  }
}
