package dev.scanwash.cli;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.ConsumerFactory;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.read.Models;
import dev.scanwash.read.Settings;
import dev.scanwash.read.StoredModels;
import dev.scanwash.storage.BeamFolder;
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
          "Where results go. On a cluster, all workers must share it. Default: ${DEFAULT-VALUE}.")
  String out = "out";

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

  StreamPipeline pipeline(String broker) throws IOException {
    StateOptions state = reading.state;
    Models models = new StoredModels(state.models(), reading.bundle(), reading.model.file != null);
    Settings settings =
        reading.settings(
            models,
            BeamFolder.at(out),
            corpus.off ? null : corpus.corpus(state),
            BeamFolder.at(state.resolve("attempts")));
    return new StreamPipeline(
        Brokers.at(broker, kafka.config),
        ConsumerFactory.in(BeamFolder.at(state.folder), broker, kafka.config),
        kafka.topics(),
        new ScanRecords(kafka.blobs(state), settings.limits()),
        settings,
        Duration.ofMillis(Math.round(1000 * window)));
  }
}
