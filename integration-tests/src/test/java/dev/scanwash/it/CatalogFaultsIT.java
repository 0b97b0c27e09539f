package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.model.core.Json;
import dev.scanwash.scan.Metadata;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Processes that are killed, are short of memory, or lose their store. */
@Tag("faults")
class CatalogFaultsIT {
  @TempDir Path folder;

  @Test
  void nothingIsLostOrDoubledWhenEachServerTheStreamAndTheDatabaseAreKilled() throws Exception {
    assertThat(CatalogKills.run(folder, 4)).isGreaterThanOrEqualTo(8);
  }

  @Test
  void aKillAmidTheImportLosesNothing() throws Exception {
    String json =
        new String(
            Json.write(MadeUp.draft("ID", OnEachDatabase.PAID, Metadata.NONE).outcome().result()),
            UTF_8);
    new Launch(
            folder,
            Map.of(),
            List.of(
                "tar",
                "-xzf",
                Path.of("src/test/resources/release-3/folders.tar.gz").toAbsolutePath().toString()))
        .finish(0);
    for (int i = 0; i < 4000; i++) {
      Files.writeString(folder.resolve("out/" + i + ".json"), json.replace("\"ID", "\"" + i));
    }
    Jdbi catalog = TestDatabase.connect(TestDatabase.SQLITE.create(folder.resolve("out")));
    try (var unused = Launch.start(folder, "serve --out out --port 0")) {
      await()
          .atMost(Launch.PATIENCE)
          .until(() -> Files.exists(folder.resolve("out/.scanwash-catalog/catalog.json")));
      await()
          .atMost(Launch.PATIENCE)
          .pollInterval(Duration.ofMillis(10))
          .until(
              () ->
                  catalog.withHandle(
                          sql -> sql.select("select count(*) from outcomes").mapTo(int.class).one())
                      > 0);
    }
    assertThat(folder.resolve("out/.scanwash-index")).exists();

    try (var server = Launch.start(folder, "serve --out out --port 0")) {
      Client client = Client.of(server);
      await()
          .atMost(Launch.PATIENCE)
          .until(() -> client.get("api/scans").at("/counts/all").equals("4007"));
      assertThat(client.ids("q=quay+ltd&min=11")).containsExactly("t/first.png");
    }
  }

  @Test
  void largeUploadsPassThroughASmallHeapAndLeaveTheQueueFree() throws Exception {
    Path large =
        Files.write(
            folder.resolve("large.png"), Arrays.copyOf(Client.receipt("Total 4.20"), 150_000_000));
    try (var server =
        Launch.start(
            folder,
            Map.of("JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1"),
            "serve --out out --port 0 --max-queue 3")) {
      Client client = Client.of(server);
      List<FutureTask<Client.Answer>> uploads =
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      new FutureTask<>(
                          () ->
                              client.send(
                                  "PUT",
                                  "api/scans/" + i + "?wait=300",
                                  HttpRequest.BodyPublishers.ofFile(large))))
              .toList();
      uploads.forEach(upload -> new Thread(upload).start());
      for (FutureTask<Client.Answer> upload : uploads) {
        assertThat(folder.resolve("out").resolve(upload.get().expect(200).at("/original")))
            .hasSize(150_000_000);
      }
      client.read("small", Client.receipt("Total 1.00"));
    }
  }

  @Test
  void waitingAsksNothingOfTheStoreAndAServerStopsThoughThatIsAway() throws Exception {
    // This engine holds a scan until the test lets it go.
    Files.writeString(
        folder.resolve("hold"),
        "touch held; while [ ! -e go ] && kill -0 $PPID; do sleep 0.2; done; echo Total 4.20");
    try (var store = new S3Server(folder);
        var server =
            Launch.start(
                folder,
                store.environment(),
                "serve --out s3://bucket/out --port 0 --no-tables --threads 1 --engine command --engine-command sh --engine-arg=hold")) {
      Client client = Client.of(server);
      var upload =
          new FutureTask<>(() -> client.put("api/scans/a?wait=300", Client.receipt("Total 4.20")));
      new Thread(upload).start();
      await().atMost(Launch.PATIENCE).until(() -> Files.exists(folder.resolve("held")));
      Callable<Boolean> isAsking =
          () ->
              Files.readString(folder.resolve(".scanwash/serve.log"))
                  .contains("Waiting for the store");

      store.close();
      client.scan("a").expect(202);
      await()
          .during(Duration.ofSeconds(3))
          .atMost(Launch.PATIENCE)
          .failFast(isAsking)
          .until(() -> !upload.isDone());
      Files.createFile(folder.resolve("go"));
      await().atMost(Launch.PATIENCE).until(isAsking);

      assertThat(server.stop(0)).contains("stopping");
      assertThat(store.bucket().resolve("out/.scanwash-uploads"))
          .isDirectoryContaining("glob:**.scan");
    }
  }
}
