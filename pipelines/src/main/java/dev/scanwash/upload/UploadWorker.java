package dev.scanwash.upload;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Upload;
import dev.scanwash.catalog.UploadQueue;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.process.Loop;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;

/**
 * Passes the uploads that are due on to a destination. After a fault of the machine, an upload's
 * lease ends and it is due again.
 *
 * @param memory has a permit for each megabyte that the process's workers may hold together
 */
record UploadWorker(Catalog catalog, Leases leases, Semaphore memory, Destination destination)
    implements Loop.Work {
  /** A larger file is read alone. */
  static final int MEGABYTES = (int) Math.max(1, (Runtime.getRuntime().maxMemory() / 8) >> 20);

  /** A stream may only be behind, so the wait before the next sending doubles each time. */
  private static final Duration FIRST_WAIT = Duration.ofMinutes(1);

  private static final int MOST_DOUBLINGS = 6;

  /** Kafka has dropped a record by then. */
  private static final Duration LIFE = Duration.ofDays(8);

  @Override
  public boolean run() throws IOException, InterruptedException {
    if (catalog.read(records -> records.uploads().due(Instant.now())).isEmpty()) {
      return false;
    }
    Optional<UploadQueue.Due> next =
        catalog.write(
            records -> {
              Optional<UploadQueue.Due> due = records.uploads().due(Instant.now());
              due.ifPresent(
                  found -> {
                    if (found.accepted()) {
                      records.uploads().lease(found.upload().name(), Leases.end());
                    } else {
                      records.uploads().remove(found.upload());
                    }
                  });
              return due.filter(UploadQueue.Due::accepted);
            });
    if (next.isPresent()) {
      try (Closeable unused = leases.hold(next.get().upload())) {
        pass(next.get());
      }
    }
    return true;
  }

  /** One without bytes was sent by an earlier release, and can only be waited for. */
  private void pass(UploadQueue.Due due) throws IOException, InterruptedException {
    Upload upload = due.upload();
    var files = new UploadFiles(catalog.folder());
    OptionalLong bytes = files.size(upload);
    if (bytes.isEmpty() && upload.time() < Instant.now().minus(LIFE).toEpochMilli()) {
      catalog.update(records -> records.uploads().remove(upload));
      return;
    }
    int megabytes = (int) Math.min(MEGABYTES, bytes.orElse(0) >> 20);
    memory.acquire(megabytes);
    try {
      Optional<byte[]> content = files.content(upload);
      if (content.isEmpty() || !destination.take(upload, content.get())) {
        Instant again =
            Instant.now()
                .plus(FIRST_WAIT.multipliedBy(1L << Math.min(MOST_DOUBLINGS, due.sendings())));
        catalog.update(records -> records.uploads().noteSent(upload, again));
      }
    } finally {
      memory.release(megabytes);
    }
  }

  @Override
  public void end() {
    destination.close();
  }
}
