package dev.scanwash.it;

import static dev.scanwash.it.ManyResults.id;
import static dev.scanwash.it.ManyResults.word;
import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;

/**
 * What each task costs in folders of made-up results. Its arguments are a folder, which later runs
 * use again, and the numbers of results. Each line gives the cost in each folder, and its ratio to
 * the first. {@code SCANWASH_POSTGRES} moves the catalogs to that server.
 */
public final class CatalogBenchmark {

  private static final int ROUNDS = 100;
  private static final int RUNS = 3;
  private static final List<String> LISTS =
      List.of(
          "",
          "review=true",
          "tenant=t7",
          "sort=-date",
          "sort=total",
          "meta.trip=7",
          "from=2025-03-01&to=2025-03-31",
          "min=50&max=60",
          "merchant=" + word("Shop", 7),
          "q=bread",
          "q=" + word("Item", 7),
          "q=" + word("Good", 7),
          "q=10000777");

  private final Path root;
  private final List<Integer> sizes;
  private final Map<Integer, String> options = new HashMap<>();

  /** Keeps the ids and the scans of one run apart from those of the runs before. */
  private final int run = new Random().nextInt(1 << 20);

  private CatalogBenchmark(Path root, List<Integer> sizes) {
    this.root = root;
    this.sizes = sizes;
  }

  public static void main(String[] args) throws Exception {
    var benchmark =
        new CatalogBenchmark(
            Files.createDirectories(Path.of(args[0])),
            Arrays.stream(args).skip(1).map(Integer::valueOf).toList());
    for (int size : benchmark.sizes) {
      benchmark.fill(size);
    }
    benchmark.commands();
    benchmark.downloads();
    benchmark.requests();
    System.exit(0);
  }

  private void fill(int size) throws Exception {
    Path out = root.resolve("out-" + size);
    Path address = root.resolve(size + ".catalog");
    if (!Files.exists(address)) {
      List<TestDatabase> databases = TestDatabase.available();
      Files.writeString(address, databases.get(databases.size() - 1).create(out).location());

      ManyResults.write(out, size);
      long start = System.nanoTime();
      try (var importing =
          Launch.asAUser(
              root,
              "catalog import --no-tables --out "
                  + out
                  + " --catalog "
                  + Files.readString(address))) {
        await().forever().until(() -> !importing.isAlive());
        importing.finish(0);
      }
      System.out.printf(
          Locale.ROOT, "import of %d: %.0f s%n", size, SpeedBenchmark.secondsSince(start));
    }
    options.put(size, " --out " + out + " --catalog " + Files.readString(address));
  }

  /** Gives what one round costs in the folder at a place in the list. */
  private interface Task {
    double cost(int folder, int round) throws Exception;
  }

  /** The folders take turns, so that all meet the same load. Each figure is a median. */
  private void compare(String name, int rounds, Task task) throws Exception {
    double[][] costs = new double[sizes.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int folder = 0; folder < sizes.size(); folder++) {
        costs[folder][round] = task.cost(folder, round);
      }
    }
    double[] medians =
        Arrays.stream(costs)
            .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[rounds / 2])
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%-44s %s%n",
        name,
        Arrays.stream(medians)
            .mapToObj(
                median ->
                    String.format(Locale.ROOT, "%8.2f ms (%.2f)", median, median / medians[0]))
            .collect(joining()));
  }

  private String optionsOf(int folder) {
    return options.get(sizes.get(folder));
  }

  /**
   * In milliseconds. Linux adds a process's time to its parent's when it ends, in hundredths of a
   * second.
   */
  private double processorTime(String command) throws Exception {
    Callable<Long> children =
        () -> {
          String[] figures =
              StringUtils.substringAfterLast(Files.readString(Path.of("/proc/self/stat")), ") ")
                  .split(" ");
          return 10 * (Long.parseLong(figures[13]) + Long.parseLong(figures[14]));
        };
    long before = children.call();
    Launch.asAUser(root, command).finish(0);
    return children.call() - before;
  }

  private void commands() throws Exception {
    compare(
        "clean of one more scan, processor",
        RUNS,
        (folder, round) -> {
          Path scan =
              Files.write(
                  root.resolve(run + "-" + round + ".png"), GrowthBenchmark.smallScan(run + round));
          return processorTime("clean " + scan + " --no-tables" + optionsOf(folder));
        });
    compare(
        "forget, processor",
        RUNS,
        (folder, round) ->
            processorTime("forget " + run + "-" + round + ".png --no-tables" + optionsOf(folder)));
    compare(
        "serve starting, processor",
        RUNS,
        (folder, round) -> {
          try (var server =
              Launch.asAUser(root, "serve --port 0 --no-tables" + optionsOf(folder))) {
            Client.of(server);
            return server.cpuTime().toMillis();
          }
        });
  }

  private static double millis(Callable<?> request) throws Exception {
    long start = System.nanoTime();
    request.call();
    return 1000 * SpeedBenchmark.secondsSince(start);
  }

  private void requests() throws Exception {
    List<Launch> servers = new ArrayList<>();
    try {
      for (int folder = 0; folder < sizes.size(); folder++) {
        servers.add(
            Launch.start(
                root,
                Map.of("JAVA_OPTS", "-Xmx256m"),
                "serve --port 0 --no-tables" + optionsOf(folder)));
      }
      List<Client> clients = servers.stream().map(Client::of).toList();
      compare(
          "warming up",
          5 * ROUNDS,
          (folder, round) ->
              millis(() -> clients.get(folder).ids(LISTS.get(round % LISTS.size()))));
      for (String query : LISTS) {
        compare(
            "list " + query,
            ROUNDS,
            (folder, round) ->
                millis(() -> clients.get(folder).get("api/scans?" + query).expect(200)));
      }
      compare(
          "a correction",
          ROUNDS,
          (folder, round) ->
              millis(
                  () ->
                      clients
                          .get(folder)
                          .correct(id(round), "{'tip': '" + run + "'}")
                          .expect(200)));

      uploads(
          servers,
          clients); // Last, because renaming the shop's other receipts goes on in the background.
      compare(
          "a correction of a shop",
          ROUNDS / 5,
          (folder, round) ->
              millis(
                  () ->
                      clients
                          .get(folder)
                          .correct(id(round), "{'merchant': 'Shop " + run + "'}")
                          .expect(200)));
    } finally {
      servers.forEach(Launch::close);
    }
  }

  private void uploads(List<Launch> servers, List<Client> clients) throws Exception {
    byte[] copy =
        Client.receipt(
            ManyResults.RECEIPT.replace("Qqqqq", word("Shop", 7)).replace("5555", "1007"));
    compare(
        "an upload with its duplicate's check, processor",
        RUNS,
        (folder, round) ->
            each(
                servers.get(folder),
                i -> clients.get(folder).read(run + "/" + round + "/" + i, copy, "tenant=t7")));
    compare(
        "DELETE, processor",
        RUNS,
        (folder, round) ->
            each(
                servers.get(folder),
                i ->
                    clients
                        .get(folder)
                        .delete("api/scans/" + run + "/" + round + "/" + i)
                        .expect(204)));
  }

  private interface Request {
    void send(int number) throws Exception;
  }

  /** A server's processor time for one request, as the mean of several. */
  private static double each(Launch server, Request request) throws Exception {
    int requests = 20;
    Duration before = server.cpuTime();
    for (int i = 0; i < requests; i++) {
      request.send(i);
    }
    return server.cpuTime().minus(before).toMillis() / (double) requests;
  }

  /** The last folder's server writes its tables and sends downloads at once, in a small heap. */
  private void downloads() throws Exception {
    int last = sizes.size() - 1;
    Path report = root.resolve("out-" + sizes.get(last) + "/report.html");
    try (var server =
        Launch.start(
            root,
            Map.of("JAVA_OPTS", "-Xmx256m -XX:+ExitOnOutOfMemoryError"),
            "serve --port 0" + optionsOf(last))) {
      String url = Client.of(server).url();
      for (String table : List.of("summary.csv", "summary.xlsx")) {
        long start = System.nanoTime();
        try (InputStream in = URI.create(url + "api/tables/" + table).toURL().openStream()) {
          System.out.printf(
              Locale.ROOT,
              "%s with a heap of 256 MB: %d MB in %.0f s%n",
              table,
              in.transferTo(OutputStream.nullOutputStream()) >> 20,
              SpeedBenchmark.secondsSince(start));
        }
      }
      await().atMost(Launch.PATIENCE).until(() -> Files.exists(report) || !server.isAlive());
      server.stop(0);
    }
  }
}
