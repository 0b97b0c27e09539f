package dev.scanwash.reread;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.Topics;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Where the bytes of old scans may still be. */
@FunctionalInterface
public interface Source {
  /** Takes one scan. */
  @FunctionalInterface
  interface Taker {
    void take(Scan scan) throws Exception;
  }

  /** Gives each scan that has one of some ids. */
  void forEach(Set<String> ids, Taker taker) throws Exception;

  static Source files(List<ScanFile> files, Limits limits) {
    return (ids, taker) -> {
      for (ScanFile file : files) {
        if (ids.contains(file.id())) {
          taker.take(Scan.of(file, limits));
        }
      }
    };
  }

  /** All that the scans topic holds now. */
  static Source topic(Brokers brokers, Topics topics, ScanRecords records) {
    return (ids, taker) -> {
      brokers.clusterId(); // It says plainly if there is no broker.
      try (var consumer = brokers.consumer()) {
        List<TopicPartition> partitions = Brokers.partitions(consumer, topics.scans());
        consumer.assign(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        while (ends.entrySet().stream()
            .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
          for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
            Optional<Scan> scan =
                Optional.of(record)
                    .filter(ScanRecords::isScan)
                    .map(records::read)
                    .filter(found -> ids.contains(found.scanInfo().id()));
            if (scan.isPresent()) {
              taker.take(scan.get());
            }
          }
        }
      }
    };
  }
}
