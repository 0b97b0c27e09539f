package dev.scanwash.kafka;

import dev.scanwash.scan.Scan;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.jspecify.annotations.Nullable;

/** Publishes scans, and waits until the broker has each. */
public final class Sender implements AutoCloseable {
  private final Brokers brokers;
  private final String topic;
  private final ScanRecords records;
  private final int recordBytes;
  private final KafkaProducer<byte[], byte[]> producer;

  public Sender(Brokers brokers, Topics topics, ScanRecords records) throws InterruptedException {
    this.brokers = brokers;
    this.records = records;
    topic = topics.scans();
    brokers.ensure(List.of(topic));
    recordBytes = brokers.recordBytes(topic);
    producer = brokers.producer(recordBytes);
  }

  /** The size above which a scan, with its true text, may have to go by reference. */
  public int recordBytes() {
    return recordBytes;
  }

  /** Two sendings with the same delivery count as one: the second repeats the first's result. */
  public void send(Scan scan, @Nullable String lang, @Nullable String delivery)
      throws IOException, InterruptedException {
    try {
      producer.send(records.write(topic, scan, lang, delivery, recordBytes)).get();
    } catch (ExecutionException e) {
      throw brokers.explain(e, "write to " + topic);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }
}
