package dev.scanwash.stream;

import dev.scanwash.flink.Cluster;
import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.flink.Job;
import dev.scanwash.flink.Snapshots;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code stream}: it resumes the job, feeds it the inbox, follows its outcomes, and
 * stops it with a savepoint.
 *
 * @param untilIdle whether to stop once every scan has its outcome
 */
public record StreamRun(
    StreamPipeline job,
    StateFolder state,
    @Nullable Path inbox,
    boolean untilIdle,
    OutcomeSummary summary,
    PrintStream terminal) {
  /**
   * With --until-idle, a longer window is left open in the savepoint, and closes in the next run.
   */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(70);

  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);
  private static final Duration REPORT_EVERY = Duration.ofSeconds(10);
  private static final Duration PARTITIONS_EVERY = Duration.ofSeconds(20);

  /** Why a job is stopped. */
  private enum End {
    REQUESTED,
    IDLE,
    NEW_PARTITIONS
  }

  public void runOn(FlinkTarget flink, BooleanSupplier stopRequested) throws Exception {
    if (flink.address() == null) {
      // An embedded Flink reports to nobody, and Beam would copy every counter at every poll.
      flink.options().setDisableMetrics(true);
    }
    while (runOnce(flink, stopRequested) == End.NEW_PARTITIONS) {
      terminal.println(
          "resuming, to read the partitions that were added to " + job.topics().scans());
      flink.options().setSavepointPath(null);
    }
  }

  private End runOnce(FlinkTarget flink, BooleanSupplier stopRequested) throws Exception {
    // Offsets mean nothing on another cluster or topic, and a snapshot knows the path of its state.
    String source =
        Sha256.of(job.brokers().clusterId() + " " + job.topics().prefix() + " " + state.shared())
            .substring(0, 8);
    // An embedded Flink has no plug-in for S3, and no worker that a local folder would shut out.
    BeamFolder root = flink.address() == null ? BeamFolder.at(state.local()) : state.shared();
    var snapshots = new Snapshots(root.child("checkpoints").child(source));
    List<List<TopicPartition>> groups = job.partitions().groups();
    try (InboxFeed feed =
            inbox == null ? null : new InboxFeed(inbox, job, state, source, terminal);
        var monitor = new Monitor(job, summary, feed, untilIdle);
        Cluster cluster = flink.open(state.jobName("stream"), state.resolve("stream.tmp"))) {
      poll(feed);
      if (flink.options().getSavepointPath() == null) {
        snapshots.keepLatest().ifPresent(flink.options()::setSavepointPath);
      }
      Job running = cluster.submit(job.build(flink.options(), groups), snapshots.settings());
      End end;
      try {
        while (!running.isRunning() && !running.hasEnded() && !stopRequested.getAsBoolean()) {
          Thread.sleep(200);
        }
        terminal.println(
            "ready: send scans to "
                + job.topics().scans()
                + " at "
                + job.brokers()
                + (inbox == null ? "" : ", or put them in " + inbox));
        end =
            watch(
                running, feed, monitor, groups.stream().mapToInt(List::size).sum(), stopRequested);
        if (end == End.IDLE) {
          monitor.awaitMetrics(
              job.window().compareTo(LONGEST_WAIT) < 0
                  ? job.window().plusSeconds(3)
                  : Duration.ZERO);
        }
      } finally {
        running.suspend(snapshots.uri());
      }
      monitor.poll();
      snapshots.keepLatest();
      return end;
    }
  }

  private End watch(
      Job running,
      @Nullable InboxFeed feed,
      Monitor monitor,
      int partitions,
      BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    var report = new Chore(REPORT_EVERY);
    var tidy = new Chore(Housekeeping.EVERY);
    Instant looked = Instant.MIN;
    Instant counted = Instant.now();
    while (!stopRequested.getAsBoolean()) {
      monitor.poll();
      Instant now = Instant.now();
      if (looked.plus(LOOK_EVERY).isBefore(now)) {
        looked = now;
        if (running.hasEnded()) {
          throw new ScanwashException(
              "The Flink job was stopped from outside; run the command again to resume.");
        }
        if (poll(feed) == 0 && monitor.isIdle()) {
          return job.partitions().addedTo(partitions) > 0 ? End.NEW_PARTITIONS : End.IDLE;
        }
      }
      if (counted.plus(PARTITIONS_EVERY).isBefore(now)) {
        if (job.partitions().addedTo(partitions) > 0) {
          return End.NEW_PARTITIONS;
        }
        counted = Instant.now();
      }
      report.runIfDue(now, summary::save);
      tidy.runIfDue(now, job.housekeeping()::run);
    }
    return End.REQUESTED;
  }

  private static int poll(@Nullable InboxFeed feed) throws IOException, InterruptedException {
    return feed == null ? 0 : feed.poll();
  }
}
