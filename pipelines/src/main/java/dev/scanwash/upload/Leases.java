package dev.scanwash.upload;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Upload;
import dev.scanwash.process.Loop;
import java.io.Closeable;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Keeps other servers from the uploads that this one is working on, for as long as it lives. */
final class Leases implements AutoCloseable {
  /** So long after a server's death, another takes over. */
  private static final Duration LIFE = Duration.ofSeconds(10);

  private static final Duration RENEW_EVERY = Duration.ofSeconds(2);

  private final Set<String> held = ConcurrentHashMap.newKeySet();
  private final Loop renewal;

  Leases(Catalog catalog, Consumer<Throwable> failures) {
    renewal =
        new Loop(
            "leases",
            RENEW_EVERY,
            () -> {
              if (!held.isEmpty()) {
                catalog.update(
                    records -> held.forEach(name -> records.uploads().renew(name, end())));
              }
              return false;
            },
            failures);
  }

  /** The end of a lease that starts now. */
  static Instant end() {
    return Instant.now().plus(LIFE);
  }

  /** Renews an upload's lease until what this gives is closed. */
  Closeable hold(Upload upload) {
    held.add(upload.name());
    return () -> held.remove(upload.name());
  }

  @Override
  public void close() {
    renewal.close();
  }
}
