package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.output.Draft;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A tenant's token learns nothing of another's scans. */
class TenantsTest extends OnEachDatabase {
  private static final String SALE = "Zebra Pharmacy|14/03/2026 08:12:31|" + PAID;
  private static final List<String> ROUTES =
      List.of(
          "scans",
          "scans?q=zebra",
          "scans?meta.secretary=x",
          "scans?rejected=true",
          "scans?review=false&sort=-total",
          "scans/b/1",
          "scans/b/1?result=true",
          "scans/b/2",
          "scans/b/3",
          "scans/a/theirs",
          "pictures/b/1",
          "originals/b/1",
          "originals/b/3",
          "tables/summary.csv",
          "tables/items.csv",
          "changes",
          "metrics");

  private Path tokens;
  private Client all;
  private Client ann;

  @BeforeEach
  void serve() throws IOException {
    tokens = Files.writeString(root.resolve("tokens"), "t-all\nt-ann ann a\n\nt-bob\tbob b\n");
    Client client = folder.serve(tokens, 10);
    all = client.with("Authorization", "Bearer t-all");
    ann = client.with("Authorization", "Bearer t-ann");
  }

  private void fillTheOtherTenant() throws Exception {
    var theirs = new Metadata("b", Map.of("secretary", "x"));
    folder.commit(MadeUp.draft("b/1", SALE, theirs));
    folder.commit(MadeUp.draft("a/theirs", "Total 1.00", theirs));
    folder.commit(
        new Draft(
            Outcome.of(
                ScanInfo.of("b/2", null, null, null).withMetadata(theirs),
                new RejectReason("empty", "No.")),
            List.of()));
    all.put("api/scans/b/3?tenant=b", new byte[1]).expect(202);
    all.correct("b/1", "{'merchant': 'Stripes Ltd'}").expect(200);
  }

  private Map<String, String> answers() throws Exception {
    Map<String, String> answers = new TreeMap<>();
    for (String route : ROUTES) {
      Client.Answer answer = ann.get("api/" + route);
      answers.put(route, answer.status() + " " + answer.text());
    }
    return answers;
  }

  @Test
  void noAnswerChangesWithWhatAnotherTenantDoes() throws Exception {
    folder.commit(MadeUp.draft("anywhere", "Total 3.00", new Metadata("a", null)));
    Map<String, String> before = answers();

    fillTheOtherTenant();

    assertThat(answers()).isEqualTo(before);
    assertThat(ann.ids("")).containsExactly("anywhere");
    assertThat(all.ids("tenant=b")).containsExactly("a/theirs", "b/1", "b/2");
    ann.get("api/scans?tenant=b").expect(403);
    Result own = folder.commit(MadeUp.draft("a/1", SALE, new Metadata("a", null))).result();
    assertThat(own.duplicateOf()).isNull();
    assertThat(own.fields().merchant().value()).isEqualTo("Zebra Pharmacy");
    assertThat(ann.get("api/changes").at("/next")).isEqualTo("2");
  }

  @Test
  void itChangesNothingOfAnothers() throws Exception {
    fillTheOtherTenant();
    String before = all.get("api/scans").text();

    ann.correct("b/1", "{'total': '1.00'}").expect(404);
    ann.delete("api/corrections/b/1").expect(404);
    ann.put("api/scans/a/theirs", new byte[1]).expect(409);
    ann.put("api/scans/x?tenant=b", new byte[1]).expect(403);
    ann.with("If-Match", "*").delete("api/scans/b/1").expect(412);
    for (String id : List.of("b/1", "b/2", "b/3", "b/late")) {
      ann.delete("api/scans/" + id).expect(204);
    }

    assertThat(all.get("api/scans").text()).isEqualTo(before);
    assertThat(folder.catalog.<Boolean>read(records -> records.forgotten().has("b/late", "b", 0)))
        .isFalse();
    assertThat(ann.put("api/scans/b/1", new byte[1]).expect(202).at("/id")).isEqualTo("a/b/1");
    assertThat(ann.put("api/scans/a/1", new byte[1]).expect(202).at("/id")).isEqualTo("a/1");
  }

  @Test
  void aCorrectionIsSignedAndAChangedFileCountsAtOnce() throws Exception {
    folder.commit(MadeUp.draft("a/1", SALE, new Metadata("a", null)));
    var anonymous = new Client(ann.url(), List.of());
    Client browser =
        anonymous.with(
            "Cookie",
            anonymous
                .post("api/session", "{\"token\": \"t-ann\"}".getBytes(UTF_8))
                .expect(204)
                .header("Set-Cookie")
                .split(";")[0]);
    assertThat(browser.correct("a/1", "{}").at("/corrections/0/by")).isEqualTo("ann");

    Files.writeString(tokens, "t-all\n");

    ann.get("api/scans").expect(401);
    browser.get("api/scans").expect(401);
    all.get("api/scans").expect(200);
  }
}
