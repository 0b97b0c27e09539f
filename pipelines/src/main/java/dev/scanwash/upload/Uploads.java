package dev.scanwash.upload;

import dev.scanwash.process.Loop;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.commons.io.function.IOSupplier;

/**
 * The uploads that have no outcome yet. Those that a killed process has left are taken up again.
 */
public final class Uploads implements AutoCloseable {
  /** Kafka has dropped a record by then. */
  private static final Duration LIFE = Duration.ofDays(8);

  private final UploadFiles files;
  private final Semaphore room;
  private final Map<String, Upload> waiting = new ConcurrentHashMap<>();
  private final BlockingQueue<Upload> unsent = new LinkedBlockingQueue<>();
  private final Set<Upload> sent = ConcurrentHashMap.newKeySet();
  private final List<Loop> workers = new ArrayList<>();
  private long lastTime;

  /**
   * Starts a thread for each destination.
   *
   * @param most how many may wait
   */
  public Uploads(
      BeamFolder out, int most, List<Destination> destinations, Consumer<Throwable> failures)
      throws IOException {
    files = UploadFiles.in(out);
    files.sweep();
    files.list().forEach(this::enter);
    room = new Semaphore(most - waiting.size());
    for (Destination destination : destinations) {
      workers.add(new Loop("uploads", Duration.ZERO, new Passing(destination), failures));
    }
  }

  private void enter(Upload upload) {
    waiting.put(upload.name(), upload);
    unsent.add(upload);
  }

  /**
   * Stores a scan, unless too many wait. Only then is its content asked for.
   *
   * @param info its id, language, locale and metadata
   */
  public Optional<Upload> accept(ScanInfo info, IOSupplier<byte[]> content) throws IOException {
    if (!room.tryAcquire()) {
      return Optional.empty();
    }
    try {
      byte[] bytes = content.get();
      long time = nextTime();
      var upload =
          new Upload(
              Upload.FORMAT,
              time + "-" + UUID.randomUUID(),
              info.id(),
              time,
              info.lang(),
              info.locale(),
              info.metadata());
      files.put(upload, bytes);
      enter(upload);
      return Optional.of(upload);
    } catch (IOException | RuntimeException e) {
      room.release();
      throw e;
    }
  }

  /** Of two uploads with one id, the later one gets the name. */
  private synchronized long nextTime() {
    lastTime = Math.max(lastTime + 1, System.currentTimeMillis());
    return lastTime;
  }

  public int count() {
    return waiting.size();
  }

  /** The time of an id's latest upload that may still be waiting. */
  public Optional<Long> latest(String id) {
    return waiting.values().stream()
        .filter(upload -> upload.id().equals(id))
        .map(Upload::time)
        .max(Long::compare);
  }

  /**
   * Lets go of those that a stream has answered, and of those that were forgotten.
   *
   * @param answered gives the time of the latest scan of an id that has its outcome
   */
  public void settle(ToLongFunction<String> answered) throws IOException {
    List<Upload> all = List.copyOf(waiting.values());
    Set<String> noted = all.isEmpty() ? Set.of() : Set.copyOf(files.names());
    long oldest = Instant.now().minus(LIFE).toEpochMilli();
    for (Upload upload : all) {
      boolean over =
          sent.contains(upload)
              && (answered.applyAsLong(upload.id()) >= upload.time() || upload.time() < oldest);
      if (over || !noted.contains(upload.name())) {
        finish(upload);
      }
    }
  }

  private void finish(Upload upload) throws IOException {
    files.delete(upload);
    sent.remove(upload);
    if (waiting.remove(upload.name()) != null) {
      room.release();
    }
  }

  @Override
  public void close() {
    workers.forEach(Loop::close);
  }

  /** A fault of the machine leaves an upload in the queue. */
  private final class Passing implements Loop.Work {
    private final Destination destination;

    Passing(Destination destination) {
      this.destination = destination;
    }

    @Override
    public boolean run() throws IOException, InterruptedException {
      Upload upload = unsent.poll(200, TimeUnit.MILLISECONDS);
      if (upload == null) {
        return true;
      }
      boolean passed = false;
      try {
        pass(upload);
        passed = true;
      } finally {
        if (!passed) {
          unsent.add(upload);
        }
      }
      return true;
    }

    private void pass(Upload upload) throws IOException, InterruptedException {
      Optional<byte[]> content = files.content(upload);
      if (content.isPresent() && destination.take(upload.scan(content.get()))) {
        finish(upload);
      } else {
        files.deleteContent(upload);
        if (waiting.containsKey(upload.name())) {
          sent.add(upload);
        }
      }
    }

    @Override
    public void end() {
      destination.close();
    }
  }
}
