package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.catalog.Upload;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.scan.Metadata;
import dev.scanwash.upload.Destination;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** What a server takes, and what becomes of it. */
class UploadsTest extends OnEachDatabase {
  private static final byte[] JUNK = "notes".getBytes(UTF_8);

  @Test
  void filesOfOneNameThatComeAtOnceEachGetAnId() throws Exception {
    Client client = folder.serve(null, 100);
    List<Callable<String>> uploads =
        Collections.nCopies(
            24, () -> client.post("api/scans?name=IMG_0001.jpg", JUNK).expect(202).at("/id"));
    List<String> ids = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(6);
    for (Future<String> id : threads.invokeAll(uploads)) {
      ids.add(id.get());
    }
    threads.shutdown();

    assertThat(ids)
        .doesNotHaveDuplicates()
        .contains("IMG_0001.jpg", "IMG_0001 (2).jpg")
        .allMatch(id -> id.endsWith(".jpg"));
    client.delete("api/scans/IMG_0001.jpg").expect(204);
    assertThat(client.get("api/scans").at("/counts/waiting")).isEqualTo("23");
  }

  @Test
  void aConditionThatFailsChangesNothing() throws Exception {
    Client client = folder.serve(null, 100);
    folder.commit("a", "Total 1.00");
    Client stale = client.with("If-Match", client.scan("a").header("ETag"));
    folder.commit("a", "Total 2.00");
    Client fresh = client.with("If-Match", client.scan("a").header("ETag"));
    Client ifFree = client.with("If-None-Match", "*");

    stale.delete("api/scans/a").expect(412);
    stale.put("api/scans/a", JUNK).expect(412);
    ifFree.put("api/scans/a", JUNK).expect(412);
    client.with("If-Match", "*").put("api/scans/b", JUNK).expect(412);
    client.with("Content-Range", "bytes 0-4/10").put("api/scans/a", JUNK).expect(400);
    client.with("Content-Encoding", "gzip").put("api/scans/a", JUNK).expect(415);

    assertThat(client.scan("a").expect(200).at("/fields/total/value")).isEqualTo("2.00");
    ifFree.put("api/scans/b", JUNK).expect(202);
    ifFree.put("api/scans/b", JUNK).expect(412);
    fresh.put("api/scans/a", JUNK).expect(202);
    fresh.delete("api/scans/a").expect(412);
  }

  @Test
  void theBytesThatWereSentComeBackWhetherTheyWereReadOrRejected() throws Exception {
    Client client = folder.serve();
    byte[] scan = Client.receipt(PAID);

    assertThat(client.read("März/\"a\".jpg", scan).at("/original"))
        .isEqualTo("März/\"a\".jpg.original.png");
    client.put("api/scans/notes.html?wait=300", JUNK).expect(422);

    Client.Answer original =
        client.get("api/originals/" + Client.escape("März/\"a\".jpg")).expect(200);
    assertThat(original.response().body()).isEqualTo(scan);
    assertThat(original.header("Content-Disposition"))
        .isEqualTo("attachment; filename=\"_a_.jpg\"; filename*=UTF-8''%22a%22.jpg");
    Client.Answer refused = client.get("api/originals/notes.html").expect(200);
    assertThat(List.of(refused.text(), refused.header("Content-Type")))
        .containsExactly("notes", "application/octet-stream");
    await()
        .untilAsserted(
            () -> assertThat(folder.out.resolve(OutputFolder.UPLOADS)).isEmptyDirectory());
    assertThat(folder.out.resolve(OutputFolder.WAITING)).isEmptyDirectory();
  }

  /** The lease of a server that has died has ended, and its bytes may or may not have all come. */
  @Test
  void anyServerTakesOverTheUploadsOfOneThatHasDied() throws Exception {
    folder.serve(null, 2).put("api/scans/a?meta.trip=7", Client.receipt(PAID)).expect(202);
    folder.stopServers();
    var half = new Upload(Upload.FORMAT, "half", "b", 1, null, null, Metadata.NONE);
    folder.catalog.update(records -> records.uploads().reserve(half, Instant.now()));
    new UploadFiles(folder.catalog.folder()).put(half, file -> file.write(JUNK));

    Client other = folder.serve();

    await()
        .atMost(Launch.PATIENCE)
        .until(() -> other.get("api/scans").at("/counts/waiting").equals("0"));
    assertThat(other.scan("a").expect(200).at("/metadata/trip")).isEqualTo("7");
    other.scan("b").expect(404);
    await()
        .untilAsserted(
            () -> assertThat(folder.out.resolve(OutputFolder.UPLOADS)).isEmptyDirectory());
  }

  @Test
  void anUploadThatABrokerHasLostIsSentAgain() throws Exception {
    List<String> sent = new CopyOnWriteArrayList<>();
    var losing =
        new Destination() {
          @Override
          public boolean take(Upload upload, byte[] content) {
            sent.add(upload.name() + " " + new String(content, UTF_8));
            return false;
          }

          @Override
          public void close() {}
        };
    Client client = folder.serve(null, 1, losing);
    client.put("api/scans/a", JUNK).expect(202);
    Callable<Boolean> isNoted =
        () ->
            folder
                    .catalog
                    .read(records -> records.uploads().due(Instant.now().plusSeconds(999)))
                    .orElseThrow()
                    .sendings()
                == 1;
    await().until(isNoted);
    assertThat(sent).hasSize(1);

    folder.catalog.update(
        records ->
            records.uploads().lease(records.uploads().all("a").get(0).name(), Instant.now()));

    await().until(() -> sent.size() == 2);
    assertThat(sent).containsOnly(sent.get(0)).allMatch(each -> each.endsWith(" notes"));
    client.scan("a").expect(202);
  }

  @Test
  void noUploadCanSpoilTheTables() throws Exception {
    Client client = folder.serve();
    client.put("api/scans/metrics/reviews.ndjson/x.jpg", JUNK).expect(400);
    client.post("api/scans?name=summary.csv/x.jpg", JUNK).expect(400);
    client.put("api/scans/a?tenant=a%00b", JUNK).expect(400);
    client.put("api/scans/metrics/x.jpg?wait=300&meta.trip=a%00b", JUNK).expect(422);

    assertThat(client.table("summary.csv")).contains("metrics/x.jpg").doesNotContain("\0");
  }

  /** This client sends all of its body before it reads, as many do. */
  @Test
  void aRefusedClientGetsItsAnswerAndHoldsNoPlaceInTheQueue() throws Exception {
    Client client = folder.serve(null, 1);
    assertThat(sendWhole(client, 30 << 20)).endsWith("413");
    client
        .send(
            "PUT",
            "api/scans/a",
            HttpRequest.BodyPublishers.ofInputStream(
                () -> new ByteArrayInputStream(new byte[30 << 20])))
        .expect(413);
    client.put("api/scans/a", JUNK).expect(202);
    assertThat(sendWhole(client, 1 << 20)).endsWith("429");
  }

  private static String sendWhole(Client client, int bytes) throws IOException {
    URI server = URI.create(client.url());
    try (var socket = new Socket(server.getHost(), server.getPort())) {
      socket
          .getOutputStream()
          .write(
              ("PUT /api/scans/b HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                      + bytes
                      + "\r\n\r\n")
                  .getBytes(UTF_8));
      socket.getOutputStream().write(new byte[bytes]);
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }
}
