package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import javax.imageio.ImageIO;

/**
 * Kills the embedded stream again and again, fills its disk once, and checks every scan's files. It
 * mounts a small tmpfs, and so needs root. Argument: an empty folder.
 */
public final class KillBenchmark {
  private static final int KILLS = 50;
  private static final int SCANS_A_ROUND = 12;
  private static final String COMMAND =
      "stream --inbox in --out disk/out --state disk/state --kafka-port 0";
  private static final String OFTEN = " -- --checkpointingInterval=500";

  private final Path folder;
  private final Map<String, String> sent = new TreeMap<>();

  private KillBenchmark(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    var benchmark = new KillBenchmark(Path.of(args[0]));
    Files.createDirectories(benchmark.folder.resolve("disk"));
    benchmark.shell("mount -t tmpfs -o size=300m tmpfs disk");
    try {
      benchmark.run();
    } finally {
      benchmark.shell("umount disk");
    }
  }

  private void run() throws Exception {
    var random = new SplittableRandom(1);
    for (int kill = 1; kill <= KILLS; kill++) {
      addScans();
      try (Launch stream = Launch.start(folder, COMMAND + OFTEN)) {
        // A fifth of the kills fall in the start-up, and the rest among the results.
        boolean starting = random.nextInt(5) == 0;
        stream.awaitLine(starting ? "^starting" : "^ +" + random.nextInt(1, SCANS_A_ROUND) + "  ");
        Thread.sleep(random.nextInt(starting ? 8000 : 1500));
        if (kill == KILLS / 2) {
          addScans();
          shell("cat /dev/zero >disk/ballast; sleep 20; rm disk/ballast");
        }
      }
      System.out.printf(
          "kill %d: %d of %d scans have a result%n",
          kill,
          sent.keySet().stream()
              .filter(id -> Files.exists(folder.resolve("disk/out/" + id + ".json")))
              .count(),
          sent.size());
    }
    Launch.run(folder, 0, COMMAND + " --until-idle" + OFTEN);
    Path out = folder.resolve("disk/out");
    for (var scan : sent.entrySet()) {
      Result result =
          Json.read(Files.readAllBytes(out.resolve(scan.getKey() + ".json")), Result.class);
      assertThat(result.sha256()).isEqualTo(scan.getValue());
      assertThat(Files.readString(out.resolve(scan.getKey() + ".txt"))).isEqualTo(result.text());
      assertThat(ImageIO.read(out.resolve(scan.getKey() + ".p1.png").toFile())).isNotNull();
      assertThat(ImageIO.read(out.resolve(scan.getKey() + ".p1.before.jpg").toFile())).isNotNull();
    }
    System.out.printf(
        "all %d scans have whole results after %d kills and a full disk%n", sent.size(), KILLS);
  }

  private void addScans() throws IOException {
    for (int i = 0; i < SCANS_A_ROUND; i++) {
      byte[] scan = GrowthBenchmark.smallScan(sent.size());
      String id = sent.size() + ".png";
      BeamFolder.at(folder.resolve("in")).write(id, scan);
      sent.put(id, Sha256.of(scan));
    }
  }

  private void shell(String command) throws Exception {
    new Launch(folder, Map.of(), List.of("sh", "-c", command)).finish(0);
  }
}
