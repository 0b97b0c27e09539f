package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.cli.InProcess;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads, corrections and forgetting beside a running stream. */
class ServeStreamIT {
  private static final byte[] SCAN =
      Client.receipt("Mill Bakery|Bread 2.50|Cake 10.00|Total -18.50");

  @TempDir Path folder;

  private static void correctAndFindOnKafka(Client client, Brokers brokers) throws Exception {
    Client.Answer read = client.read("up/a.png", SCAN, "meta.employee=e-17", "tenant=t");
    assertThat(List.of(read.at("/metadata/employee"), read.at("/tenant"), read.at("/review")))
        .containsExactly("e-17", "t", "true");

    client.correct("up/a.png", "{'total': '13.50'}").expect(200);

    await()
        .atMost(Launch.PATIENCE)
        .until(() -> !Evidence.topic(brokers, "scanwash.corrections").isEmpty());
    Result published =
        Json.read(
            Evidence.topic(brokers, "scanwash.corrections").get("up/a.png").get(0).getBytes(UTF_8),
            Result.class);
    assertThat(published.fields().total().value()).isEqualTo("13.50");
    assertThat(published.review()).isFalse();
    assertThat(client.read("up/b.png", SCAN, "tenant=t").at("/duplicateOf")).isEqualTo("up/a.png");
    await()
        .atMost(Launch.PATIENCE)
        .until(() -> client.get("api/scans").at("/counts/waiting").equals("0"));
  }

  private static ConsumerRecord<byte[], byte[]> firstOn(Brokers brokers, String topic) {
    try (var consumer = brokers.consumer()) {
      consumer.assign(Brokers.partitions(consumer, topic));
      return await()
          .atMost(Launch.PATIENCE)
          .pollInSameThread()
          .until(() -> consumer.poll(Duration.ofSeconds(1)), records -> !records.isEmpty())
          .iterator()
          .next();
    }
  }

  @Test
  void aStreamServesThePageAndForgetsWhileItRuns() throws Exception {
    try (var stream = Launch.start(folder, "stream --http 0 --kafka-port 0")) {
      Client client = Client.of(stream);
      Brokers brokers = Brokers.at(stream.ready(), null);
      correctAndFindOnKafka(client, brokers);

      long before = System.currentTimeMillis();
      assertThat(InProcess.run(folder, 0, "forget --prefix up/ --out ./out --kafka " + brokers))
          .contains("Forgot 2 ids")
          .containsPattern("scanwash.scans until \\d{4}-");
      try (var producer = brokers.producer(1 << 20)) {
        // As if Kafka had still held it.
        producer
            .send(
                new ProducerRecord<>(
                    "scanwash.scans", null, before, "up/late.png".getBytes(UTF_8), SCAN))
            .get();
        assertThat(new String(firstOn(brokers, "scanwash.rejects").value(), UTF_8))
            .contains("\"forgotten\"");
      }
      client.read("after.png", Client.receipt("Total 3.10"));

      await().atMost(Launch.PATIENCE).until(() -> client.ids("").equals(List.of("after.png")));
      stream.stop(1);
      assertThat(Evidence.mentions(folder.resolve("out"), "Mill Bakery", "e-17")).isEmpty();
      Evidence.assertOnlyTheFeedNames(folder.resolve("out"), "up/");
      assertThat(
              Evidence.mentions(
                  folder.resolve(".scanwash/corpus"), Corpus.fingerprint(Sha256.of(SCAN), 1)))
          .isEmpty();
    }
    assertThat(InProcess.run(folder, 1, "forget nobody --out ./out"))
        .contains("goes by nobody", "embedded Kafka");
  }

  @Tag("faults")
  @Test
  void anUploadAndItsCorrectionGoThroughTheJobJarOnACluster() throws Exception {
    try (var cluster = new LocalCluster(folder)) {
      cluster.runJobJar(
          "execution.checkpointing.interval=7s",
          "--kafka " + cluster.kafka() + " --out out --state state" + cluster.catalog());
      try (var server =
          Launch.start(
              folder,
              "serve --out out --state state --port 0 --kafka "
                  + cluster.kafka()
                  + cluster.catalog())) {
        Brokers brokers = Brokers.at(cluster.kafka(), null);
        correctAndFindOnKafka(Client.of(server), brokers);

        assertThat(Evidence.topic(brokers, "scanwash.results").get("up/a.png"))
            .containsOnly(Files.readString(folder.resolve("out/up/a.png.json")));
        assertThat(Client.of(server).get("api/tables/summary.csv").text()).contains(",13.50,");
        assertThat(
                cluster
                    .rest(
                        "jobs/"
                            + cluster.rest("jobs").at("/jobs/0/id").asText()
                            + "/checkpoints/config")
                    .get("interval")
                    .asInt())
            .isEqualTo(7000);
      }
    }
  }
}
