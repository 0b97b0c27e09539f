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
 * Locks by name, of which there are few. Those that are nested must always be taken in one order.
 */
final class Locks {
  /** The operating system's locks belong to a whole process, so its threads take turns first. */
  private static final Map<String, Object> TURNS = new ConcurrentHashMap<>();

  private static final Duration PAUSE = Duration.ofMillis(2);

  private Locks() {}

  /**
   * Does some work under a lock.
   *
   * @param isFile whether the name is the path of a file, through which other processes take turns
   */
  static <T> T holding(String name, boolean isFile, IOSupplier<T> work) throws IOException {
    // By the last part, which is the same on every path that leads to one file.
    synchronized (
        TURNS.computeIfAbsent(name.substring(name.lastIndexOf('/')), unused -> new Object())) {
      if (!isFile) {
        return work.get();
      }
      LocalFiles.makeParent(Path.of(name));
      try (FileChannel channel =
              FileChannel.open(Path.of(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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
