package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.ReviewServer;
import dev.scanwash.storage.BeamFolder;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scanwash serve}. */
@Command(
    name = "serve",
    description =
        "Serve the review page and the HTTP interface for an output folder. It reads uploads itself, or with --kafka sends them to a stream.")
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the results are: a path, or s3://BUCKET/FOLDER.")
  BeamFolder out;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any. Default: ${DEFAULT-VALUE}.")
  int port = 8080;

  @Mixin HttpOptions http;
  @Mixin KafkaOptions kafka;
  @Mixin ReadOptions reading;
  @Mixin CorpusOptions corpus;
  @Mixin ThreadOptions workers;

  @Override
  public Integer call() throws Exception {
    reading.check();
    Access access = http.access(port);
    int threads = workers.pool().threads();
    reading.state.log("serve");
    if (kafka.address == null) {
      reading.engines.check();
      reading.sayDevice();
    }
    try (Catalog catalog = reading.catalog(out)) {
      var options =
          new ServeOptions(reading.records.summary(catalog), reading, kafka, corpus, http);
      var stop = new Interruption();
      try (OutboxWorker outbox = options.outbox(kafka.address);
          ReviewServer server =
              kafka.address == null
                  ? options.alone(threads, access, outbox)
                  : options.through(kafka.address, access, outbox)) {
        System.out.println("ready: review on " + server.url());
        server.serveUntil(stop::isRequested);
        BeamFolder.stopWaiting();
      }
    }
    return ExitCode.OK;
  }
}
