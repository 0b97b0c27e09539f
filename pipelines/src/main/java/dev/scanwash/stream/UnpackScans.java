package dev.scanwash.stream;

import static java.util.Objects.requireNonNull;

import dev.scanwash.kafka.ScanPartitions;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.TopicLayout;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.process.Chore;
import dev.scanwash.scan.Scan;
import dev.scanwash.state.RunRecords;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.beam.sdk.io.kafka.KafkaRecord;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.slf4j.LoggerFactory;

/** Kafka's records to scans. Every worker runs it, so it also looks after the job. */
class UnpackScans extends DoFn<KafkaRecord<byte[], byte[]>, Scan> {
  private static final long serialVersionUID = 1;

  private static final Duration LOOK_EVERY = Duration.ofMinutes(1);
  private static final Counter UNREAD = Metrics.counter("scanwash", "unread_partitions");

  private static final Counter FAILED_RUN = Metrics.counter("scanwash", "retraining_failed");

  private final ScanRecords scans;
  private final RunRecords runs;
  private final Housekeeping housekeeping;
  private final ScanPartitions partitions;
  private final DeviceChoice device;
  private final TopicLayout layout;
  private int unread;
  private int failedRun;
  private transient Chore tidy;
  private transient Chore look;

  UnpackScans(StreamPipeline job, TopicLayout layout) {
    scans = job.scans();
    housekeeping = job.housekeeping();
    runs = job.runs();
    partitions = job.partitions();
    device = job.settings().device();
    this.layout = layout;
  }

  @Setup
  public void setup() {
    tidy = new Chore(Housekeeping.EVERY);
    look = new Chore(LOOK_EVERY);
    try {
      device.require();
    } catch (ScanwashException e) {
      throw new SuppressRestartsException(e); // No restart would bring a GPU.
    }
  }

  @ProcessElement
  public void process(@Element KafkaRecord<byte[], byte[]> record, OutputReceiver<Scan> out)
      throws IOException {
    var plain =
        new ConsumerRecord<>(
            record.getTopic(),
            record.getPartition(),
            record.getOffset(),
            record.getTimestamp(),
            TimestampType.CREATE_TIME,
            -1,
            -1,
            record.getKV().getKey(),
            record.getKV().getValue(),
            requireNonNull(record.getHeaders()),
            Optional.empty());
    if (ScanRecords.isScan(plain)) {
      out.output(scans.read(plain));
    }
    tidy.runIfDue(Instant.now(), housekeeping::run);
    look.runIfDue(
        Instant.now(),
        () -> {
          countUnreadPartitions();
          noteLastRun();
        });
  }

  /** Retraining ends too soon to be scraped, so the stream speaks for it. The counter is 0 or 1. */
  private void noteLastRun() throws IOException {
    int failed = runs.isFailing(Instant.now()) ? 1 : 0;
    FAILED_RUN.inc(failed - failedRun);
    failedRun = failed;
  }

  private void countUnreadPartitions() {
    int added = Math.max(0, partitions.since(layout).unread() - unread);
    unread += added;
    UNREAD.inc(added);
    if (added > 0) {
      LoggerFactory.getLogger(UnpackScans.class)
          .error(
              "{} has grown or was made again, and has {} new partitions; stop the job with a savepoint and resume it, to read them",
              partitions.topics().scans(),
              added);
    }
  }
}
