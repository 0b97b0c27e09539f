package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The HTTP interface of one server, which reads its uploads itself. */
class ServeIT {
  private static final String PAID = "Bread 2.50|Cake 10.00|Total 12.50|Cash 20.00|Change 7.50";
  private static final String DOUBTED = "Bread 2.50|Cake 10.00|Total -18.50";

  @TempDir static Path folder;
  private static Launch server;
  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    server = Launch.start(folder, "serve --out out --port 0");
    client = Client.of(server);
  }

  @AfterAll
  static void stop() throws Exception {
    server.stop(0);
  }

  private static String summary() throws Exception {
    return client.get("api/tables/summary.csv").expect(200).text();
  }

  @Test
  void aCorrectionIsALayerThatCanBeUndoneAndOverwritesNoOtherUnawares() throws Exception {
    Client.Answer read = client.read("fix/a.png", Client.receipt("Mill Bakery|" + DOUBTED));
    byte[] stored = Files.readAllBytes(folder.resolve("out/fix/a.png.json"));
    assertThat(client.ids("review=true")).contains("fix/a.png");

    Client first = client.with("If-Match", read.header("ETag"));
    Client.Answer corrected =
        first
            .correct("fix/a.png", "{'total': '13.75', 'tip': '1.25', 'merchant': null}")
            .expect(200);

    assertThat(
            List.of(
                corrected.at("/review"),
                corrected.at("/fields/total/origin"),
                corrected.at("/fields/total/text"),
                corrected.at("/fields/merchant/value")))
        .containsExactly("false", "correction", "-18.50", "");
    first.correct("fix/a.png", "{'total': '1.00'}").expect(412);
    assertThat(client.ids("review=true")).doesNotContain("fix/a.png");
    assertThat(summary()).containsPattern("\"fix/a.png\".*,1.25,13.75,\"false\"");
    await()
        .atMost(Launch.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(folder.resolve("out/report.html"))
                    .content()
                    .contains("13.75", "changed by reviewers"));
    assertThat(folder.resolve("out/fix/a.png.json")).hasBinaryContent(stored);

    client.delete("api/corrections/fix/a.png").expect(204);
    assertThat(client.scan("fix/a.png").text()).isEqualTo(read.text());
    client.delete("api/corrections/fix/a.png").expect(404);
  }

  @Test
  void aCorrectionStaysWithItsBytesWhenTheNameIsUsedAgain() throws Exception {
    byte[] first = Client.receipt("Dock Stores|" + DOUBTED);
    String sha256 = client.read("again.png", first).at("/sha256");
    client.correct("again.png", "{'total': '77.10'}").expect(200);

    assertThat(client.read("again.png", first).at("/fields/total/value")).isEqualTo("77.10");
    assertThat(
            client
                .read("again.png", Client.receipt("Dock Stores|" + PAID))
                .at("/fields/total/value"))
        .isEqualTo("12.50");
    assertThat(
            client
                .scan("replaced/" + sha256.substring(0, 12) + "/again.png")
                .at("/fields/total/value"))
        .isEqualTo("77.10");
    assertThat(client.read("again.png", first).at("/fields/total/value")).isEqualTo("77.10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "{'total': '12,30'}; 12,30",
        "{'total': 12.3}; string",
        "{'date': '2026-02-30'}; 2026-02-30",
        "{'currency': 'EURO'}; EURO",
        "{'items': []}; items",
        "[]; fields"
      })
  void anInvalidValueIsNamed(String fields, String named) throws Exception {
    Client.Answer refusal = client.correct("any", fields).expect(400);

    assertThat(refusal.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(refusal.at("/detail")).contains(named);
  }

  @Test
  void aShopThatWasCorrectedOnceIsRightForItsTenantAlone() throws Exception {
    String shop = "Quayside Trading|Tel 020 7946 0123|";
    client.read("shop/1", Client.receipt(shop + "Tea 1.10|Total 1.10"), "tenant=a");
    client.read("shop/2", Client.receipt(shop + "Tea 1.20|Total 1.20"), "tenant=a");
    client.correct("shop/1", "{'merchant': 'Quay Ltd (4711)'}").expect(200);

    Client.Answer next =
        client.read(
            "shop/3",
            Client.receipt("The Tea Room|Tel 020 7946 0123|Tea 1.30|Total 1.30"),
            "tenant=a");

    assertThat(List.of(next.at("/fields/merchant/value"), next.at("/fields/merchant/origin")))
        .containsExactly("Quay Ltd (4711)", "shop");
    assertThat(summary()).containsPattern("\"shop/2\".*Quay Ltd");
    assertThat(
            client
                .read("shop/4", Client.receipt(shop + "Tea 1.40|Total 1.40"), "tenant=b")
                .at("/fields/merchant/value"))
        .isEqualTo("Quayside Trading");
    assertThat(
            client
                .read(
                    "shop/5",
                    Client.receipt("Hill Farm Shop|Tel 020 7946 0999|Total 1.50"),
                    "tenant=a")
                .at("/fields/merchant/value"))
        .isEqualTo("Hill Farm Shop");

    client.delete("api/corrections/shop/1").expect(204);
    assertThat(client.scan("shop/3").at("/fields/merchant/value")).isEqualTo("The Tea Room");
    assertThat(summary()).doesNotContain("Quay Ltd");
  }

  @Test
  void aSecondScanIsADuplicateAndASecondCoffeeIsNot() throws Exception {
    String coffee = "Corner Cafe|14/03/2026 %s|" + PAID;
    byte[] first = Client.receipt(coffee.formatted("08:12"));
    byte[] photo = Codecs.jpeg(Resampling.turn(Codecs.decode(first), 1), 80);

    assertThat(client.read("twice/1", first).at("/duplicateOf")).isEmpty();
    assertThat(client.read("twice/1", first).at("/duplicateOf")).isEmpty();
    assertThat(client.read("twice/2", first).at("/duplicateOf")).isEqualTo("twice/1");
    assertThat(client.read("twice/3", photo).at("/duplicateOf")).isEqualTo("twice/1");
    assertThat(client.scan("twice/3").at("/review")).isEqualTo("true");
    assertThat(client.read("twice/4", Client.receipt(coffee.formatted("15:40"))).at("/duplicateOf"))
        .isEmpty();
    assertThat(client.read("twice/5", first, "tenant=other").at("/duplicateOf")).isEmpty();
  }

  @Test
  void forgettingLeavesNoTraceInAnyFile() throws Exception {
    byte[] scan = Client.receipt("Zebra Pharmacy|14/03/2026 09:15|" + DOUBTED);
    String sha256 = client.read("ann-reed/1.png", scan, "meta.employee=e-4711").at("/sha256");
    client.correct("ann-reed/1.png", "{'merchant': 'Zebra Ltd', 'total': '16.50'}").expect(200);
    client.read("ann-reed/1.png", Client.receipt("Zebra Pharmacy|" + PAID));
    assertThat(folder.resolve(".scanwash/corpus/v1/corrected"))
        .isDirectoryContaining("glob:**" + Corpus.fingerprint(sha256, 1) + "*");

    client.delete("api/scans/ann-reed/1.png").expect(204);
    client.read("after.png", Client.receipt("Total 3.10"));

    client.scan("ann-reed/1.png").expect(404);
    assertThat(Evidence.mentions(folder.resolve("out"), "Zebra", "e-4711", sha256)).isEmpty();
    Evidence.assertOnlyTheFeedNames(folder.resolve("out"), "ann-reed");
    assertThat(Evidence.mentions(folder.resolve(".scanwash/corpus"), Corpus.fingerprint(sha256, 1)))
        .isEmpty();
    assertThat(client.read("other.png", scan).at("/duplicateOf")).isEmpty();
    client.delete("api/scans/other.png").expect(204);
  }

  @Test
  void metadataComesBackWithoutSecrets() throws Exception {
    Client.Answer reject =
        client
            .put(
                "api/scans/notes.jpg?wait=300&meta.trip=K%C3%B6ln+2&meta.Authorization=x&meta.uri=y",
                "notes".getBytes(UTF_8))
            .expect(422);

    assertThat(reject.at("/code")).isEqualTo("not-an-image");
    assertThat(reject.json().get("metadata")).hasToString("{\"trip\":\"Köln 2\"}");
    assertThat(client.ids("rejected=true")).contains("notes.jpg");
    client.put("api/scans/a?meta.long=" + "x".repeat(5000), new byte[1]).expect(400);
  }

  @Test
  void anyNameIsAnIdAndTheListComesInParts() throws Exception {
    List<String> ids = List.of("~/100% a+b;c.png", "~/a?b#c\\d.png", "~/é 日本.png");
    for (String id : ids) {
      assertThat(
              client
                  .put("api/scans/" + Client.escape(id) + "?wait=300", new byte[0])
                  .expect(422)
                  .at("/id"))
          .isEqualTo(id);
    }

    List<String> listed = new ArrayList<>();
    String next = "";
    do {
      JsonNode part = client.get("api/scans?limit=2&after=" + next).json();
      listed.addAll(part.get("scans").findValuesAsText("id"));
      next = part.get("next").textValue();
    } while (next != null);

    assertThat(listed).isSorted().doesNotHaveDuplicates().containsSubsequence(ids);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "..%2Foutside",
        "a/%2E%2E/%2E%2E/outside",
        "%2Ftmp%2Foutside",
        ".scanwash-index/v1/x",
        "a%00b",
        "caf%E9"
      })
  void noIdLeavesTheFolder(String id) throws Exception {
    assertThat(client.put("api/scans/" + id, new byte[1]).expect(400).header("Content-Type"))
        .isEqualTo("application/problem+json");
    assertThat(client.get("api/scans/" + id).status()).isIn(400, 404);
    assertThat(client.get("api/pictures/" + id).status()).isIn(400, 404);
  }

  @Test
  void theDescriptionHasEveryRouteThatTheRouterTakes() throws Exception {
    JsonNode description = client.get("api/openapi.json").expect(200).json();
    assertThat(description.findValuesAsText("$ref"))
        .allMatch(reference -> description.at(reference.substring(1)).isObject());
    assertThat(description.findValuesAsText("operationId")).hasSize(14).doesNotHaveDuplicates();
    assertThat(description.at("/components/schemas/Result/properties").has("fields")).isTrue();
    JsonNode paths = description.get("paths");

    assertThat(paths).hasSize(9);
    for (Map.Entry<String, JsonNode> path : paths.properties()) {
      String allowed =
          client
              .send(
                  "PATCH",
                  path.getKey().substring(1).replaceAll("\\{.*}", "x"),
                  HttpRequest.BodyPublishers.noBody())
              .expect(405)
              .header("Allow");
      assertThat(path.getValue().fieldNames())
          .toIterable()
          .filteredOn(name -> !name.equals("parameters"))
          .containsExactlyInAnyOrder(allowed.toLowerCase(Locale.ROOT).split(", "));
    }
  }
}
