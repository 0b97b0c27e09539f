package dev.scanwash.it;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.kafka.Brokers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class FaultsIT {
  @TempDir Path folder;

  private long results() {
    return Arrays.stream(requireNonNullElse(folder.resolve("out").toFile().list(), new String[0]))
        .filter(name -> name.endsWith(".jpg.json"))
        .count();
  }

  /** Waits until some more results have come, and checks that others are still to come. */
  private void awaitMidStream(long more, int total) {
    long target = results() + more;
    await()
        .atMost(Launch.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> results() >= target);
    assertThat(results()).isLessThan(total);
  }

  @Test
  void theEmbeddedStreamSurvivesThreeKills() throws Exception {
    List<String> ids = new ArrayList<>();
    String command = "stream --inbox in --kafka-port 0 -- --checkpointingInterval=500";
    for (int kill = 0; kill < 3; kill++) {
      ids.addAll(Evidence.receipts(folder.resolve("in"), 100 * kill, 20, false));
      try (var unused = Launch.start(folder, command)) {
        awaitMidStream(8, ids.size());
      }
    }
    try (var stream = Launch.start(folder, command)) {
      Evidence.assertOneResultEach(Brokers.at(stream.ready(), null), folder.resolve("out"), ids);
      stream.stop(0);
    }
  }

  /** What a checkpoint holds of a document is restored, and is not read a second time. */
  private void killAWorkerAmidADocument(LocalCluster cluster, Brokers brokers, List<String> ids)
      throws Exception {
    try (var document = LongDocument.numbered(folder);
        var producer = brokers.producer(1 << 20)) {
      producer.send(document.record());
      ids.add(LongDocument.ID);
      await().atMost(Launch.PATIENCE).until(() -> document.pagesRead().size() >= 3);
      List<String> early = document.pagesRead();
      int next = cluster.checkpoints("total") + 1;
      await().atMost(Launch.PATIENCE).until(() -> cluster.lastCompletedCheckpoint() >= next);
      assertThat(folder.resolve("out/" + LongDocument.ID + ".json")).doesNotExist();
      cluster.kill("taskmanager-1");
      ids.addAll(Evidence.receipts(folder.resolve("in"), 0, 6, false));
      cluster.start();
      Evidence.assertOneResultEach(brokers, folder.resolve("out"), ids);
      LongDocument.assertWhole(folder.resolve("out"));
      assertThat(document.pagesRead()).containsOnlyOnceElementsOf(early);
      await().atMost(Launch.PATIENCE).until(() -> cluster.checkpoints("restored") > 0);
    }
  }

  @Test
  void aClusterSurvivesAKilledWorkerABrokerRestartAndARescale() throws Exception {
    List<String> ids = new ArrayList<>();
    Files.createDirectories(folder.resolve("in"));
    try (var cluster = new LocalCluster(folder)) {
      Brokers brokers = Brokers.at(cluster.kafka(), null);
      String addresses =
          " --kafka " + cluster.kafka() + " --flink " + cluster.flink() + cluster.catalog();
      String command =
          "stream --inbox in" + addresses + " -- --checkpointingInterval=500 --parallelism=";
      // Three tasks need slots of both TaskManagers, so tiles cross between them.
      try (var stream = Launch.start(folder, command + 3)) {
        stream.ready();
        killAWorkerAmidADocument(cluster, brokers, ids);

        ids.addAll(Evidence.receipts(folder.resolve("in"), 100, 20, false));
        awaitMidStream(3, ids.size());
        cluster.kill("kafka");
        cluster.start();
        Evidence.assertOneResultEach(brokers, folder.resolve("out"), ids);

        ids.addAll(Evidence.receipts(folder.resolve("in"), 200, 40, false));
        awaitMidStream(1, ids.size());
        stream.stop(0);
      }
      try (Stream<Path> files = Files.walk(folder.resolve(".scanwash/checkpoints"))) {
        assertThat(files.map(Path::toString))
            .anyMatch(name -> name.matches(".*/savepoint-[^/]*/_metadata"));
      }
      // A second job on the same TaskManagers, which loads the natives again; and then a third.
      ids.addAll(Evidence.receipts(folder.resolve("in"), 300, 6, false));
      try (var stream = Launch.start(folder, command + 4)) {
        stream.ready();
        Evidence.assertOneResultEach(brokers, folder.resolve("out"), ids);
        assertThat(cluster.checkpoints("restored")).isEqualTo(1);
        stream.stop(0);
      }
      assertThat(Launch.run(folder, 0, "retrain --steps 4 --flink " + cluster.flink()))
          .contains("is stored");
    }
  }
}
