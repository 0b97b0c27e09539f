package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A request, and the means to answer it once. */
record Exchange(Request request, Response response, Callback callback, Caller caller) {
  private static final int MOST_JSON_BYTES = 64 << 10;
  private static final String RETRY_SECONDS = "5";
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  /** No other site may frame, embed or script anything, and nothing private is cached. */
  private static final Map<String, String> ALWAYS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "Cross-Origin-Resource-Policy", "same-origin",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  Exchange(Request request, Response response, Callback callback) {
    this(request, response, callback, Caller.ANYONE);
  }

  Exchange of(Caller known) {
    return new Exchange(request, response, callback, known);
  }

  String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  /** As it was sent: neither decoded nor normalised. */
  String path() {
    return requireNonNullElse(request.getHttpURI().getPath(), "");
  }

  Optional<String> header(String name) {
    List<String> values = request.getHeaders().getValuesList(name);
    return values.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", values));
  }

  Parameters parameters() {
    return Parameters.of(requireNonNullElse(request.getHttpURI().getQuery(), ""));
  }

  /** Bytes that are not UTF-8 are refused, so that two names never become one. */
  static String decode(String escaped) {
    return ESCAPES
        .matcher(escaped)
        .replaceAll(
            run -> {
              try {
                byte[] bytes = HexFormat.of().withPrefix("%").parseHex(run.group());
                return Matcher.quoteReplacement(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
              } catch (CharacterCodingException e) {
                throw new Problem(
                    400, "The address has bytes that are not UTF-8: " + run.group() + ".");
              }
            });
  }

  /** The length that the client has announced, or -1. */
  long length() {
    return request.getLength();
  }

  /** The next bytes of the body; none at its end. */
  IOFunction<Integer, byte[]> body() {
    InputStream in = Content.Source.asInputStream(request);
    return most -> {
      try {
        return in.readNBytes(most);
      } catch (IOException e) {
        throw new Problem(
            400, "The request's body broke off, so nothing of it is kept; send it again.");
      }
    };
  }

  /** The body, which may have no members but these. */
  JsonNode json(String... members) throws IOException {
    byte[] text = body().apply(MOST_JSON_BYTES + 1);
    if (text.length > MOST_JSON_BYTES) {
      throw new Problem(413, "The body has more than " + MOST_JSON_BYTES + " bytes.");
    }
    JsonNode body;
    try {
      body = Json.read(text, JsonNode.class);
    } catch (IOException e) {
      throw new Problem(400, "The body is not JSON.");
    }
    body.fieldNames()
        .forEachRemaining(
            name -> {
              if (!List.of(members).contains(name)) {
                throw new Problem(
                    400,
                    "The body cannot have a member '"
                        + name
                        + "'; it takes "
                        + String.join(", ", members)
                        + ".");
              }
            });
    return body;
  }

  Exchange with(String header, String value) {
    response.getHeaders().put(header, value);
    return this;
  }

  void send(int status, String type, byte[] content) {
    with("Content-Type", type)
        .with("Content-Length", Integer.toString(content.length))
        .end(status, content);
  }

  void send(int status, Object value) {
    send(status, "application/json", Json.write(value));
  }

  /** Sends a download, without holding it. */
  void attach(String filename, String type, long length, InputStream content) {
    String plain = filename.replaceAll("[^\\w .()-]", "_");
    with(
        "Content-Disposition",
        "attachment; filename=\""
            + plain
            + "\""
            + (plain.equals(filename) ? "" : "; filename*=UTF-8''" + encode(filename)));
    with("Content-Type", type).with("Content-Length", Long.toString(length));
    ALWAYS.forEach(this::with);
    try {
      OutputStream out = Content.Sink.asOutputStream(response);
      content.transferTo(out);
      out.close();
      callback.succeeded();
    } catch (IOException e) {
      callback.failed(e);
    }
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("%2F", "/");
  }

  void sendNothing() {
    end(204, new byte[0]);
  }

  void refuse(int status, String detail) {
    if (status == 429 || status == 503) {
      with("Retry-After", RETRY_SECONDS);
    } else if (status == 401) {
      with("WWW-Authenticate", "Bearer");
    }
    send(
        status,
        "application/problem+json",
        Json.write(
            Map.of(
                "type",
                "about:blank",
                "title",
                HttpStatus.getMessage(status),
                "status",
                status,
                "detail",
                detail)));
  }

  /** A body that is left unread resets the connection, and many clients then miss the answer. */
  private void end(int status, byte[] content) {
    ALWAYS.forEach(this::with);
    response.setStatus(status);
    boolean isSending =
        status >= 400 && (header("Expect").isEmpty() || Request.getContentBytesRead(request) > 0);
    Callback drained = Callback.from(callback::succeeded, failure -> callback.succeeded());
    response.write(
        true,
        ByteBuffer.wrap(content),
        isSending
            ? Callback.from(() -> Content.Source.consumeAll(request, drained), callback::failed)
            : callback);
  }
}
