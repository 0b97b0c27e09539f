package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.kafka.Blobs;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.Sender;
import dev.scanwash.kafka.Topics;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** An embedded stream in a process of its own, and a sender that times it. */
final class StreamLoad implements AutoCloseable {
  private final Launch stream;
  private final Sender sender;
  private final KafkaConsumer<byte[], byte[]> results;
  private int sent;

  StreamLoad(Path work) throws Exception {
    stream = Launch.asAUser(work, "stream --kafka-port 0 --out streamed");
    Brokers brokers = Brokers.at(stream.ready(), null);
    var topics = new Topics("scanwash");
    sender =
        new Sender(
            brokers,
            topics,
            new ScanRecords(
                new Blobs(BeamFolder.at(work.resolve(".scanwash/blobs"))), Limits.DEFAULT));
    results = brokers.consumer();
    results.assign(
        results.partitionsFor(topics.results()).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList());
    results.seekToBeginning(results.assignment());
  }

  /** Sends scans at an interval, and gives the seconds from each sending to its result, sorted. */
  double[] latencies(List<ScanFile> scans, double interval) throws Exception {
    Map<String, Long> waiting = new HashMap<>();
    List<Double> seconds = new ArrayList<>();
    long start = System.nanoTime();
    for (int next = 0; seconds.size() < scans.size(); ) {
      while (next < scans.size() && SpeedBenchmark.secondsSince(start) >= next * interval) {
        String id = "scan-" + sent++;
        waiting.put(id, System.nanoTime());
        sender.send(Scan.of(id, scans.get(next++).content(Limits.DEFAULT)), null, null);
      }
      results
          .poll(Duration.ofMillis(20))
          .forEach(
              result ->
                  seconds.add(
                      SpeedBenchmark.secondsSince(
                          waiting.remove(new String(result.key(), UTF_8)))));
      assertThat(stream.isAlive()).as(stream::output).isTrue();
    }
    return seconds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }

  /** The share of one core that the stream uses over a time in which nothing is sent. */
  double idleLoad(Duration time) throws InterruptedException {
    Duration before = stream.cpuTime();
    Thread.sleep(time.toMillis());
    return stream.cpuTime().minus(before).toMillis() / (double) time.toMillis();
  }

  long peakMegabytes() {
    return stream.megabytes("VmHWM");
  }

  @Override
  public void close() {
    results.close(Duration.ZERO);
    sender.close();
    stream.close();
  }
}
