package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A request, and the means to answer it once. */
record Exchange(Request request, Response response, Callback callback) {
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

  String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  /** As it was sent: neither decoded nor normalised. */
  String path() {
    return requireNonNullElse(request.getHttpURI().getPath(), "");
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeaders().get(name));
  }

  /** Of a parameter that is given twice, the last counts. */
  Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair :
        StringUtils.split(requireNonNullElse(request.getHttpURI().getQuery(), ""), '&')) {
      String spaced = pair.replace('+', ' ');
      parameters.put(
          decode(StringUtils.substringBefore(spaced, "=")),
          decode(StringUtils.substringAfter(spaced, "=")));
    }
    return parameters;
  }

  Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters().get(name)).filter(value -> !value.isEmpty());
  }

  Optional<Boolean> flag(String name) {
    return parameter(name)
        .map(value -> Boolean.valueOf(checked(name, value, "true|false", "true or false")));
  }

  Optional<Double> number(String name) {
    return parameter(name)
        .map(
            value ->
                Double.valueOf(
                    checked(name, value, "\\d{1,9}(\\.\\d+)?", "a number that is not negative")));
  }

  private static String checked(String name, String value, String pattern, String form) {
    if (!value.matches(pattern)) {
      throw new Problem(
          400, "The parameter " + name + " cannot be '" + value + "'; give " + form + ".");
    }
    return value;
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

  JsonNode json() throws IOException {
    byte[] text = body().apply(MOST_JSON_BYTES + 1);
    if (text.length > MOST_JSON_BYTES) {
      throw new Problem(413, "The body has more than " + MOST_JSON_BYTES + " bytes.");
    }
    try {
      return Json.read(text, JsonNode.class);
    } catch (IOException e) {
      throw new Problem(400, "The body is not JSON.");
    }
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

  private void end(int status, byte[] content) {
    ALWAYS.forEach(this::with);
    response.setStatus(status);
    response.write(true, ByteBuffer.wrap(content), callback);
  }
}
