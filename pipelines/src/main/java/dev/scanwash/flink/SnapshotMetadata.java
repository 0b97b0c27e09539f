package dev.scanwash.flink;

import dev.scanwash.storage.BeamFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.io.file.PathUtils;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.slf4j.LoggerFactory;

/** The file in which a snapshot lists the state of each step. */
public record SnapshotMetadata(BeamFolder snapshot) {
  static final String FILE = "_metadata";

  /** Takes what Flink takes: the path or URI of a snapshot, or of its metadata. */
  public static SnapshotMetadata at(String location) {
    return new SnapshotMetadata(
        BeamFolder.at(
            location
                .replaceFirst("^file:/+", "/")
                .replaceFirst("^s3[ap]:", "s3:")
                .replaceFirst("/" + FILE + "$", "")));
  }

  /**
   * Makes the snapshot fit a job whose steps have changed.
   *
   * <p>A source's task that gets no partition finishes at once, and so do the steps chained to it.
   * Flink notes that, and then refuses any job that chains them differently. Such a task holds no
   * state, so it is noted as running instead.
   *
   * @param isObsolete tells by its id a step whose state is to be dropped
   */
  public void fit(Predicate<String> isObsolete) throws IOException {
    Optional<byte[]> file = snapshot.isSupported() ? snapshot.read(FILE) : Optional.empty();
    if (file.isEmpty()) {
      return; // Flink may know the place, or else says what is wrong with it.
    }
    CheckpointMetadata stored = parse(file.get());
    List<OperatorState> steps = new ArrayList<>(stored.getOperatorStates());
    boolean changed = steps.removeIf(step -> step.getOperatorUid().filter(isObsolete).isPresent());
    for (OperatorState step : steps) {
      for (var task : List.copyOf(step.getSubtaskStates().entrySet())) {
        if (task.getValue().isFinished()) {
          step.putState(task.getKey(), OperatorSubtaskState.builder().build());
          changed = true;
        }
      }
    }
    if (changed) {
      var bytes = new ByteArrayOutputStream();
      Checkpoints.storeCheckpointMetadata(
          new CheckpointMetadata(
              stored.getCheckpointId(),
              steps,
              stored.getMasterStates(),
              stored.getCheckpointProperties()),
          bytes);
      snapshot.write(FILE, bytes.toByteArray());
    }
  }

  /** Nothing if the snapshot is out of this process's reach. */
  Optional<Integer> maxParallelism() {
    try {
      Optional<byte[]> file = snapshot.isSupported() ? snapshot.read(FILE) : Optional.empty();
      return file.isEmpty()
          ? Optional.empty()
          : parse(file.get()).getOperatorStates().stream()
              .map(OperatorState::getMaxParallelism)
              .max(Integer::compare);
    } catch (IOException e) {
      LoggerFactory.getLogger(SnapshotMetadata.class).warn("{} cannot be read here", snapshot, e);
      return Optional.empty();
    }
  }

  /**
   * Flink's parser looks for the snapshot through its own file systems, which this process may
   * lack. A local stand-in does, because it only resolves names that are written back as relative.
   */
  private CheckpointMetadata parse(byte[] file) throws IOException {
    Path standIn = Files.createTempDirectory("scanwash-snapshot");
    try {
      Files.createFile(standIn.resolve(FILE));
      return Checkpoints.loadCheckpointMetadata(
          new DataInputStream(new ByteArrayInputStream(file)),
          SnapshotMetadata.class.getClassLoader(),
          "file://" + standIn.toAbsolutePath());
    } catch (RuntimeException e) {
      throw new IOException(e);
    } finally {
      PathUtils.deleteDirectory(standIn);
    }
  }
}
