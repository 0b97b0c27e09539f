package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.cli.InProcess;
import dev.scanwash.kafka.EmbeddedKafka;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Json;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the engineer on call does with models. */
class OperatingIT {
  private static final String SHIPPED = Bundle.shipped().id();

  @TempDir Path folder;

  private String run(int status, String arguments) {
    return InProcess.run(folder, status, arguments);
  }

  private JsonNode json(String arguments) throws IOException {
    return Json.read(run(0, arguments + " --json").getBytes(UTF_8), JsonNode.class);
  }

  @Tag("faults")
  @Test
  void aRunIsShownComparedPromotedAppliedToHistoryAndRolledBackAndAllOfItIsOnRecord()
      throws Exception {
    Evidence.receipts(folder.resolve("in"), 1, 10, false);
    Evidence.receipts(folder.resolve("labelled"), 100, 3, true);
    run(0, "stream --inbox ./in --out ./out --until-idle --kafka-port 0 --metrics-window 1");
    assertThat(run(0, "retrain --steps 2")).contains("not promoted");

    JsonNode record = json("models show").get("run");
    String model = record.get("candidate").asText();
    assertThat(List.of(record.get("verdict").asText(), record.get("parent").asText()))
        .containsExactly("refused", SHIPPED);
    assertThat(record.at("/inputs/noisy").size() + record.at("/inputs/held-out").size())
        .isEqualTo(10);
    assertThat(record.get("pages").findValuesAsText("page"))
        .hasSize(record.at("/errors/pages").asInt())
        .isNotEmpty()
        .allMatch(page -> Files.exists(folder.resolve(".scanwash/" + page)));
    assertThat(run(0, "models show " + model))
        .contains("too few labelled pages", "got better", "wrong characters");
    assertThat(run(0, "models list")).containsPattern(model + ".* [\\d.]+->[\\d.]+ +refused");

    compareWithShipped(model);
    assertThat(run(0, "models promote " + model + " --by on-call --reason trial"))
        .contains("The gate refused this model");
    readHistoryAgainWith(model);
    run(0, "models rollback --by on-call --reason worse");
    assertThat(json("models history"))
        .extracting(each -> each.get("what").asText(), each -> each.get("by").asText())
        .containsExactly(
            tuple("run: refused", "retrain"),
            tuple("promote from " + SHIPPED, "on-call"),
            tuple("rollback from " + model, "on-call"));
    assertThat(run(0, "models show " + model)).contains("trial", "worse");
  }

  private void compareWithShipped(String model) throws IOException {
    assertThat(
            run(
                0,
                "evaluate ./labelled --out ./compared --model "
                    + SHIPPED
                    + " --model ./.scanwash/models/"
                    + model
                    + ".bundle"))
        .contains("model-" + model + " against model-" + SHIPPED + ": CER");
    JsonNode compared =
        Json.read(Files.readAllBytes(folder.resolve("compared/evaluation.json")), JsonNode.class);
    assertThat(compared.get("models"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder(SHIPPED, model);
    assertThat(compared.get("byScan").get("100.jpg")).hasSize(3);
    assertThat(compared.at("/pairs/0/cerChange").asDouble())
        .isCloseTo(
            compared.at("/readers/2/cer").asDouble() - compared.at("/readers/1/cer").asDouble(),
            within(0.11));
  }

  private void readHistoryAgainWith(String model) throws IOException {
    String sha256 = Evidence.awaitResult(folder.resolve("out"), "1.jpg").sha256();
    Files.writeString(
        folder.resolve("out/1.jpg.corrections.jsonl"),
        "{'format':1,'sha256':'%s','time':'2026-12-30T10:00:00Z','receipt':1,'fields':{'total':'777.77'},'seen':{}}"
            .formatted(sha256)
            .replace('\'', '"'));
    run(0, "catalog import --out ./out");
    Files.delete(folder.resolve("in/2.jpg"));
    assertThat(run(1, "reread " + SHIPPED + " --out ./out --inbox ./in"))
        .contains("9 read again with " + model, "2.jpg: its bytes were not found");
    try (var broker = EmbeddedKafka.start(folder.resolve(".scanwash/kafka"), 0)) {
      assertThat(run(0, "reread " + SHIPPED + " --out ./out --kafka " + broker.address()))
          .contains("1 read again");
    }
    assertThat(Evidence.awaitResult(folder.resolve("out"), "1.jpg").model()).isEqualTo(model);
    assertThat(folder.resolve("out/1.jpg.readings.jsonl"))
        .content()
        .contains(SHIPPED)
        .hasLineCount(1);
    assertThat(folder.resolve("out/summary.csv"))
        .content()
        .contains("777.77")
        .doesNotContain(SHIPPED);
  }

  @Tag("faults")
  @Test
  void theGateJudgesABundleFromElsewhereEitherWay() throws Exception {
    Evidence.receipts(folder.resolve("labelled"), 100, 12, true);
    Files.copy(
        Path.of("src/test/resources/release-1/7e9e8821a5e7.bundle"), folder.resolve("old.bundle"));
    String judge = "retrain --validation ./labelled --gate labelled --candidate ";

    assertThat(run(0, judge + "./old.bundle"))
        .contains("not promoted: 7e9e8821a5e7", "on 12 pages");
    run(0, "models promote 7e9e8821a5e7");
    assertThat(run(0, judge + SHIPPED)).contains("promoted " + SHIPPED + ". CER went");
    assertThat(json("models show").at("/run/errors/against").asText()).isEqualTo("true texts");
  }

  @Test
  void rereadingListsTheRowsThatChangeAndLeavesEachNameWhereItWas() throws Exception {
    BeamFolder.at(folder)
        .write("march/a.png", Client.receipt(Client.HEADING + "Tea 4.20|Total 4.20"));
    BeamFolder.at(folder).write("april/a.png", Client.receipt("Tea 7.00|Total 7.00"));
    run(0, "clean ./march --out ./out --cleaner none --min-confidence 100");
    run(0, "clean ./april --out ./out --cleaner none");

    assertThat(run(1, "reread none --out ./out --inbox ./march"))
        .containsPattern("replaced/\\w+/a.png: review true -> false")
        .contains("of which 1 changed");
    assertThat(Evidence.awaitResult(folder.resolve("out"), "a.png").fields().total().value())
        .isEqualTo("7.00");
  }

  @Test
  void aMistypedStateAndAFailedRunAreSaid() throws Exception {
    assertThat(run(2, "models list --state ./stat")).contains("does not exist");
    assertThat(folder.resolve("stat")).doesNotExist();
    assertThat(run(0, "models promote " + SHIPPED + " --state ./stat"))
        .contains("a new model store");

    run(3, "retrain");
    assertThat(run(0, "models show")).contains("failed. There is nothing to learn from");
    assertThat(StateFolder.at(folder.resolve(".scanwash")).runs().isFailing(Instant.now()))
        .isTrue();
  }

  @Tag("faults")
  @Test
  void retrainingGivesUpWhenTheStreamHoldsEverySlot() throws Exception {
    Evidence.receipts(folder.resolve("noisy"), 1, 1, false);
    try (var cluster = new LocalCluster(folder)) {
      cluster.runJobJar(
          "pipeline.max-parallelism=48",
          "--kafka " + cluster.kafka() + cluster.catalog() + " -- --parallelism=4");
      await()
          .atMost(Launch.PATIENCE)
          .until(() -> cluster.rest("overview").get("slots-available").asInt() == 0);
      assertThat(
              cluster
                  .rest("jobs/" + cluster.rest("jobs").at("/jobs/0/id").asText())
                  .at("/vertices/0/maxParallelism")
                  .asInt())
          .isEqualTo(48);

      assertThat(
              Launch.run(
                  folder, 3, "retrain --noisy noisy --wait-for-slot 15 --flink " + cluster.flink()))
          .contains("waiting for a free slot", "no free slot for 15 seconds");
    }
  }
}
