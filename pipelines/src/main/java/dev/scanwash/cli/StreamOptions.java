package dev.scanwash.cli;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.kafka.Blobs;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.ConsumerFactory;
import dev.scanwash.kafka.OutcomeRecords;
import dev.scanwash.kafka.ScanPartitions;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.Topics;
import dev.scanwash.read.Settings;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.stream.Housekeeping;
import dev.scanwash.stream.StreamPipeline;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What defines the streaming job, however it is submitted. */
final class StreamOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where results go: a path, or s3://BUCKET/FOLDER. On a cluster, all workers must share it. Default: out.")
  BeamFolder out = BeamFolder.at("out");

  @Option(
      names = "--metrics-window",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description = "Default: ${DEFAULT-VALUE}.")
  double window = 10;

  @Mixin ReadOptions reading;
  @Mixin KafkaOptions kafka;
  @Mixin CorpusOptions corpus;
  @Mixin FlinkOptions flink;

  /** The job for a broker, whose missing topics are created. */
  StreamPipeline pipeline(String address) throws IOException, InterruptedException {
    StateFolder state = reading.state.opened();
    Corpus kept = corpus.corpus(reading.state);
    Settings settings = reading.following(out, corpus.off ? null : kept);
    Brokers brokers = kafka.brokers(address);
    Topics topics = kafka.topics();
    brokers.ensure(topics.all());
    Blobs blobs = kafka.blobs(reading.state);
    blobs.prepare();
    return new StreamPipeline(
        brokers,
        ConsumerFactory.in(state.shared(), address, kafka.config),
        new ScanPartitions(brokers, topics, state.folder("partitions")),
        new ScanRecords(blobs, settings.limits()),
        new OutcomeRecords(topics, out, brokers.recordBytes(topics.results())),
        settings,
        state.folder("documents"),
        Housekeeping.of(state, kept),
        state.runs(),
        Duration.ofMillis(Math.round(1000 * window)));
  }
}
