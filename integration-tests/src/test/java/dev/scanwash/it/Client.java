package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Asks a server that a test has started. */
record Client(String url, List<String> headers) {
  /** No row passes without a shop and a date. */
  static final String HEADING = "Corner Bakery Ltd|9 Quay Street|Bristol BS1 5TR|21/03/2026 10:15|";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** A response. */
  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    Answer expect(int status) {
      assertThat(status()).as(this::text).isEqualTo(status);
      return this;
    }

    JsonNode json() throws IOException {
      return Json.read(response.body(), JsonNode.class);
    }

    /** The text at a JSON pointer; empty if there is none. */
    String at(String pointer) throws IOException {
      return json().at(pointer).asText();
    }
  }

  /** Waits until the server is ready. */
  static Client of(Launch server) {
    return new Client(server.awaitLine("^ready.* (http://\\S+)").group(1), List.of());
  }

  /** A receipt whose rows are parted by a bar. */
  static byte[] receipt(String rows) {
    return Codecs.png(SyntheticReceipt.of(rows.split("\\|")).image());
  }

  static String escape(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  Client with(String header, String value) {
    return new Client(url, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
  }

  Answer send(String method, String path, HttpRequest.BodyPublisher body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).method(method, body);
    if (!headers.isEmpty()) {
      request.headers(headers.toArray(String[]::new));
    }
    return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  Answer get(String path) throws IOException, InterruptedException {
    return send("GET", path, HttpRequest.BodyPublishers.noBody());
  }

  Answer delete(String path) throws IOException, InterruptedException {
    return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
  }

  Answer put(String path, byte[] body) throws IOException, InterruptedException {
    return send("PUT", path, HttpRequest.BodyPublishers.ofByteArray(body));
  }

  Answer post(String path, byte[] body) throws IOException, InterruptedException {
    return send("POST", path, HttpRequest.BodyPublishers.ofByteArray(body));
  }

  String table(String name) throws IOException, InterruptedException {
    return get("api/tables/" + name).expect(200).text();
  }

  /** Uploads a scan, and waits for its result. */
  Answer read(String id, byte[] scan, String... parameters)
      throws IOException, InterruptedException {
    return put("api/scans/" + escape(id) + "?wait=300&" + String.join("&", parameters), scan)
        .expect(200);
  }

  Answer scan(String id) throws IOException, InterruptedException {
    return get("api/scans/" + escape(id));
  }

  /** Takes JSON with single quotes. */
  Answer correct(String id, String fields) throws IOException, InterruptedException {
    return put(
        "api/corrections/" + escape(id),
        ("{'fields': " + fields + "}").replace('\'', '"').getBytes(UTF_8));
  }

  /** All pages of a list. */
  List<String> allIds(String query) throws IOException, InterruptedException {
    List<String> ids = new ArrayList<>();
    String next = "";
    do {
      JsonNode page = get("api/scans?" + query + "&after=" + next).expect(200).json();
      ids.addAll(page.get("scans").findValuesAsText("id"));
      next = page.get("next").textValue();
    } while (next != null);
    return ids;
  }

  List<String> ids(String query) throws IOException, InterruptedException {
    return get("api/scans?" + query).expect(200).json().get("scans").findValuesAsText("id");
  }
}
