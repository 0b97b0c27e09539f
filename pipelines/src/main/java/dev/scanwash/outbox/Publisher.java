package dev.scanwash.outbox;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.OutcomeRecords;
import dev.scanwash.kafka.Topics;
import dev.scanwash.output.ScanFiles;
import dev.scanwash.scan.Result;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;

/**
 * Publishes the results that were corrected or read again. It touches a topic only when there is
 * something for it, so it needs no ACL before.
 */
public final class Publisher implements AutoCloseable {
  private final Catalog catalog;
  private final Brokers brokers;
  private final Topics topics;
  private final Map<String, Open> open = new HashMap<>();

  private record Open(KafkaProducer<byte[], byte[]> producer, OutcomeRecords records) {}

  public Publisher(Catalog catalog, Brokers brokers, Topics topics) {
    this.catalog = catalog;
    this.brokers = brokers;
    this.topics = topics;
  }

  /** Waits until the broker has all that the outbox holds. */
  public void publish() throws IOException {
    for (Outbox.Kind kind : List.of(Outbox.Kind.PUBLISH_READING, Outbox.Kind.PUBLISH_CORRECTED)) {
      // One process at a time, or an older state of a result could overtake a newer one.
      Outbox.forEach(
          catalog, kind, task -> catalog.exclusively("publish", "", () -> publish(task)));
    }
  }

  private boolean publish(Outbox.Task task) throws IOException {
    Optional<OutcomeRow> row = catalog.read(task::result);
    if (row.isPresent() && task.kind() == Outbox.Kind.PUBLISH_CORRECTED) {
      send(topics.corrections(), requireNonNull(row.get().shown()).withoutWords());
    } else if (row.isPresent()) {
      Result stored = requireNonNull(row.get().stored());
      send(
          topics.results(), new ScanFiles(catalog.folder(), stored.stem()).result().orElse(stored));
    }
    return catalog.write(records -> records.outbox().finish(task));
  }

  private void send(String topic, Result result) throws IOException {
    try {
      Open to = open.get(topic);
      if (to == null) {
        brokers.ensure(List.of(topic));
        int recordBytes = brokers.recordBytes(topic);
        to =
            new Open(
                brokers.producer(recordBytes),
                new OutcomeRecords(topics, catalog.folder(), recordBytes));
        open.put(topic, to);
      }
      to.producer.send(to.records.write(topic, result)).get();
    } catch (ExecutionException e) {
      close();
      throw brokers.explain(e, "write to " + topic);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for the broker");
    }
  }

  @Override
  public void close() {
    open.values().forEach(each -> each.producer.close(Duration.ofSeconds(5)));
    open.clear();
  }
}
