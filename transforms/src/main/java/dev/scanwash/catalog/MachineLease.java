package dev.scanwash.catalog;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.slf4j.LoggerFactory;

/**
 * Keeps a second machine from an SQLite file on a network share, where two would corrupt it. A note
 * beside the file names the machine that has it open. It soon lapses, so a folder can move.
 */
final class MachineLease implements AutoCloseable {
  private static final Duration LIFE = Duration.ofSeconds(30);
  private static final long RENEW_SECONDS = 10;
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");
  private static final Path HOST_NAME = Path.of("/proc/sys/kernel/hostname");

  private final ScheduledExecutorService renewal =
      Executors.newSingleThreadScheduledExecutor(
          BasicThreadFactory.builder().namingPattern("catalog-lease").daemon(true).build());

  /** Containers on one machine differ in their host names, and a restart changes the boot's id. */
  record Note(String host, String boot, long time) {
    private boolean keepsOut(Note own) {
      return !host.equals(own.host)
          && (boot.isEmpty() || !boot.equals(own.boot))
          && own.time - time < LIFE.toMillis();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A renewal reports its own failure.
  MachineLease(Path database) throws IOException {
    BeamFolder folder = BeamFolder.at(database.resolveSibling(""));
    String name = database.getFileName() + "-machine";
    Note own =
        Files.exists(BOOT_ID)
            ? new Note(
                Files.readString(HOST_NAME).strip(),
                Files.readString(BOOT_ID).strip(),
                System.currentTimeMillis())
            : new Note(InetAddress.getLocalHost().getHostName(), "", System.currentTimeMillis());
    Optional<byte[]> found = folder.read(name).filter(note -> note.length > 0);
    Note holder = found.isEmpty() ? own : Json.read(found.get(), Note.class);
    if (holder.keepsOut(own)) {
      throw new ScanwashException(
          "The machine "
              + holder.host
              + " is using "
              + database
              + ", and SQLite serves only one; give both --catalog jdbc:postgresql://…, or stop that one and wait "
              + LIFE.toSeconds()
              + " seconds.");
    }
    folder.write(name, Json.write(own));
    renewal.scheduleWithFixedDelay(
        () -> renew(folder, name, own), RENEW_SECONDS, RENEW_SECONDS, TimeUnit.SECONDS);
  }

  private static void renew(BeamFolder folder, String name, Note own) {
    try {
      if (folder.size(name).isPresent()) { // A folder that was deleted stays so.
        folder.write(name, Json.write(new Note(own.host, own.boot, System.currentTimeMillis())));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(MachineLease.class).warn("{} cannot be renewed", name, e);
    }
  }

  @Override
  public void close() {
    renewal.shutdown();
  }
}
