package dev.scanwash.cli;

import dev.scanwash.flink.FlinkTarget;
import java.io.IOException;
import picocli.CommandLine;

/**
 * The streaming job alone, for {@code flink run} and the Kubernetes operator, which then own its
 * checkpoints and its life. It takes {@code stream}'s options, and needs {@code --kafka} and {@code
 * --catalog}.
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
    job.reading.records.catalog.requireShared();
    job.reading.catalog(job.out).close(); // It is checked, and an older folder is imported.
    FlinkTarget flink = job.flink.target();
    job.pipeline(job.kafka.address).submitDetached(flink);
  }
}
