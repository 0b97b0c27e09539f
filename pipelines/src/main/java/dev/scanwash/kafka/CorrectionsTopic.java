package dev.scanwash.kafka;

import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes corrected results. It touches the broker only when there is one, so it needs no ACL
 * before.
 */
public final class CorrectionsTopic implements AutoCloseable {
  private final Brokers brokers;
  private final Topics topics;
  private final BeamFolder out;
  private @Nullable Open open;

  private record Open(KafkaProducer<byte[], byte[]> producer, OutcomeRecords records) {}

  public CorrectionsTopic(Brokers brokers, Topics topics, BeamFolder out) {
    this.brokers = brokers;
    this.topics = topics;
    this.out = out;
  }

  /** Waits until the broker has it. */
  public void publish(Result corrected) throws InterruptedException {
    if (open == null) {
      brokers.ensure(List.of(topics.corrections()));
      int recordBytes = brokers.recordBytes(topics.corrections());
      open = new Open(brokers.producer(recordBytes), new OutcomeRecords(topics, out, recordBytes));
    }
    try {
      open.producer.send(open.records.writeCorrected(corrected)).get();
    } catch (ExecutionException e) {
      close();
      throw brokers.explain(e, "write to " + topics.corrections());
    }
  }

  @Override
  public void close() {
    if (open != null) {
      open.producer.close(Duration.ofSeconds(5));
      open = null;
    }
  }
}
