package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two servers and a stream on PostgreSQL, which are killed in turn while clients upload and
 * correct. As a benchmark, it takes an empty folder and the number of kills.
 */
public final class CatalogKills {
  private static final List<String> VICTIMS = List.of("first", "postgres", "second", "stream");
  private static final int CLIENTS = 3;

  private final Path folder;
  private final LocalCluster cluster;
  private final Map<String, String> commands = new HashMap<>();
  private final Map<String, Launch> running = new HashMap<>();
  private final List<Client> servers = new ArrayList<>();
  private final AtomicInteger numbers = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private volatile boolean isOver;

  private CatalogKills(Path folder, LocalCluster cluster) throws IOException {
    this.folder = folder;
    this.cluster = cluster;
    String shared = " --out out --state state --kafka " + cluster.kafka() + cluster.catalog();
    commands.put("stream", "stream" + shared + " -- --checkpointingInterval=500 --parallelism=1");
    for (String server : List.of("first", "second")) {
      int port = Launch.freePort();
      commands.put(server, "serve --port " + port + shared);
      servers.add(new Client("http://127.0.0.1:" + port + "/", List.of()));
    }
  }

  public static void main(String[] args) throws Exception {
    System.out.println(
        run(Files.createDirectories(Path.of(args[0])), Integer.parseInt(args[1]))
            + " uploads and as many corrections: none lost or doubled, and files, tables and Kafka agree");
  }

  /** Gives the number of uploads, each of which was also corrected. */
  static int run(Path folder, int kills) throws Exception {
    try (var cluster = new LocalCluster(folder, Map.of(), "kafka", "postgres")) {
      var test = new CatalogKills(folder, cluster);
      try {
        test.work(kills);
        test.check();
        return test.numbers.get();
      } finally {
        test.isOver = true;
        test.running.values().forEach(Launch::close);
      }
    }
  }

  private void start(String name) throws IOException {
    running.put(name, Launch.start(folder, commands.get(name)));
    running.get(name).awaitLine("^ready");
  }

  private void work(int kills) throws Exception {
    for (String name : commands.keySet()) {
      start(name);
    }
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    List<Future<?>> clients =
        Stream.<Future<?>>generate(() -> threads.submit(this::sendUntilOver))
            .limit(CLIENTS)
            .toList();
    threads.shutdown();
    for (int kill = 0; kill < kills; kill++) {
      int wanted = finished.get() + 2;
      await()
          .atMost(Launch.PATIENCE)
          .pollInterval(Duration.ofMillis(70))
          .until(() -> finished.get() >= wanted);
      kill(VICTIMS.get(kill % VICTIMS.size()));
    }
    isOver = true;
    for (Future<?> client : clients) {
      client.get();
    }
  }

  private void kill(String name) throws IOException {
    if (name.equals("postgres")) {
      cluster.kill(name);
      // It does not start until the sessions of the one before have noticed.
      await().atMost(Launch.PATIENCE).untilAsserted(cluster::start);
    } else {
      assertThat(running.get(name).isAlive()).as(running.get(name)::output).isTrue();
      running.get(name).close();
      start(name);
    }
  }

  /** A client repeats a request at either server until it is acknowledged, and never after that. */
  private void sendUntilOver() {
    while (!isOver) {
      int number = numbers.getAndIncrement();
      String id = number + ".png";
      repeat(
          server -> {
            int status =
                server.with("If-None-Match", "*").put("api/scans/" + id, scan(number)).status();
            return status == 202
                || (status == 412 && Set.of(200, 202).contains(server.scan(id).status()));
          });
      repeat(server -> server.correct(id, "{'total': '" + total(number) + "'}").status() == 200);
      finished.incrementAndGet();
    }
  }

  private interface Request {
    boolean isAcknowledgedBy(Client server) throws Exception;
  }

  private void repeat(Request request) {
    var tries = new AtomicInteger(numbers.get());
    await()
        .atMost(Launch.PATIENCE)
        .ignoreExceptions()
        .until(() -> request.isAcknowledgedBy(servers.get(tries.getAndIncrement() % 2)));
  }

  private static byte[] scan(int number) {
    return Client.receipt("Sale " + number + "|Total 1.00");
  }

  private static String total(int number) {
    return number + ".37";
  }

  private static List<String> allChanges(Client client) throws Exception {
    List<String> all = new ArrayList<>();
    Client.Answer page = client.get("api/changes");
    while (!page.json().get("changes").isEmpty()) {
      all.addAll(page.json().findValuesAsText("change"));
      page = client.get("api/changes?after=" + page.at("/next"));
    }
    return all;
  }

  private void check() throws Exception {
    Path out = folder.resolve("out");
    Brokers brokers = Brokers.at(cluster.kafka(), null);
    List<String> ids = IntStream.range(0, numbers.get()).mapToObj(i -> i + ".png").toList();
    Evidence.assertOneResultEach(brokers, out, ids);
    Client client = servers.get(0);
    assertThat(client.allIds("")).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(allChanges(client)).filteredOn("read"::equals).hasSameSizeAs(ids);
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () -> {
              Map<String, List<String>> published = Evidence.topic(brokers, "scanwash.corrections");
              assertThat(published).containsOnlyKeys(ids);
              List<String> rows = Files.readAllLines(out.resolve("summary.csv"));
              for (int number = 0; number < ids.size(); number++) {
                String id = ids.get(number);
                assertThat(client.scan(id).json().get("corrections")).hasSize(1);
                assertThat(out.resolve(id + ".corrections.jsonl"))
                    .content()
                    .hasLineCount(1)
                    .contains(total(number));
                assertThat(out.resolve(id + ".original.png")).hasBinaryContent(scan(number));
                assertThat(rows)
                    .filteredOn(row -> row.startsWith("\"" + id))
                    .singleElement()
                    .asString()
                    .contains("," + total(number) + ",");
                assertThat(published.get(id)).last().asString().contains(total(number));
              }
              assertThat(out.resolve(OutputFolder.UPLOADS)).isEmptyDirectory();
            });
  }
}
