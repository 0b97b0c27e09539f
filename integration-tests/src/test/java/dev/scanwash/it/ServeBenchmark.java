package dev.scanwash.it;

import static org.awaitility.Awaitility.await;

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

/** A server that is killed amid uploads. Its argument is an empty folder. */
public final class ServeBenchmark {

  private static final int UPLOADS = 200;
  private static final int CLIENTS = 20;

  private ServeBenchmark() {}

  public static void main(String[] args) throws Exception {
    kill(Files.createDirectories(Path.of(args[0])));
    System.exit(0);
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
