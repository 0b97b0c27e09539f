package dev.scanwash.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.function.IOSupplier;

/**
 * Locks on files, of which there are few. Those that are nested must always be taken in one order.
 */
public final class Locks {
  /** The operating system's locks belong to a whole process, so its threads take turns first. */
  private static final Map<String, Object> TURNS = new ConcurrentHashMap<>();

  private static final Duration PAUSE = Duration.ofMillis(2);

  private Locks() {}

  /** Does some work while no other thread or process holds the file. */
  public static <T> T holding(Path file, IOSupplier<T> work) throws IOException {
    // By the last part, which is the same on every path that leads to one file.
    synchronized (
        TURNS.computeIfAbsent(String.valueOf(file.getFileName()), unused -> new Object())) {
      LocalFiles.makeParent(file);
      try (FileChannel channel =
              FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock unused = await(channel)) {
        return work.get();
      }
    }
  }

  /** Linux knows no threads here, and would refuse a waiting lock for a deadlock that is none. */
  private static FileLock await(FileChannel channel) throws IOException {
    FileLock lock;
    while ((lock = channel.tryLock()) == null) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("stopped while waiting for a lock");
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return lock;
  }
}
