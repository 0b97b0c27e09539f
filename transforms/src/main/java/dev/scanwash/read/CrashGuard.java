package dev.scanwash.read;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.RejectException;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets aside a scan that keeps killing its worker. A note is written before each risky step and
 * removed after it, so a note that is still there counts a death. Running out of memory or stack
 * ends the worker too, and leaves its note. A library that does not load is no scan's fault.
 */
record CrashGuard(@Nullable Folder folder, Instant waryUntil) {
  /** More than the restarts that bad luck might bring to one innocent page. */
  static final int MOST_DEATHS = 4;

  /** A suspect runs alone in its process, so that the pages beside it do not share its blame. */
  private static final ReadWriteLock FLOOR = new ReentrantReadWriteLock(true);

  /**
   * Notes on an object store cost three requests a step. A death restarts the worker, which meets
   * the same scan again at once, so there they are kept only for a while after a start.
   */
  private static final Duration WARY = Duration.ofMinutes(10);

  CrashGuard(@Nullable Folder notes) {
    this(
        notes,
        notes instanceof BeamFolder store && !store.isLocal()
            ? Instant.now().plus(WARY)
            : Instant.MAX);
  }

  private @Nullable Folder notes() {
    return Instant.now().isBefore(waryUntil) ? folder : null;
  }

  <T> T run(String step, Supplier<T> work) {
    return run(List.of(step), work);
  }

  /** Runs some steps as one. A death counts against each of them. */
  <T> T run(List<String> steps, Supplier<T> work) {
    int deaths = steps.stream().mapToInt(this::deaths).max().orElse(0);
    if (deaths >= MOST_DEATHS) {
      throw new RejectException(
          RejectException.Code.CRASHED,
          "The worker died "
              + deaths
              + " times on this scan, so it was set aside; convert it to a plain PNG or JPEG, or give the workers more memory.");
    }
    try {
      return holding(deaths == 0 ? FLOOR.readLock() : FLOOR.writeLock(), steps, deaths, work);
    } catch (RejectException e) {
      if (deaths > 0 || !(e.getCause() instanceof OutOfMemoryError)) {
        throw e;
      }
      // The pages beside it may have taken the memory.
      return holding(FLOOR.writeLock(), steps, deaths, work);
    }
  }

  private <T> T holding(Lock lock, List<String> steps, int deaths, Supplier<T> work) {
    Folder notes = notes();
    lock.lock();
    try {
      return notes == null ? work.get() : noted(notes, steps, deaths + 1, work);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      lock.unlock();
    }
  }

  int deaths(String step) {
    Folder notes = notes();
    try {
      return notes == null ? 0 : notes.read(Sha256.of(step)).map(note -> note.length).orElse(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T noted(Folder notes, List<String> steps, int deaths, Supplier<T> work)
      throws IOException {
    boolean survived = true;
    try {
      for (String step : steps) {
        notes.write(Sha256.of(step), new byte[deaths]);
      }
      return work.get();
    } catch (VirtualMachineError e) {
      survived = false;
      throw e;
    } finally {
      for (String step : survived ? steps : List.<String>of()) {
        notes.delete(Sha256.of(step));
      }
    }
  }
}
