package dev.scanwash.cli;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.outbox.Publisher;
import dev.scanwash.read.Models;
import dev.scanwash.read.Settings;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.reread.Rereading;
import dev.scanwash.reread.Source;
import dev.scanwash.storage.BeamFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash reread}. */
@Command(
    name = "reread",
    description =
        "Read again what one model has read, with the live model or --model. Both readings and any corrections are kept, and the rows that change are listed.")
final class RereadCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "MODEL",
      description = "The id of the model whose results are read again.")
  String old;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results are: a path, or s3://BUCKET/FOLDER. Default: out.")
  BeamFolder out = BeamFolder.at("out");

  @Option(
      names = "--inbox",
      paramLabel = "DIR",
      description = "The folder that holds the scans. Without it, they are taken from --kafka.")
  @Nullable Path inbox;

  @Mixin KafkaOptions kafka;
  @Mixin ReadOptions reading;
  @Mixin ThreadOptions workers;

  @Override
  public Integer call() throws Exception {
    reading.check();
    if (inbox == null && kafka.address == null) {
      throw new UsageException("Say where the scans are, with --inbox DIR or --kafka HOST:PORT.");
    }
    if (reading.state.isMistyped()) {
      throw new UsageException("--state " + reading.state.folder + " does not exist.");
    }
    reading.state.log("reread");
    reading.engines.check();
    Settings settings = reading.settings(Models.fixed(reading.bundle()), out, null, null);
    if (settings.cleanerNow().name().equals(old)) {
      throw new UsageException(
          old + " would read them again itself; promote another model, or give --model.");
    }
    Source source =
        inbox != null
            ? Source.files(
                ArgumentChecks.scans(
                    List.of(inbox), Path.of(out.location()), reading.state.opened().local()),
                settings.limits())
            : Source.topic(
                kafka.brokers(requireNonNull(kafka.address)),
                kafka.topics(),
                new ScanRecords(kafka.blobs(reading.state), settings.limits()));
    try (Catalog catalog = settings.openCatalog(Main::remark)) {
      OutcomeSummary summary = reading.records.summary(catalog);
      boolean whole = new Rereading(settings, catalog, workers.pool(), System.out).run(old, source);
      summary.save();
      if (kafka.address != null) {
        try (var publisher = new Publisher(catalog, kafka.brokers(kafka.address), kafka.topics())) {
          publisher.publish();
        }
      }
      return whole ? ExitCode.OK : Main.REJECTS;
    }
  }
}
