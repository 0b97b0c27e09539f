package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.Sender;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.outbox.Publisher;
import dev.scanwash.output.WordLabels;
import dev.scanwash.read.Settings;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.Backend;
import dev.scanwash.serve.ReviewServer;
import dev.scanwash.upload.Destination;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together what works on an output folder in a process that runs long. */
record ServeOptions(
    OutcomeSummary summary,
    ReadOptions reading,
    KafkaOptions kafka,
    CorpusOptions corpus,
    HttpOptions http) {
  private Catalog catalog() {
    return summary.views().catalog();
  }

  /** It publishes through a broker, if there is one. */
  OutboxWorker outbox(@Nullable String broker) throws IOException {
    return new OutboxWorker(
        forgetting(),
        new WordLabels(catalog().folder(), corpus.corpus(reading.state), !corpus.off),
        broker == null ? null : new Publisher(catalog(), kafka.brokers(broker), kafka.topics()),
        failure ->
            Main.remark(
                "something waits to be published, copied or erased, and is tried again: "
                    + Main.explain(failure)));
  }

  /** It sends uploads through a broker. */
  ReviewServer through(String broker, Access access, OutboxWorker outbox)
      throws IOException, InterruptedException {
    var sender =
        new Sender(
            kafka.brokers(broker),
            kafka.topics(),
            new ScanRecords(kafka.blobs(reading.state), reading.limits.limits()));
    return start(access, outbox, List.of(Destination.topic(sender)));
  }

  /** It reads uploads itself, with the live model. */
  ReviewServer alone(int threads, Access access, OutboxWorker outbox) throws IOException {
    Settings settings =
        reading.following(catalog().folder(), corpus.off ? null : corpus.corpus(reading.state));
    return start(
        access,
        outbox,
        Stream.generate(() -> Destination.reader(settings, summary)).limit(threads).toList());
  }

  private Forgetting forgetting() {
    return new Forgetting(
        summary.views(),
        reading.state.opened(),
        corpus.corpus(reading.state),
        kafka.blobs(reading.state).root());
  }

  private ReviewServer start(Access access, OutboxWorker outbox, List<Destination> destinations)
      throws IOException {
    var backend =
        new Backend(
            summary, forgetting(), outbox, reading.limits.limits(), http.queue, destinations);
    return new ReviewServer(access, backend, Main::explain, Main::remark);
  }
}
