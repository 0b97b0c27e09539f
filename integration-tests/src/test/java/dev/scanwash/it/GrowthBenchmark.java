package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.kafka.Position;
import dev.scanwash.scan.Limits;
import dev.scanwash.stream.Inbox;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Checks that nothing costs more because the stream is old. Arguments: {@code inbox} or {@code
 * soak}, and an empty folder.
 */
public final class GrowthBenchmark {

  private static final int SOAK = 20_000;

  private GrowthBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createDirectories(Path.of(args[1]));
    switch (args[0]) {
      case "inbox" -> fullInbox(folder);
      case "soak" -> soak(folder);
      default -> throw new IllegalArgumentException("use inbox or soak");
    }
  }

  static byte[] smallScan(int number) {
    return Codecs.png(SyntheticReceipt.of("#" + number).image());
  }

  private static void fill(Path folder, int files) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < files; i++) {
      Files.write(folder.resolve("old-" + i + ".jpg"), new byte[] {1});
    }
  }

  /** The inbox alone, polled as the stream polls it. */
  private static void fullInbox(Path folder) throws Exception {
    fill(folder.resolve("in"), 100_000);
    var offset = new AtomicLong();
    Inbox.Outlet nowhere = (scan, delivery) -> new Position(0, offset.getAndIncrement());
    try (var inbox =
        new Inbox(folder.resolve("in"), folder.resolve("ledger"), "out", Limits.DEFAULT)) {
      inbox.poll(Instant.now().minusSeconds(600), 0, nowhere);
      assertThat(inbox.poll(Instant.now().minusSeconds(500), Integer.MAX_VALUE, nowhere)).isZero();
      Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
      long start = System.nanoTime();
      while (SpeedBenchmark.secondsSince(start) < 300) {
        inbox.poll(Instant.now(), 500, nowhere);
        Thread.sleep(1000);
      }
      Duration spent =
          ProcessHandle.current().info().totalCpuDuration().orElseThrow().minus(before);
      System.out.printf(
          "an idle inbox of 100,000 files: %.1f%% of a core%n",
          spent.toMillis() / SpeedBenchmark.secondsSince(start) / 10);
    }
  }

  /**
   * The pace is in scans for each second of the stream's own processor time, which other load on
   * the machine changes least.
   */
  private static void soak(Path folder) throws Exception {
    try (var load = new StreamLoad(folder)) {
      long early = 0;
      int done = 0;
      for (int total : List.of(30, 3000)) {
        load.read(IntStream.range(done, total), GrowthBenchmark::smallScan);
        done = total;
        long bytes = load.idleSnapshotBytes();
        early = early == 0 ? bytes : early;
        System.out.printf(
            "snapshot after %d scans: %d bytes, ratio %.2f%n",
            total, bytes, bytes / (double) early);
      }
      for (int quarter = 1; quarter <= 4; quarter++) {
        Duration before = load.cpuTime();
        long start = System.nanoTime();
        int count = quarter * SOAK / 4 - done;
        var memory = new LongSummaryStatistics();
        for (; done < quarter * SOAK / 4; done += 500) {
          load.read(IntStream.range(done, done + 500), GrowthBenchmark::smallScan);
          memory.accept(load.megabytes("VmRSS"));
        }
        System.out.printf(
            "quarter %d: %.0f MB, %.2f scans a second, %.2f a processor second%n",
            quarter,
            memory.getAverage(),
            count / SpeedBenchmark.secondsSince(start),
            1e3 * count / load.cpuTime().minus(before).toMillis());
      }
    }
  }
}
