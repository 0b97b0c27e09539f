package dev.scanwash.serve;

import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.process.Chore;
import dev.scanwash.process.Loop;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.upload.Uploads;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A running server, with the threads that work behind it. */
public final class ReviewServer implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);

  /** An object store charges for each listing. */
  private static final Duration ASK_EVERY = Duration.ofSeconds(3);

  /**
   * Following the index and writing the tables each take at most one part in this many of a core.
   */
  private static final int RESTS = 20;

  private final HttpServer http;
  private final Uploads uploads;
  private final @Nullable Outbox outbox;
  private final List<Loop> upkeep;

  /**
   * Starts to serve.
   *
   * @param explain says in a line what to do about a failure
   */
  public ReviewServer(
      Access access, Backend backend, Function<Throwable, String> explain, Consumer<String> remarks)
      throws IOException {
    http = new HttpServer(access);
    BeamFolder out = backend.out();
    var stored = new StoredOutcomes(out);
    var list = new ScanList(out);
    var corrections = new CorrectionRoutes(backend.lessons(), result -> announce(result, list));
    outbox =
        backend.topic() == null
            ? null
            : new Outbox(
                out,
                backend.topic(),
                id -> corrected(id, stored, corrections),
                failure ->
                    remarks.accept("corrections wait to be published: " + explain.apply(failure)));
    uploads =
        new Uploads(
            out,
            backend.queue(),
            backend.destinations(),
            failure -> remarks.accept("uploads wait, and none is lost: " + explain.apply(failure)));
    Consumer<Throwable> behind =
        failure ->
            remarks.accept("the list or the tables are out of date: " + explain.apply(failure));
    upkeep =
        List.of(
            repeat(
                "list",
                out,
                () -> {
                  list.catchUp();
                  uploads.settle(list::arrival);
                },
                behind),
            repeat("tables", out, backend.summary()::save, behind));
    var scans =
        new ScanRoutes(
            stored,
            list,
            uploads,
            new Bodies(backend.limits()),
            corrections,
            backend.forgetting(),
            backend.summary());
    http.start(
        new Router(
            new Guard(access.token()), scans, new FileRoutes(out, backend.summary()), explain));
  }

  private static Optional<Result> corrected(
      String id, StoredOutcomes stored, CorrectionRoutes corrections) throws IOException {
    Optional<Result> result = stored.result(id);
    return result.isEmpty() ? result : Optional.of(corrections.corrected(result.get()));
  }

  private void announce(Result result, ScanList list) throws IOException {
    String id = StoredOutcomes.stem(result);
    list.take(IndexEntry.of(id + OutputFolder.RESULT, result));
    if (outbox != null) {
      outbox.add(id);
    }
  }

  private static Loop repeat(
      String name, BeamFolder out, Chore.Work work, Consumer<Throwable> failures) {
    var chore = new Chore(out.isLocal() ? LOOK_EVERY : ASK_EVERY, RESTS);
    return new Loop(
        name,
        LOOK_EVERY,
        () -> {
          chore.runIfDue(Instant.now(), work);
          return false;
        },
        failures);
  }

  /** The address of the review page. */
  public String url() {
    return http.url();
  }

  public void serveUntil(BooleanSupplier stopRequested) throws InterruptedException {
    while (!stopRequested.getAsBoolean()) {
      Thread.sleep(LOOK_EVERY.toMillis());
    }
  }

  /** Uploads that still wait are taken up by the next server. */
  @Override
  public void close() throws IOException {
    http.close();
    uploads.close();
    upkeep.forEach(Loop::close);
    if (outbox != null) {
      outbox.close();
    }
  }
}
