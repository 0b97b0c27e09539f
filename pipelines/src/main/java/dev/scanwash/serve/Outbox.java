package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.kafka.CorrectionsTopic;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.process.Loop;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;

/**
 * Publishes corrected results, also if the broker was away or the server was killed. A note names
 * only the id, and the result is read when its turn comes.
 */
final class Outbox implements AutoCloseable {
  private final BeamFolder notes;
  private final Loop loop;

  Outbox(
      BeamFolder out,
      CorrectionsTopic topic,
      IOFunction<String, Optional<Result>> corrected,
      Consumer<Throwable> failures) {
    notes = out.child(OutputFolder.OWN + "outbox");
    loop =
        new Loop(
            "corrections",
            Duration.ofMinutes(1),
            new Loop.Work() {
              @Override
              public boolean run() throws IOException, InterruptedException {
                for (String note : notes.list()) {
                  Optional<byte[]> id = notes.read(note);
                  Optional<Result> result =
                      id.isEmpty()
                          ? Optional.empty()
                          : corrected.apply(new String(id.get(), UTF_8));
                  if (result.isPresent()) {
                    topic.publish(result.get());
                  }
                  notes.delete(note);
                }
                return false;
              }

              @Override
              public void end() {
                topic.close();
              }
            },
            failures);
  }

  void add(String id) throws IOException {
    notes.write(System.currentTimeMillis() + "-" + UUID.randomUUID(), id.getBytes(UTF_8));
    loop.wake();
  }

  @Override
  public void close() {
    loop.close();
  }
}
