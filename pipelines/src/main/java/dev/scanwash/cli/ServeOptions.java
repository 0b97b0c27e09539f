package dev.scanwash.cli;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.CorrectionsTopic;
import dev.scanwash.kafka.ScanRecords;
import dev.scanwash.kafka.Sender;
import dev.scanwash.read.Settings;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.review.LearntShops;
import dev.scanwash.review.Lessons;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.Backend;
import dev.scanwash.serve.ReviewServer;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.upload.Destination;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a server's backend together from a command's options. */
record ServeOptions(
    BeamFolder out,
    ReadOptions reading,
    KafkaOptions kafka,
    CorpusOptions corpus,
    HttpOptions http) {
  /** It sends uploads and corrections through a broker. */
  ReviewServer through(String broker, Access access, OutcomeSummary summary)
      throws IOException, InterruptedException {
    Brokers brokers = kafka.brokers(broker);
    var sender =
        new Sender(
            brokers,
            kafka.topics(),
            new ScanRecords(kafka.blobs(reading.state), reading.limits.limits()));
    return start(
        access,
        summary,
        corpus.corpus(reading.state),
        List.of(Destination.topic(sender)),
        new CorrectionsTopic(brokers, kafka.topics(), out));
  }

  /** It reads uploads itself, with the live model. */
  ReviewServer alone(int threads, Access access, OutcomeSummary summary) throws IOException {
    Corpus kept = corpus.corpus(reading.state);
    Settings settings = reading.following(out, corpus.off ? null : kept);
    return start(
        access,
        summary,
        kept,
        Stream.generate(() -> Destination.reader(settings, summary)).limit(threads).toList(),
        null);
  }

  private ReviewServer start(
      Access access,
      OutcomeSummary summary,
      Corpus kept,
      List<Destination> destinations,
      @Nullable CorrectionsTopic topic)
      throws IOException {
    var backend =
        new Backend(
            summary,
            new Lessons(out, new LearntShops(out), kept, !corpus.off),
            new Forgetting(out, reading.state.opened(), kept, kafka.blobs(reading.state).root()),
            reading.limits.limits(),
            http.queue,
            destinations,
            topic);
    return new ReviewServer(access, backend, Main::explain, Main::remark);
  }
}
