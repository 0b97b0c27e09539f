package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a person has decided is never lost, and never lands on another receipt. */
class CorrectionFaultsTest extends OnEachDatabase {
  private static final String LEFT = "Mill Bakery|Bread 1.10|Total 1.10";
  private static final String RIGHT = "Dock Stores|Rope 2.20|Total 2.20";

  private Client client;

  @BeforeEach
  void serve() throws IOException {
    client = folder.serve(null, 1);
  }

  private void readSheet(int... order) throws IOException {
    Map<Integer, String> columns = new LinkedHashMap<>();
    Arrays.stream(order).forEach(column -> columns.put(column, column == 0 ? LEFT : RIGHT));
    folder.commit(
        MadeUp.draft(
            ScanInfo.of("sheet", null, null, null)
                .opened(Sha256.of("sheet"), 1, CleanerId.of("none")),
            columns));
  }

  private Client.Answer correct(String id, String body) throws Exception {
    return client.put("api/corrections/" + id, body.replace('\'', '"').getBytes(UTF_8));
  }

  @Test
  void anEmptiedFileLosesNeitherACorrectionNorARow() throws Exception {
    folder.commit("a", "Zebra Pharmacy|" + PAID);
    client.correct("a", "{'total': '40.00'}").expect(200);
    Files.write(folder.out.resolve("a.corrections.jsonl"), new byte[0]);
    Files.write(folder.out.resolve("a.json"), new byte[0]);

    assertThat(client.scan("a").expect(200).at("/fields/total/value")).isEqualTo("40.00");
    assertThat(client.table("summary.csv")).contains(",40.00,");
    client.delete("api/scans/a").expect(204);
    assertThat(folder.out.toFile().list()).noneMatch(name -> name.startsWith("a."));
  }

  @Test
  void aCopyThatCannotBeWrittenIsWrittenLaterAndAllViewsAgreeMeanwhile() throws Exception {
    folder.commit("a", PAID);
    Path copy = folder.out.resolve("a.corrections.jsonl");
    Path obstacle = Files.createDirectories(copy.resolve("x"));

    client.correct("a", "{'total': '40.00'}").expect(200);

    assertThat(client.scan("a").at("/fields/total/value")).isEqualTo("40.00");
    assertThat(client.table("summary.csv")).contains(",40.00,");
    assertThat(folder.remarks).isNotEmpty();
    Files.delete(obstacle);
    Files.delete(copy);
    await()
        .atMost(Launch.PATIENCE)
        .untilAsserted(() -> assertThat(copy).content().contains("40.00"));
  }

  @Test
  void aTransactionThatFailsStoresNothing() throws Exception {
    folder.commit("a", PAID);
    TestDatabase.connect(folder.catalog.address())
        .useHandle(sql -> sql.execute("alter table changes rename to elsewhere"));

    client.correct("a", "{'total': '40.00'}").expect(503);

    assertThat(client.scan("a").at("/fields/total/value")).isEqualTo("12.50");
    assertThat(client.table("summary.csv")).doesNotContain("40.00");
  }

  @Test
  void aCorrectionFollowsItsReceiptWhenAReadingFindsThemInAnotherOrder() throws Exception {
    readSheet(0, 1);
    assertThat(
            correct("sheet", "{'receipt': 2, 'fields': {'total': '22.00'}}")
                .at("/receipts/1/fields/merchant/value"))
        .isEqualTo("Dock Stores");

    readSheet(1, 0);

    JsonNode receipts = client.scan("sheet").json().get("receipts");
    assertThat(receipts)
        .extracting(
            each ->
                each.at("/fields/merchant/value").asText()
                    + " "
                    + each.at("/fields/total/value").asText())
        .containsExactly("Dock Stores 22.00", "Mill Bakery 1.10");
  }

  @Test
  void aCorrectionWhoseReceiptIsNotFoundAgainSendsTheScanToReviewAndComesBack() throws Exception {
    readSheet(0, 1);
    correct("sheet", "{'receipt': 1, 'fields': {'total': '11.00'}}").expect(200);

    readSheet(1);

    Client.Answer alone = client.scan("sheet");
    assertThat(alone.at("/fields/total/value")).isEqualTo("2.20");
    assertThat(alone.at("/reasons/0")).contains("total 11.00");
    assertThat(client.ids("review=true")).containsExactly("sheet");
    readSheet(0, 1);
    assertThat(client.scan("sheet").at("/receipts/0/fields/total/value")).isEqualTo("11.00");
  }

  @Test
  void anUndoTakesTheReceiptThatItNamesAndARepeatAddsNothing() throws Exception {
    readSheet(0, 1);
    correct("sheet", "{'receipt': 1, 'fields': {'total': '11.00'}}").expect(200);
    correct("sheet", "{'receipt': 2, 'fields': {'total': '22.00'}}").expect(200);
    assertThat(
            correct("sheet", "{'receipt': 2, 'fields': {'total': '22.00'}}")
                .json()
                .get("corrections"))
        .hasSize(2);

    client.delete("api/corrections/sheet?receipt=1").expect(204);

    assertThat(client.scan("sheet").json().get("receipts"))
        .extracting(each -> each.at("/fields/total/value").asText())
        .containsExactly("1.10", "22.00");
    client.delete("api/corrections/sheet?receipt=1").expect(404);
  }

  @Test
  void whatARouteDoesNotKnowIsRefusedAndChangesNothing() throws Exception {
    readSheet(0, 1);

    assertThat(
            correct("sheet", "{'reciept': 2, 'fields': {'total': '9.00'}}")
                .expect(400)
                .at("/detail"))
        .contains("reciept");
    for (String path :
        List.of(
            "scans?tennant=a",
            "scans?from=14.3.2026",
            "scans?min=1,5",
            "scans?after=x",
            "scans/sheet?page=1",
            "tables/summary.csv?sort=id",
            "changes?after=-1")) {
      client.get("api/" + path).expect(400);
    }
    client.delete("api/scans/sheet?receipt=2").expect(400);
    assertThat(client.scan("sheet").expect(200).json().has("corrections")).isFalse();
  }
}
