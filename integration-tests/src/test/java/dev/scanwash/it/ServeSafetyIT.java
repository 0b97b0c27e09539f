package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.cli.InProcess;
import dev.scanwash.storage.BeamFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server refuses, and what it never loses. */
class ServeSafetyIT {
  @TempDir Path folder;

  /** Sends a request's head and no body, and gives the first line of the answer. */
  private static String statusLine(Client client, String... head) throws IOException {
    URI server = URI.create(client.url());
    try (var socket = new Socket(server.getHost(), server.getPort())) {
      socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }

  @Test
  void onlyLoopbackNeedsNoToken() {
    assertThat(InProcess.run(folder, 2, "serve --out ./out --host 0.0.0.0"))
        .contains("--token-file");
  }

  @Test
  void dataNeedsTheTokenOrItsCookie() throws Exception {
    Files.writeString(folder.resolve("token"), "\uFEFFmade-up-token\r\n");
    try (var server = Launch.start(folder, "serve --out out --port 0 --token-file token")) {
      Client client = Client.of(server);
      client.get("").expect(200);
      for (String path :
          List.of(
              "scans",
              "scans/a",
              "pictures/a",
              "tables/summary.csv",
              "metrics",
              "changes",
              "originals/a")) {
        client.get("api/" + path).expect(401);
      }
      client.put("api/scans/a", new byte[1]).expect(401);
      client.with("Authorization", "Bearer made-up").get("api/scans").expect(401);
      client.with("Authorization", "Bearer made-up-token").get("api/scans").expect(200);

      client
          .send(
              "POST", "api/session", HttpRequest.BodyPublishers.ofString("{\"token\": \"other\"}"))
          .expect(401);
      String cookie =
          client
              .send(
                  "POST",
                  "api/session",
                  HttpRequest.BodyPublishers.ofString("{\"token\": \"made-up-token\"}"))
              .expect(204)
              .header("Set-Cookie");
      assertThat(cookie).contains("HttpOnly", "SameSite=Strict").doesNotContain("made-up-token");
      client.with("Cookie", cookie.split(";")[0]).get("api/scans").expect(200);
      client.with("Cookie", cookie.split(";")[0].replace("=", "=1")).get("api/scans").expect(401);
      assertThat(server.stop(0)).doesNotContain("made-up-token");
    }
  }

  @Test
  void otherSitesAndLargeFilesAreRefusedUnread() throws Exception {
    try (var server = Launch.start(folder, "serve --out out --port 0 --max-bytes 1000")) {
      Client client = Client.of(server);

      client.with("Origin", "http://localhost:1").delete("api/scans/a").expect(403);
      client.with("Sec-Fetch-Site", "same-site").get("api/pictures/a").expect(403);
      assertThat(statusLine(client, "GET /api/scans HTTP/1.1", "Host: other.example"))
          .endsWith("403");
      assertThat(
              statusLine(
                  client, "PUT /api/scans/a HTTP/1.1", "Host: localhost", "Content-Length: 1001"))
          .endsWith("413");
      client
          .send(
              "PUT",
              "api/scans/a",
              HttpRequest.BodyPublishers.ofInputStream(
                  () -> new ByteArrayInputStream(new byte[1001])))
          .expect(413);
      client.scan("a").expect(404);
    }
  }

  @Test
  void aFullQueueSaysWhenToReturnAndAnAcceptedUploadSurvivesAKill() throws Exception {
    byte[] scan = Client.receipt("Total 4.20");
    // This engine holds the first scan until the server is gone.
    Files.writeString(folder.resolve("hold"), "while kill -0 $PPID; do sleep 0.2; done");
    try (var server =
        Launch.start(
            folder,
            "serve --out out --port 0 --max-queue 2 --threads 1 --engine command --engine-command sh --engine-arg=hold")) {
      Client client = Client.of(server);
      client.put("api/scans/1", scan).expect(202);
      client.put("api/scans/2?wait=0.2&meta.trip=7", scan).expect(202);

      assertThat(client.put("api/scans/3", new byte[1]).expect(429).header("Retry-After"))
          .matches("\\d+");
      client.scan("2").expect(202);
    }
    try (var server = Launch.start(folder, "serve --out out --port 0")) {
      Client client = Client.of(server);
      await().atMost(Launch.PATIENCE).until(() -> client.ids("").size() == 2);

      assertThat(client.scan("2").at("/metadata/trip")).isEqualTo("7");
      client.scan("3").expect(404);
    }
  }

  @Test
  void anAuditSendsPassedRowsToReviewAndCountsWhatWasChanged() throws Exception {
    try (var server =
        Launch.start(folder, "serve --out out --port 0 --audit 100 --no-duplicates")) {
      Client client = Client.of(server);
      byte[] paid =
          Client.receipt(
              Client.HEADING + "Bread 2.50|Cake 10.00|Total 12.50|Cash 20.00|Change 7.50");
      assertThat(client.read("1", paid).at("/reasons/0")).contains("audit");
      assertThat(client.read("2", paid).at("/duplicateOf")).isEmpty();

      client.correct("1", "{'total': '12.5'}").expect(200);
      client.correct("2", "{'total': '14.00'}").expect(200);

      JsonNode count = client.get("api/metrics").json().at("/reviews/0");
      assertThat(
              Stream.of("/cause", "/rows", "/changed/total", "/changed/date")
                  .map(at -> count.at(at).asText()))
          .containsExactly("audit", "2", "1", "0");
      await()
          .atMost(Launch.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(folder.resolve("out/metrics/reviews.ndjson"))
                      .content()
                      .isEqualTo(count + "\n"));
    }
  }

  @Test
  void version1OfAWaitingUploadIsRead() throws Exception {
    BeamFolder waiting = BeamFolder.at(folder.resolve("out/.scanwash-uploads"));
    waiting.write("5-x.scan", Client.receipt("Total 4.20"));
    waiting.write(
        "5-x.note",
        "{'format':1,'name':'5-x','id':'a','time':5,'metadata':{'tenant':'t'}}"
            .replace('\'', '"')
            .getBytes(UTF_8));
    try (var server = Launch.start(folder, "serve --out out --port 0")) {
      Client.of(server);

      assertThat(Evidence.awaitResult(folder.resolve("out"), "a").tenant()).isEqualTo("t");
    }
  }
}
