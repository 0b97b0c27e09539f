package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Selection;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.kafka.EmbeddedKafka;
import dev.scanwash.kafka.Retention;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash forget}. */
@Command(
    name = "forget",
    description =
        "Remove every version of some scans: their originals, results, corrections, rows, corpus pages and blobs. A stream may go on running.")
final class ForgetCommand implements Callable<Integer> {
  @Parameters(arity = "0..*", paramLabel = "ID", description = "The ids of the scans.")
  List<String> ids = new ArrayList<>();

  @Option(
      names = "--prefix",
      paramLabel = "TEXT",
      description = "Forget every scan whose id starts so, such as alice/.")
  List<String> prefixes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results are: a path, or s3://BUCKET/FOLDER. Default: out.")
  BeamFolder out = BeamFolder.at("out");

  @Mixin KafkaOptions kafka;
  @Mixin StateOptions state;
  @Mixin RecordOptions records;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if ((ids.isEmpty() && prefixes.isEmpty()) || ids.contains("") || prefixes.contains("")) {
      throw new UsageException("Name the ids to forget, or give a --prefix. None may be empty.");
    }
    ArgumentChecks.requireFolder(out);
    StateFolder kept = state.opened();
    if (state.isMistyped()) {
      throw new UsageException(
          "--state " + kept.shared() + " does not exist, so its corpus would not be searched.");
    }
    state.log("forget");
    var selection = new Selection(ids, prefixes, null);
    Forgetting.Removed removed;
    try (Catalog catalog = records.catalog.open(out, state)) {
      removed =
          new Forgetting(
                  records.summary(catalog).views(),
                  kept,
                  new CorpusOptions().corpus(state),
                  kafka.blobs(state).root())
              .forget(selection);
    }
    System.out.println(
        "Forgot "
            + removed.names().size()
            + " ids, with "
            + removed.corpusPages()
            + " pages of the corpus in "
            + kept.shared()
            + ".");

    kafka(kept).forEach(System.out::println);
    List<String> unknown = selection.unmatchedBy(removed.names());
    unknown.forEach(name -> Main.remark("Nothing in " + out + " goes by " + name + "."));
    return unknown.isEmpty() ? ExitCode.OK : Main.REJECTS;
  }

  private List<String> kafka(StateFolder kept) throws IOException, InterruptedException {
    if (kafka.address != null) {
      return new Retention(kafka.brokers(kafka.address), kafka.topics()).describe();
    }
    return List.of(
        Files.isDirectory(kept.resolve("kafka"))
            ? "The embedded Kafka in "
                + kept.resolve("kafka")
                + " may hold their scans and results until "
                + EmbeddedKafka.keepsUntil()
                + ", or until a stream next runs after that."
            : "If they came through Kafka, it holds their scans and results until its retention ends; give --kafka to learn the day.");
  }
}
