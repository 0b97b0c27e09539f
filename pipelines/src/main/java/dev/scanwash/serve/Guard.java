package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Keeps out other sites in the user's browser, and those without the token. */
final class Guard {
  private static final Duration SESSION = Duration.ofDays(7);
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

  private final @Nullable String token;

  /** A browser sends a host's cookies to all of its ports, so each token has a name of its own. */
  private final String cookie;

  Guard(@Nullable String token) {
    this.token = token;
    cookie = token == null ? "" : "scanwash-" + sign("name").substring(0, 8);
  }

  /**
   * A site can point its own name at 127.0.0.1, and so seem to be this one. A token would stop it.
   */
  void checkHost(Exchange exchange) {
    if (token == null && !LOOPBACK.matcher(exchange.header("Host").orElse("localhost")).matches()) {
      throw new Problem(
          403, "Without --token-file, the server answers only as localhost or 127.0.0.1.");
    }
  }

  /** A browser says where a request comes from. Behind a proxy, only it knows the server's name. */
  void checkSite(Exchange exchange) {
    String host = exchange.header("Host").orElse("");
    boolean own =
        exchange
            .header("Sec-Fetch-Site")
            .map(site -> site.equals("same-origin") || site.equals("none"))
            .or(
                () ->
                    exchange
                        .header("Origin")
                        .map(
                            origin ->
                                StringUtils.substringAfter(origin, "://").equalsIgnoreCase(host)))
            .orElse(true);
    if (!own) {
      throw new Problem(403, "Another site may not use this server.");
    }
  }

  void checkToken(Exchange exchange) {
    boolean known =
        token == null
            || exchange
                .header("Authorization")
                .filter(given -> Strings.CI.startsWith(given, "Bearer "))
                .filter(given -> isToken(given.substring("Bearer ".length())))
                .isPresent()
            || Request.getCookies(exchange.request()).stream()
                .anyMatch(given -> given.getName().equals(cookie) && isSession(given.getValue()));
    if (!known) {
      throw new Problem(401, "Send the token as 'Authorization: Bearer TOKEN', or sign in.");
    }
  }

  /** The cookie holds its own end and a signature, and never the token. */
  void signIn(Exchange exchange) throws IOException {
    if (token != null) {
      if (!isToken(exchange.json().path("token").asText())) {
        throw new Problem(401, "That is not the token.");
      }
      String end = Long.toString(Instant.now().plus(SESSION).getEpochSecond());
      setCookie(exchange, end + "." + sign(end), SESSION);
    }
    exchange.sendNothing();
  }

  void signOut(Exchange exchange) {
    if (token != null) {
      setCookie(exchange, "", Duration.ZERO);
    }
    exchange.sendNothing();
  }

  private void setCookie(Exchange exchange, String value, Duration life) {
    boolean secure = exchange.header("Origin").orElse("").startsWith("https:");
    exchange.with(
        "Set-Cookie",
        cookie
            + "="
            + value
            + "; Max-Age="
            + life.toSeconds()
            + "; Path=/; HttpOnly; SameSite=Strict"
            + (secure ? "; Secure" : ""));
  }

  private boolean isToken(String given) {
    return isEqual(given.strip(), requireNonNull(token));
  }

  private boolean isSession(String value) {
    String end = StringUtils.substringBefore(value, ".");
    return isEqual(value, end + "." + sign(end))
        && Long.parseLong(end) > Instant.now().getEpochSecond();
  }

  private String sign(String text) {
    return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, requireNonNull(token)).hmacHex(text);
  }

  /** In a time that says nothing of the secret. */
  private static boolean isEqual(String given, String secret) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
  }
}
