package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Scan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A server with a full folder, and one that is killed. Its arguments are {@code list} or {@code
 * kill}, and an empty folder.
 */
public final class ServeBenchmark {
  private static final int ROUNDS = 1000;
  private static final int UPLOADS = 200;
  private static final int CLIENTS = 20;

  private ServeBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createDirectories(Path.of(args[1]));
    if (args[0].equals("list")) {
      list(folder);
    } else {
      kill(folder);
    }
    System.exit(0);
  }

  /** One result in five needs review. */
  private static void fill(Path out, int count) throws IOException {
    List<String> kinds = new ArrayList<>();
    try (var reader = new ScanReader(Settings.defaults())) {
      for (String total : List.of("-18.50", "12.50")) {
        kinds.add(
            new String(
                Json.write(
                    reader
                        .read(
                            Scan.of(
                                "ID",
                                Client.receipt("Mill Bakery|Bread 2.50|Cake 10.00|Total " + total)))
                        .result()),
                UTF_8));
      }
    }
    Files.createDirectories(out);
    for (int i = 0; i < count; i++) {
      Files.writeString(
          out.resolve("old-" + i + ".json"),
          kinds.get(Math.min(1, i % 5)).replace("\"ID", "\"old-" + i));
    }
  }

  /** The two servers take turns, so that both meet the same load. */
  private static void list(Path folder) throws Exception {
    fill(folder.resolve("small"), 1_000);
    fill(folder.resolve("large"), 100_000);
    try (var small = Launch.asAUser(folder, "serve --port 0 --out small");
        var large = Launch.asAUser(folder, "serve --port 0 --out large")) {
      List<Client> clients = List.of(Client.of(small), Client.of(large));
      long[][] nanos = new long[2][2];
      String[] cursors = {"", ""};
      for (int round = -ROUNDS; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++) {
          long start = System.nanoTime();
          clients.get(i).get("api/scans?review=true").expect(200);
          long listed = System.nanoTime();
          JsonNode next =
              clients.get(i).get("api/scans?review=true&limit=1&after=" + cursors[i]).json();
          clients.get(i).scan(next.at("/scans/0/id").asText()).expect(200);
          cursors[i] = next.get("next").asText("");
          nanos[0][i] += round < 0 ? 0 : listed - start;
          nanos[1][i] += round < 0 ? 0 : System.nanoTime() - listed;
        }
      }
      for (int task = 0; task < 2; task++) {
        System.out.printf(
            Locale.ROOT,
            "%s with 1,000 and 100,000 results: %.2f and %.2f ms, ratio %.2f%n",
            task == 0 ? "the list" : "the next receipt",
            nanos[task][0] / 1e6 / ROUNDS,
            nanos[task][1] / 1e6 / ROUNDS,
            nanos[task][1] / (double) nanos[task][0]);
      }
    }
  }

  /** A client that gets no answer sends its file again. One that got 202 never does. */
  private static void kill(Path folder) throws Exception {
    String command = "serve --out out --port " + Launch.freePort();
    var server = new AtomicReference<>(Launch.asAUser(folder, command));
    Client client = Client.of(server.get());
    var accepted = new AtomicInteger();
    List<Callable<Integer>> uploads = new ArrayList<>();
    for (int i = 0; i < UPLOADS; i++) {
      byte[] scan = GrowthBenchmark.smallScan(i);
      String path = "api/scans/" + i;
      uploads.add(
          () -> {
            await()
                .atMost(Launch.PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() -> client.put(path, scan).status() == 202);
            if (accepted.incrementAndGet() == UPLOADS / 2) {
              server.get().close();
              server.set(Launch.asAUser(folder, command));
            }
            return 0;
          });
    }
    for (Future<Integer> upload : Executors.newFixedThreadPool(CLIENTS).invokeAll(uploads)) {
      upload.get();
    }
    try (Launch unused = server.get()) {
      await()
          .atMost(Launch.PATIENCE)
          .until(() -> client.get("api/scans").at("/counts/waiting").equals("0"));
      int read = 0;
      for (int i = 0; i < UPLOADS; i++) {
        read += client.scan("" + i).status() == 200 ? 1 : 0;
      }
      System.out.printf(
          Locale.ROOT,
          "of %d uploads that were accepted, %d have their result%n",
          accepted.get(),
          read);
    }
  }
}
