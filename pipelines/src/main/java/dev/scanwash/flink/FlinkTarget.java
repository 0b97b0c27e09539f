package dev.scanwash.flink;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Where a job runs, and with which of Beam's options.
 *
 * @param address of a cluster's REST endpoint, or null for an embedded cluster
 * @param remarks takes what the user should know, such as why a job has restarted
 */
public record FlinkTarget(
    @Nullable String address, FlinkPipelineOptions options, Consumer<String> remarks) {
  /** Parses Beam's options, and registers the file systems that they configure. */
  public static FlinkTarget of(
      @Nullable String address, List<String> arguments, Consumer<String> remarks) {
    FlinkPipelineOptions options =
        PipelineOptionsFactory.fromArgs(arguments.toArray(String[]::new))
            .as(FlinkPipelineOptions.class);
    options.setRunner(FlinkRunner.class);
    options.setFasterCopy(true);
    FileSystems.setDefaultPipelineOptions(options);
    return new FlinkTarget(address, options, remarks);
  }

  /** The options for a job that Flink itself has started, as by {@code flink run -p}. */
  public FlinkPipelineOptions insideFlink() {
    if (options.getParallelism() < 1) {
      options.setParallelism(StreamExecutionEnvironment.getExecutionEnvironment().getParallelism());
    }
    // Beam would overwrite these two with its own options.
    ReadableConfig flink = StreamExecutionEnvironment.getExecutionEnvironment().getConfiguration();
    if (options.getCheckpointingInterval() < 0) {
      flink
          .getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
          .map(Duration::toMillis)
          .ifPresent(options::setCheckpointingInterval);
    }
    if (options.getMaxParallelism() < 0) {
      flink
          .getOptional(PipelineOptions.MAX_PARALLELISM)
          .filter(most -> most > 0)
          .map(FlinkTarget::unlessResumed)
          .ifPresent(options::setMaxParallelism);
    }
    return options;
  }

  /** State cannot be split anew, so a job that resumes keeps the number that it had. */
  private static int unlessResumed(int maxParallelism) {
    return snapshotInsideFlink()
        .flatMap(snapshot -> SnapshotMetadata.at(snapshot).maxParallelism())
        .orElse(maxParallelism);
  }

  /** The snapshot that such a job resumes, as by {@code flink run -s}. */
  public static Optional<String> snapshotInsideFlink() {
    return StreamExecutionEnvironment.getExecutionEnvironment()
        .getConfiguration()
        .getOptional(StateRecoveryOptions.SAVEPOINT_PATH);
  }

  /**
   * Opens the cluster for a job of a name, and cancels one that a killed submitter has left there.
   */
  public Cluster open(String jobName, Path scratch) throws Exception {
    options.setJobName(jobName);
    boolean chosen = options.getParallelism() >= 1;
    int slots = chosen ? options.getParallelism() : defaultSlots();
    Cluster cluster = Cluster.open(address, slots, scratch, remarks);
    try {
      options.setParallelism(
          chosen || address == null ? slots : cluster.defaultParallelism().orElse(slots));
      cluster.cancelOrphans(jobName);
      return cluster;
    } catch (Exception e) {
      cluster.close();
      throw e;
    }
  }

  private int defaultSlots() {
    ClusterSize size = ClusterSize.here();
    int slots = address == null ? size.defaultSlots() : size.cores();
    if (slots < size.cores()) {
      remarks.accept(
          "using "
              + slots
              + " of "
              + size.cores()
              + " cores, which is what the memory allows; -- --parallelism=N sets another number");
    }
    return slots;
  }
}
