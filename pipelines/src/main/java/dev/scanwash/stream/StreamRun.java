package dev.scanwash.stream;

import dev.scanwash.catalog.CatalogException;
import dev.scanwash.flink.Cluster;
import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.flink.Job;
import dev.scanwash.flink.Snapshots;
import dev.scanwash.kafka.TopicLayout;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.process.Chore;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code stream}: it resumes the job, feeds it the inbox, follows its outcomes, and
 * stops it with a savepoint.
 *
 * @param page the address of the review page, if it is served
 * @param untilIdle whether to stop once every scan has its outcome
 */
public record StreamRun(
    StreamPipeline job,
    StateFolder state,
    @Nullable Path inbox,
    @Nullable String page,
    boolean untilIdle,
    OutcomeSummary summary,
    PrintStream terminal) {
  /**
   * With --until-idle, a longer window is left open in the savepoint, and closes in the next run.
   */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(70);

  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);
  private static final Duration REPORT_EVERY = Duration.ofSeconds(10);

  /** Why a job is stopped. */
  private enum End {
    REQUESTED,
    IDLE,
    TOPICS_CHANGED
  }

  public void runOn(FlinkTarget flink, BooleanSupplier stopRequested) throws Exception {
    if (flink.address() == null) {
      // An embedded Flink reports to nobody, and Beam would copy every counter at every poll.
      flink.options().setDisableMetrics(true);
    }
    while (runOnce(flink, stopRequested) == End.TOPICS_CHANGED) {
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
    TopicLayout layout = job.partitions().note(flink.remarks());
    try (InboxFeed feed =
            inbox == null
                ? null
                : new InboxFeed(inbox, job, state, source, layout.generation(), terminal);
        var monitor = new Monitor(job, layout, summary, feed, untilIdle);
        Cluster cluster = flink.open(state.jobName("stream"), state.resolve("stream.tmp"))) {
      poll(feed);
      FlinkPipelineOptions options = flink.options();
      if (options.getSavepointPath() == null) {
        snapshots.keepLatest().ifPresent(options::setSavepointPath);
      }
      Job running =
          cluster.submit(
              job.build(options, layout, options.getSavepointPath()),
              StreamPipeline.flinkSettings(snapshots));
      var topics = new TopicWatch(job.partitions(), layout, feed, terminal);
      End end;
      try {
        end = watch(running, feed, monitor, topics, stopRequested);
      } catch (Throwable e) {
        running.suspend(snapshots.uri());
        throw e;
      }
      if (end == End.TOPICS_CHANGED) {
        terminal.println("resuming, " + topics.reason());
        running.suspend(snapshots.uri());
      } else {
        running.stop(snapshots.uri());
      }
      monitor.poll();
      if (feed != null && feed.hasAnswers()) {
        topics.look();
      }
      snapshots.keepLatest();
      return end;
    }
  }

  private End watch(
      Job running,
      @Nullable InboxFeed feed,
      Monitor monitor,
      TopicWatch topics,
      BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    var report = new Chore(REPORT_EVERY);
    var tidy = new Chore(Housekeeping.EVERY);
    Instant looked = Instant.MIN;
    boolean ready = false;
    while (!stopRequested.getAsBoolean() && !topics.needsNewJob()) {
      if (monitor.poll()) {
        running.madeProgress();
      }
      Instant now = Instant.now();
      if (!ready || looked.plus(LOOK_EVERY).isBefore(now)) {
        looked = now;
        if (running.hasEnded()) {
          throw new ScanwashException(
              "The Flink job was stopped from outside; run the command again to resume.");
        }
        ready = ready || announce(running);
        if (poll(feed) == 0 && ready && isIdle(monitor, topics)) {
          monitor.awaitMetrics(metricsWait());
          return End.IDLE;
        }
      }
      topics.lookIfDue();
      report.runIfDue(now, this::saveTables);
      tidy.runIfDue(now, job.housekeeping()::run);
    }
    return stopRequested.getAsBoolean() ? End.REQUESTED : End.TOPICS_CHANGED;
  }

  /** The job outlasts a database that is away for a while, and so must this. */
  private void saveTables() throws IOException {
    try {
      summary.save();
    } catch (CatalogException e) {
      terminal.println("the tables are out of date: " + e.getMessage());
    }
  }

  /** Says that the stream is ready, if it is. */
  private boolean announce(Job running) throws InterruptedException {
    boolean ready = running.isRunning();
    if (ready) {
      terminal.println(
          "ready: send scans to "
              + job.topics().scans()
              + " at "
              + job.brokers()
              + (inbox == null ? "" : ", or put them in " + inbox)
              + (page == null ? "" : "; review on " + page));
    }
    return ready;
  }

  private static boolean isIdle(Monitor monitor, TopicWatch topics) throws IOException {
    if (!monitor.isIdle()) {
      return false;
    }
    topics.look();
    return topics.isUnchanged();
  }

  private Duration metricsWait() {
    return job.window().compareTo(LONGEST_WAIT) < 0 ? job.window().plusSeconds(3) : Duration.ZERO;
  }

  private static int poll(@Nullable InboxFeed feed) throws IOException, InterruptedException {
    return feed == null ? 0 : feed.poll();
  }
}
