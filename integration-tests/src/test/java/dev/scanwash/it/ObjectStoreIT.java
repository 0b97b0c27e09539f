package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.cli.InProcess;
import dev.scanwash.kafka.Brokers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjectStoreIT {
  private static final String ON_S3 = " --out s3://bucket/out --state s3://bucket/state";

  private static final String CATALOG = " --catalog catalog.db";

  @TempDir Path folder;

  @Test
  void cleanWritesToABucketAndAMissingBucketIsOneLine() throws Exception {
    Evidence.receipts(folder.resolve("in"), 1, 1, false);
    Files.copy(folder.resolve("in/1.jpg"), folder.resolve("in/a+b [*] 100%.jpg"));
    try (var store = new S3Server(folder)) {
      Launch.start(folder, store.environment(), "clean in" + ON_S3 + CATALOG).finish(0);
      assertThat(store.bucket().resolve("out/a+b [*] 100%.jpg.txt"))
          .hasSameTextualContentAs(store.bucket().resolve("out/1.jpg.txt"))
          .isNotEmptyFile();
      assertThat(store.bucket().resolve("out/summary.csv")).content().contains("a+b [*] 100%.jpg");
      assertThat(
              Launch.start(folder, store.environment(), "clean in --cleaner none --out s3://other")
                  .finish(3))
          .contains("s3://other", "bucket does not exist");
    }
    assertThat(folder.resolve("s3:")).doesNotExist();
    assertThat(InProcess.run(folder, 2, "clean ./in" + ON_S3)).contains("--catalog");
    assertThat(InProcess.run(folder, 2, "clean ./in --out ftp://host/out"))
        .contains("not supported");
  }

  @Test
  void aServerKeepsUploadsAndCorrectionsInABucket() throws Exception {
    byte[] scan = Client.receipt("Mill Bakery|Bread 2.50|Total 18.50");
    try (var store = new S3Server(folder);
        var server =
            Launch.start(folder, store.environment(), "serve --port 0" + ON_S3 + CATALOG)) {
      Client client = Client.of(server);
      client.read("a.png", scan);
      client.correct("a.png", "{'total': '2.50', 'merchant': 'Miller Ltd'}").expect(200);

      Client.Answer second = client.read("b.png", scan);

      assertThat(List.of(second.at("/duplicateOf"), second.at("/fields/merchant/value")))
          .containsExactly("a.png", "Miller Ltd");
      assertThat(client.get("api/tables/summary.csv").text()).contains(",2.50,\"false\"");
      client.delete("api/scans/a.png").expect(204);
      client.delete("api/scans/b.png").expect(204);
      server.stop(0);
      assertThat(Evidence.mentions(store.bucket().resolve("out"), "a.png", "Mill")).isEmpty();
    }
  }

  @Tag("faults")
  @Test
  void aStoreThatIsDownRejectsNoScanAndThoseOfOneNameDoNotMixOnIt() throws Exception {
    List<String> ids = new ArrayList<>(Evidence.receipts(folder.resolve("in"), 0, 2, false));
    try (var store = new S3Server(folder);
        var stream =
            Launch.start(
                folder,
                store.environment(),
                "stream --inbox in --pdf --kafka-port 0 --local-state local" + ON_S3 + CATALOG)) {
      Brokers brokers = Brokers.at(stream.ready(), null);
      Path out = store.bucket().resolve("out");
      Evidence.assertOneResultEach(brokers, out, ids);

      store.close();
      ids.addAll(Evidence.receipts(folder.resolve("in"), 10, 6, false));
      await()
          .atMost(Launch.PATIENCE)
          .until(
              () ->
                  Files.readString(folder.resolve("local/stream.log"))
                          .split("Waiting for the store", -1)
                          .length
                      > 8);
      store.start();

      Evidence.assertOneResultEach(brokers, out, ids);
      assertThat(Evidence.topic(brokers, "scanwash.rejects")).isEmpty();
      ReusedNames.assertKeptApart(brokers, out);
      stream.stop(0);
    }
  }

  @Tag("faults")
  @Test
  void aClusterThatSharesOnlyABucketReadsRetrainsAndSurvivesAKill() throws Exception {
    Path inbox = folder.resolve("in");
    List<String> ids = new ArrayList<>(Evidence.receipts(inbox, 0, 3, false));
    try (var store = new S3Server(folder);
        var cluster = new LocalCluster(folder, store.environment())) {
      Map<String, String> aws = store.environment();
      Brokers brokers = Brokers.at(cluster.kafka(), null);
      Path out = store.bucket().resolve("out");
      String flink = " --local-state local --flink " + cluster.flink();
      try (var stream =
          Launch.start(
              folder,
              aws,
              "stream --inbox in --kafka "
                  + cluster.kafka()
                  + cluster.catalog()
                  + ON_S3
                  + flink
                  + " -- --parallelism=3")) {
        stream.ready();
        Evidence.assertOneResultEach(brokers, out, ids);
        await().atMost(Launch.PATIENCE).until(() -> cluster.checkpoints("completed") > 0);
        ids.addAll(Evidence.receipts(inbox, 10, 3, false));
        cluster.kill("taskmanager-1");
        cluster.start();
        Evidence.assertOneResultEach(brokers, out, ids);
        await().atMost(Launch.PATIENCE).until(() -> cluster.checkpoints("restored") > 0);

        String candidate;
        try (var retrain =
            Launch.start(
                folder,
                aws,
                "retrain --steps 4 --state s3://bucket/state" + flink + " -- --parallelism=1")) {
          candidate = retrain.awaitLine("models promote (\\w+)").group(1);
          retrain.finish(0);
        }
        Launch.start(folder, aws, "models promote " + candidate + " --state s3://bucket/state")
            .finish(0);
        Evidence.receipts(inbox, 20, 1, false);
        assertThat(Evidence.awaitResult(out, "20.jpg").model()).isEqualTo(candidate);
        stream.stop(0);
      }
      assertThat(store.bucket().resolve("state/checkpoints"))
          .isDirectoryRecursivelyContaining("glob:**/savepoint-*/_metadata");
      assertThat(folder.resolve("local").toFile().list())
          .doesNotContain("models", "corpus", "checkpoints", "retrain");
      for (String log :
          List.of("local/stream.log", "cluster/jobmanager.log", "cluster/taskmanager-2.log")) {
        assertThat(folder.resolve(log)).content().doesNotContain(S3Server.SECRET);
      }
    }
  }
}
