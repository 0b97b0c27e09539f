package dev.scanwash.retrain;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * What the last run that finished leaves for the next.
 *
 * @param task a hash of its pages and options
 * @param live the model that was live after it
 * @param candidate the model that it made, whose CycleGAN the next run goes on with
 */
record LastRun(int format, String task, String live, String candidate) {
  private static final int FORMAT = 1;
  private static final String FILE = "last-run.json";

  LastRun(String task, String live, String candidate) {
    this(FORMAT, task, live, candidate);
  }

  static String task(List<Input> inputs, String options) {
    return Sha256.of(
        inputs.stream().map(Input::identity).sorted().collect(joining(" ", options, "")));
  }

  /** Nothing but time is lost without it, so a file that cannot be used is passed over. */
  static Optional<LastRun> in(Folder folder) throws IOException {
    Optional<byte[]> file = folder.read(FILE);
    try {
      return file.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.read(file.get(), LastRun.class)).filter(last -> last.format == FORMAT);
    } catch (IOException e) {
      LoggerFactory.getLogger(LastRun.class).warn("{} is damaged, and is passed over", FILE, e);
      return Optional.empty();
    }
  }

  void writeTo(Folder folder) throws IOException {
    folder.write(FILE, Json.write(this));
  }
}
