package dev.scanwash.stream;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.OutcomeRecords;
import dev.scanwash.kafka.Position;
import dev.scanwash.kafka.TopicLayout;
import dev.scanwash.kafka.Topics;
import dev.scanwash.model.core.Json;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.score.WindowMetrics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Follows the job's own topics, to show progress and to tell when it is idle. */
final class Monitor implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(300);

  private final Topics topics;
  private final OutcomeRecords records;
  private final OutcomeSummary summary;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final @Nullable Backlog backlog;
  private final @Nullable InboxFeed inbox;

  /** Records below these offsets are from earlier runs. */
  private final Map<TopicPartition, Long> fresh;

  /** This run's outcomes, less those that a window has summed. */
  private long unsummed;

  /** Starts to follow. Only with a backlog can it tell that the job is idle. */
  Monitor(
      StreamPipeline job,
      TopicLayout layout,
      OutcomeSummary summary,
      @Nullable InboxFeed inbox,
      boolean withBacklog) {
    this.inbox = inbox;
    this.summary = summary;
    topics = job.topics();
    records = job.outcomes();
    consumer = job.brokers().consumer();
    List<TopicPartition> partitions =
        Stream.of(topics.results(), topics.rejects(), topics.metrics())
            .flatMap(topic -> Brokers.partitions(consumer, topic).stream())
            .toList();
    consumer.assign(partitions);
    fresh = consumer.endOffsets(partitions);
    backlog = withBacklog ? new Backlog(job.brokers(), topics) : null;
    if (withBacklog) {
      consumer.seekToBeginning(partitions);
      layout.firstOutcomes().forEach(consumer::seek);
    } else {
      fresh.forEach(consumer::seek);
    }
  }

  /**
   * Takes in what has been published, waiting a moment if there is nothing, and says whether a scan
   * got its outcome.
   */
  boolean poll() throws IOException {
    boolean answered = false;
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
      Optional<Position> source = OutcomeRecords.source(record);
      if (backlog != null) {
        source.ifPresent(backlog::answered);
      }
      boolean isFresh =
          record.offset()
              >= fresh.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
      answered |= isFresh && source.isPresent();
      boolean gap = false;
      try {
        gap = isFresh && take(record);
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(Monitor.class)
            .warn(
                "Offset {} of {}-{} is not scanwash's, and is passed over: {}",
                record.offset(),
                record.topic(),
                record.partition(),
                e.toString());
      }
      if (inbox != null && gap) {
        inbox.heardOfGap();
      } else if (inbox != null && isFresh && source.isPresent()) {
        inbox.answered(source.get());
      }
    }
    return answered;
  }

  /** Shows a record, and says whether it is the reject of a gap, which answers for no one scan. */
  private boolean take(ConsumerRecord<byte[], byte[]> record) throws IOException {
    boolean gap = false;
    if (record.topic().equals(topics.metrics())) {
      WindowMetrics window = Json.read(record.value(), WindowMetrics.class);
      unsummed -= window.scans() + window.rejects();
      summary.add(window);
      return false;
    } else if (record.topic().equals(topics.results()) && OutcomeRecords.source(record).isEmpty()) {
      records.result(record.value()); // It is of `reread`, and no outcome of this run.
      return false;
    } else if (record.topic().equals(topics.results())) {
      summary.add(records.result(record.value()));
    } else {
      Reject reject = Json.read(record.value(), Reject.class);
      gap = reject.code().equals(RejectException.Code.EXPIRED.id());
      summary.add(reject);
    }
    unsummed++;
    return gap;
  }

  /** Whether every scan on the topic has its outcome. */
  boolean isIdle() {
    try {
      return backlog != null && backlog.isEmpty();
    } catch (TimeoutException e) {
      return false; // The broker is away, and may be back.
    }
  }

  /** Waits for the windows that are still open, but no longer than a limit. */
  void awaitMetrics(Duration limit) throws IOException {
    Instant deadline = Instant.now().plus(limit);
    while (unsummed > 0 && Instant.now().isBefore(deadline)) {
      poll();
    }
  }

  @Override
  public void close() {
    consumer.close(Duration.ZERO);
    if (backlog != null) {
      backlog.close();
    }
  }
}
