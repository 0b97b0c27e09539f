package dev.scanwash.serve;

import dev.scanwash.process.Chore;
import dev.scanwash.process.Loop;
import dev.scanwash.upload.Uploads;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/** A running server, with the threads that pass its uploads on and write its tables. */
public final class ReviewServer implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);

  /** An object store charges for each write, and some take only one a second for each name. */
  private static final Duration STORE_EVERY = Duration.ofSeconds(3);

  /** Writing the tables takes at most one part in this many of a core. */
  private static final int RESTS = 20;

  private final HttpServer http;
  private final Uploads uploads;
  private final Loop tables;

  /**
   * Starts to serve.
   *
   * @param explain says in a line what to do about a failure
   */
  public ReviewServer(
      Access access, Backend backend, Function<Throwable, String> explain, Consumer<String> remarks)
      throws IOException {
    http = new HttpServer(access);
    uploads =
        new Uploads(
            backend.catalog(),
            backend.queue(),
            backend.destinations(),
            failure -> remarks.accept("uploads wait, and none is lost: " + explain.apply(failure)));
    Consumer<Throwable> behind =
        failure -> remarks.accept("the tables are out of date: " + explain.apply(failure));
    var chore = new Chore(backend.catalog().folder().isLocal() ? LOOK_EVERY : STORE_EVERY, RESTS);
    tables =
        new Loop(
            "tables",
            LOOK_EVERY,
            new Loop.Work() {
              @Override
              public boolean run() throws IOException {
                chore.runIfDue(Instant.now(), backend.summary()::save);
                return false;
              }

              @Override
              public void end() {
                try {
                  backend.summary().save();
                } catch (IOException | RuntimeException e) {
                  behind.accept(e);
                }
              }
            },
            behind);
    http.start(new Router(new Guard(access.tokens()), backend, uploads, explain));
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

  /** Uploads that still wait, and tables that take long to write, are left to the next server. */
  @Override
  public void close() throws IOException {
    http.close();
    uploads.close();
    tables.close();
  }
}
