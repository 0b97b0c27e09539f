package dev.scanwash.cli;

import dev.scanwash.flink.Cluster;
import dev.scanwash.stream.StreamPipeline;
import java.io.IOException;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import picocli.CommandLine;

/**
 * The streaming job alone, for {@code flink run} and the Kubernetes operator, which then own its
 * checkpoints and its life. It takes {@code stream}'s options, and needs {@code --kafka}.
 */
public final class StreamJob {
  private StreamJob() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    var job = new StreamOptions();
    Main.configure(new CommandLine(job)).parseArgs(args);
    job.reading.check();
    if (job.kafka.address == null) {
      throw new UsageException("The job needs --kafka HOST:PORT.");
    }
    FlinkPipelineOptions options = job.flink.options();
    options.setJobName("scanwash-stream");
    options.setAttachedMode(false);
    options.setFilesToStage(Cluster.jobJars(false));
    StreamPipeline pipeline = job.pipeline(job.kafka.address);
    pipeline.brokers().ensure(pipeline.topics().all());
    pipeline.build(options).run();
  }
}
