package dev.scanwash.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.beam.Coders;
import dev.scanwash.beam.ReadScans;
import dev.scanwash.beam.SumWindows;
import dev.scanwash.flink.Cluster;
import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.flink.Snapshots;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.ConsumerFactory;
import dev.scanwash.kafka.OutcomeRecords;
import dev.scanwash.kafka.ScanPartitions;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.TopicLayout;
import dev.scanwash.kafka.Topics;
import dev.scanwash.model.core.Json;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Outcome;
import dev.scanwash.score.WindowMetrics;
import dev.scanwash.state.RunRecords;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.io.kafka.KafkaIO;
import org.apache.beam.sdk.io.kafka.ProducerRecordCoder;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The main job: Kafka in, {@link ReadScans}, and Kafka and files out. */
public record StreamPipeline(
    Brokers brokers,
    ConsumerFactory consumers,
    ScanPartitions partitions,
    ScanRecords scans,
    OutcomeRecords outcomes,
    Settings settings,
    BeamFolder documents,
    Housekeeping housekeeping,
    RunRecords runs,
    Duration window)
    implements Serializable {
  private static final long CHECKPOINT_MILLIS = 5_000;

  /** How long a tile may wait for a GPU's batch to fill. Every step wakes twice as often. */
  private static final long BUNDLE_MILLIS = 1_000;

  /** No step waits for the watermark, and Beam's own 40 ms would keep an idle job busy. */
  private static final long WATERMARK_MILLIS = 5_000;

  /** Builds the job, and makes the snapshot that it resumes fit it. */
  Pipeline build(FlinkPipelineOptions options, TopicLayout layout, @Nullable String snapshot) {
    var sources = new ScanSources(brokers, consumers, layout);
    if (snapshot != null) {
      sources.fit(snapshot);
    }
    tune(options);
    Pipeline pipeline = Pipeline.create(options);
    PCollection<Outcome> read =
        sources
            .addTo(pipeline)
            // Savepoints know the step by this name, and as an anonymous class.
            .apply("Unpack/Map", ParDo.of(new UnpackScans(this, layout) {}))
            .setCoder(Coders.scans())
            .apply(
                "ReadScans",
                ReadScans.with(settings)
                    .spreadOver(options.getParallelism())
                    .pacedThrough(documents));
    publish("Outcomes", read, outcomes::write);
    publish("Metrics", read.apply("SumWindows", SumWindows.of(window)), this::keep);
    return pipeline;
  }

  private static void tune(FlinkPipelineOptions options) {
    options.setStreaming(true);

    if (options.getCheckpointingInterval() < 0) {
      options.setCheckpointingInterval(CHECKPOINT_MILLIS);
    }
    if (options.getMaxParallelism() < 0) {
      options.setMaxParallelism(Snapshots.KEY_GROUPS);
    }
    if (options.getAutoWatermarkInterval() == null) {
      options.setAutoWatermarkInterval(WATERMARK_MILLIS);
    }
    // A checkpoint must not pass tiles that wait for their batch, or results that are not yet sent.
    options.setFinishBundleBeforeCheckpointing(true);
    options.setMaxBundleTimeMills(BUNDLE_MILLIS);
  }

  /** Flink's settings for the job, where scanwash submits it. */
  static Map<String, String> flinkSettings(Snapshots snapshots) {
    Map<String, String> all = new HashMap<>(snapshots.settings());
    // Records are few and large, so none waits for another, and no thread wakes to flush them.
    all.put("execution.buffer-timeout.interval", "0 ms");
    return all;
  }

  /** Writes a window's metrics to their file, and gives their record. */
  private ProducerRecord<byte[], byte[]> keep(WindowMetrics metrics) {
    String json = new String(Json.write(metrics), UTF_8);
    try {
      out()
          .write(
              "metrics/" + metrics.start().replace(":", "") + "-" + metrics.model() + ".jsonl",
              (json + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      LoggerFactory.getLogger(StreamPipeline.class)
          .error("A window's metrics reach only their topic", e);
    }
    return new ProducerRecord<>(
        topics().metrics(), metrics.model().getBytes(UTF_8), json.getBytes(UTF_8));
  }

  private <T> void publish(
      String name,
      PCollection<T> values,
      SerializableFunction<T, ProducerRecord<byte[], byte[]>> toRecord) {
    values
        .apply(
            "Pack" + name,
            MapElements.into(new TypeDescriptor<ProducerRecord<byte[], byte[]>>() {}).via(toRecord))
        .setCoder(ProducerRecordCoder.of(ByteArrayCoder.of(), ByteArrayCoder.of()))
        .apply(
            "Publish" + name,
            KafkaIO.<byte[], byte[]>writeRecords()
                .withBootstrapServers(brokers.address())
                .withKeySerializer(ByteArraySerializer.class)
                .withValueSerializer(ByteArraySerializer.class)
                .withProducerConfigUpdates(Map.of(ProducerConfig.RETRIES_CONFIG, Integer.MAX_VALUE))
                .withProducerFactoryFn(own -> new KafkaProducer<>(brokers.configure(own))));
  }

  Topics topics() {
    return outcomes.topics();
  }

  BeamFolder out() {
    return outcomes.out();
  }

  /** Submits the job alone, for a Flink that then owns its checkpoints and its life. */
  public void submitDetached(FlinkTarget flink) throws IOException, InterruptedException {
    FlinkPipelineOptions options = flink.insideFlink();
    options.setJobName("scanwash-stream");
    options.setAttachedMode(false);
    options.setFilesToStage(Cluster.jobJars(false));
    build(options, partitions.note(flink.remarks()), FlinkTarget.snapshotInsideFlink().orElse(null))
        .run();
  }
}
