package dev.scanwash.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.Position;
import dev.scanwash.kafka.Sender;
import dev.scanwash.process.Chore;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** An inbox on its way to the scans topic. */
final class InboxFeed implements Closeable {
  private static final int FILES_A_POLL = 500;

  /** An output folder that was emptied has lost this file, and so gets everything again. */
  private static final String MARKER = ".scanwash-id";

  /** Beside the ledger: the generation of the topic that its positions are in. */
  private static final String GENERATION = "inbox.generation";

  private final Inbox inbox;
  private final Sender sender;
  private final KafkaConsumer<byte[], byte[]> offsets;
  private final String topic;
  private final PrintStream terminal;
  private final Chore lookForLosses = new Chore(Duration.ofSeconds(30));
  private final Set<Position> answers = new HashSet<>();

  /**
   * Opens an inbox for a job.
   *
   * @param source names the broker and the topic, for a position means nothing on any other
   * @param generation see {@link dev.scanwash.kafka.TopicLayout}
   */
  InboxFeed(
      Path folder,
      StreamPipeline job,
      StateFolder state,
      String source,
      String generation,
      PrintStream terminal)
      throws IOException, InterruptedException {
    this.terminal = terminal;
    if (job.out().read(MARKER).isEmpty()) {
      job.out().write(MARKER, UUID.randomUUID().toString().getBytes(UTF_8));
    }
    topic = job.topics().scans();
    sender = new Sender(job.brokers(), job.topics(), job.scans());
    offsets = job.brokers().consumer();
    inbox =
        new Inbox(
            folder,
            state.resolve("inbox.ledger"),
            source + new String(job.out().require(MARKER), UTF_8),
            job.settings().limits(),
            Path.of(job.out().location()),
            state.local());
    moveTo(generation, BeamFolder.at(state.local()));
  }

  /** Files that have had their outcomes are not sent to a new topic. */
  private void moveTo(String generation, BeamFolder local) throws IOException {
    if (!local
        .read(GENERATION)
        .map(note -> new String(note, UTF_8))
        .orElse("")
        .equals(generation)) {
      int lost = inbox.resend(position -> true);
      local.write(GENERATION, generation.getBytes(UTF_8));
      if (lost > 0) {
        terminal.println(
            lost
                + " files of the inbox had no result when their topic was deleted; they are sent again.");
      }
    }
  }

  /** Sends what is ready, and says how many files are still to go. */
  int poll() throws IOException, InterruptedException {
    lookForLosses.runIfDue(Instant.now(), this::resendLost);
    return inbox.poll(
        Instant.now(), FILES_A_POLL, (scan, delivery) -> sender.send(scan, null, delivery));
  }

  /** Holds an answer back, for it may be to another record, in a topic that was made again. */
  void answered(Position position) {
    answers.add(position);
  }

  boolean hasAnswers() {
    return !answers.isEmpty();
  }

  /** Enters the answers in the ledger, now that the topic is known to be the same. */
  void enterAnswers() throws IOException {
    for (Position position : answers) {
      inbox.answered(position);
    }
    answers.clear();
  }

  /** The job has met a gap, so there is no sense in waiting for the next look. */
  void heardOfGap() {
    lookForLosses.makeDue();
  }

  private void resendLost() throws IOException {
    Map<TopicPartition, Long> starts;
    try {
      starts = offsets.beginningOffsets(Brokers.partitions(offsets, topic), Duration.ofSeconds(5));
    } catch (TimeoutException e) {
      return; // The broker is away, and may be back.
    }
    int lost =
        inbox.resend(
            position ->
                !answers.contains(position)
                    && position.offset()
                        < starts.getOrDefault(new TopicPartition(topic, position.partition()), 0L));
    if (lost > 0) {
      terminal.println(
          "Kafka's retention removed "
              + lost
              + " files of the inbox before their results came; they are sent again.");
    }
  }

  @Override
  public void close() throws IOException {
    offsets.close(Duration.ZERO);
    sender.close();
    inbox.close();
  }
}
