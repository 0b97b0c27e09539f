package dev.scanwash.stream;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.kafka.Position;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.page.decode.Document;
import dev.scanwash.process.Chore;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Names;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Sends each file of a folder once, when it has stopped changing. The folder is never written to: a
 * ledger in the state remembers what was sent, and a file that changes is sent again.
 */
public final class Inbox implements Closeable {
  /** A file must look the same for this long before it is sent. */
  private static final Duration SETTLE = Duration.ofSeconds(2);

  /** A file that ends in the middle gets this long for its copy to go on. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Ledger ledger;
  private final String destination;
  private final Limits limits;
  private final InboxWatcher watcher;

  /** A network share sends no events, so the folder is also walked, as often as its size allows. */
  private final Chore walk = new Chore(Duration.ofSeconds(1));

  /** The files that are still to go, by their ids. */
  private final Map<String, Waiting> waiting = new TreeMap<>();

  private record Waiting(ScanFile file, String delivery, Instant since) {}

  /**
   * Opens an inbox.
   *
   * @param destination names where results go, so that a new output folder gets every file anew
   * @param ignored folders of scanwash's own that may lie inside it
   */
  public Inbox(Path folder, Path ledger, String destination, Limits limits, Path... ignored)
      throws IOException {
    this.ledger = new Ledger(ledger);
    this.destination = destination;
    this.limits = limits;
    watcher = new InboxWatcher(folder, List.of(ignored));
  }

  /** Where scans go. */
  @FunctionalInterface
  public interface Outlet {
    Position send(Scan scan, String delivery) throws IOException, InterruptedException;
  }

  /** Sends up to some number of the files that are ready, and says how many are still to go. */
  public int poll(Instant now, int most, Outlet outlet) throws IOException, InterruptedException {
    watcher
        .touched()
        .ifPresentOrElse(files -> files.forEach(file -> notice(file, now)), walk::makeDue);
    walk.runIfDue(
        now,
        () ->
            ledger.compact(watcher.all().stream().map(file -> notice(file, now)).collect(toSet())));
    int room = most;
    for (Waiting next : List.copyOf(waiting.values())) {
      if (room > 0 && !now.isBefore(next.since().plus(SETTLE)) && send(next, now, outlet)) {
        room--;
      }
    }
    return waiting.size();
  }

  /** Notes that the record at a position has had its outcome. */
  public void answered(Position position) throws IOException {
    ledger.answered(position);
  }

  /** Sends the files again whose records are gone without an outcome, and counts them. */
  public int resend(Predicate<Position> gone) throws IOException {
    int count = ledger.forget(gone);
    if (count > 0) {
      walk.makeDue();
    }
    return count;
  }

  /** Looks at a file, and gives its delivery. */
  private String notice(ScanFile file, Instant now) {
    String delivery = delivery(file);
    Waiting before = waiting.get(file.id());
    if (ledger.has(delivery)) {
      waiting.remove(file.id());
    } else if (before == null || !before.delivery().equals(delivery)) {
      waiting.put(file.id(), new Waiting(file, delivery, now));
    }
    return delivery;
  }

  private boolean send(Waiting next, Instant now, Outlet outlet)
      throws IOException, InterruptedException {
    ScanFile file = next.file();
    Optional<Scan> scan = finished(file, next.since(), now);
    if (!Files.exists(file.path(), LinkOption.NOFOLLOW_LINKS)) {
      waiting.remove(file.id());
      return false;
    }
    if (!notice(file, now).equals(next.delivery()) || scan.isEmpty()) {
      return false;
    }
    // A crash between these two sends the file again, under the same delivery, so its result
    // repeats.
    Position position = outlet.send(scan.get(), next.delivery());
    ledger.sent(next.delivery(), position);
    waiting.remove(file.id());
    return true;
  }

  private Optional<Scan> finished(ScanFile file, Instant since, Instant now) {
    Scan scan = Scan.of(file, limits);
    Instant changed = Collections.min(List.of(since, file.modified()));
    return scan.problem() == null
            && now.isBefore(changed.plus(PATIENCE))
            && Document.looksUnfinished(scan.content())
        ? Optional.empty()
        : Optional.of(scan);
  }

  private String delivery(ScanFile file) {
    String stamps =
        Stream.of(file.path(), file.sidecar(".gt.txt")).map(Inbox::stamp).collect(joining(" "));
    return Sha256.of(
            String.join(
                "\n", destination, Names.text(file.path().toAbsolutePath().normalize()), stamps))
        .substring(0, 24);
  }

  private static String stamp(Path file) {
    try {
      return Files.size(file)
          + "@"
          + Files.getLastModifiedTime(file).toMillis()
          + Files.isReadable(file);
    } catch (IOException e) {
      return "0@0false";
    }
  }

  @Override
  public void close() throws IOException {
    watcher.close();
  }
}
