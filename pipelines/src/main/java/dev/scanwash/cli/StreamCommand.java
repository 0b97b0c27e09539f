package dev.scanwash.cli;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.kafka.EmbeddedKafka;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.ReviewServer;
import dev.scanwash.stream.StreamPipeline;
import dev.scanwash.stream.StreamRun;
import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scanwash stream}. */
@Command(
    name = "stream",
    description =
        "Run the main job: scans from Kafka, through Beam on Flink, to text and metrics. Kafka and Flink are embedded unless you name your own.")
final class StreamCommand implements Callable<Integer> {
  @Option(
      names = "--inbox",
      paramLabel = "DIR",
      description = "A folder to watch for scans. It is never changed.")
  @Nullable Path inbox;

  @Option(names = "--until-idle", description = "Exit when everything sent has its result.")
  boolean untilIdle;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description =
          "The embedded broker's port on loopback; 0 takes any. Default: ${DEFAULT-VALUE}.")
  int port = 9092;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      description = "Also serve the review page and the HTTP interface; 0 takes any port.")
  @Nullable Integer httpPort;

  @Mixin HttpOptions http;
  @Mixin StreamOptions job;

  @Override
  public Integer call() throws Exception {
    job.reading.check();
    job.kafka.topics();
    FlinkTarget flink = job.flink.target();
    if (inbox != null && !Files.isDirectory(inbox)) {
      throw new UsageException("--inbox " + inbox + " is not a folder.");
    }
    ArgumentChecks.requireApart(inbox == null ? List.of() : List.of(inbox), job.out);
    if (job.flink.address == null) {
      job.reading.engines.check();
    } else {
      job.reading.records.catalog.requireShared();
    }
    Access access = httpPort == null ? null : http.access(httpPort);
    StateOptions state = job.reading.state;
    try (Closeable unused = state.claim("stream");
        Catalog catalog = job.reading.catalog(job.out)) {
      System.out.println("starting; the log is " + state.opened().resolve("stream.log"));
      OutcomeSummary summary = job.reading.records.summary(catalog);
      if (job.flink.address == null) {
        job.reading.sayDevice();
      }
      var stop = new Interruption();
      try (EmbeddedKafka broker =
          job.kafka.address == null
              ? EmbeddedKafka.start(state.opened().resolve("kafka"), port)
              : null) {
        String address = broker == null ? requireNonNull(job.kafka.address) : broker.address();
        StreamPipeline pipeline = job.pipeline(address);
        var serving = new ServeOptions(summary, job.reading, job.kafka, job.corpus, http);
        try (OutboxWorker outbox = serving.outbox(address);
            ReviewServer server =
                access == null ? null : serving.through(address, access, outbox)) {
          new StreamRun(
                  pipeline,
                  state.opened(),
                  inbox,
                  server == null ? null : server.url(),
                  untilIdle,
                  summary,
                  System.out)
              .runOn(flink, stop::isRequested);
        }
      }
      summary.finish();
      return summary.hasRejects() ? Main.REJECTS : ExitCode.OK;
    }
  }
}
