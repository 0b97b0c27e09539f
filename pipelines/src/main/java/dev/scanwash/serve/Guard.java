package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Sha256;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Keeps out other sites in the user's browser, and those without the token. */
final class Guard {
  private static final String BEARER = "Bearer ";
  private static final Duration SESSION = Duration.ofDays(7);
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

  private final @Nullable TokenFile tokens;

  /** A browser sends a host's cookies to all of its ports, so each file has a name of its own. */
  private final String cookie;

  Guard(@Nullable TokenFile tokens) {
    this.tokens = tokens;
    cookie =
        tokens == null
            ? ""
            : "scanwash-" + Sha256.of(tokens.file().toAbsolutePath().toString()).substring(0, 8);
  }

  /**
   * A site can point its own name at 127.0.0.1, and so seem to be this one. A token would stop it.
   */
  void checkHost(Exchange exchange) {
    if (tokens == null
        && !LOOPBACK.matcher(exchange.header("Host").orElse("localhost")).matches()) {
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

  Caller identify(Exchange exchange) throws IOException {
    if (tokens == null) {
      return Caller.ANYONE;
    }
    Optional<String> bearer =
        exchange
            .header("Authorization")
            .filter(given -> Strings.CI.startsWith(given, BEARER))
            .map(given -> given.substring(BEARER.length()));
    List<String> sessions =
        Request.getCookies(exchange.request()).stream()
            .filter(given -> given.getName().equals(cookie))
            .map(HttpCookie::getValue)
            .toList();
    return tokens.read().stream()
        .filter(
            token ->
                bearer.isPresent()
                    ? isToken(bearer.get(), token)
                    : sessions.stream().anyMatch(session -> isSession(session, token)))
        .findFirst()
        .map(TokenFile.Token::caller)
        .orElseThrow(
            () -> new Problem(401, "Send the token as 'Authorization: Bearer TOKEN', or sign in."));
  }

  /** The cookie holds its own end and a signature, and never the token. */
  void signIn(Exchange exchange) throws IOException {
    if (tokens != null) {
      String given = exchange.json("token").path("token").asText();
      TokenFile.Token token =
          tokens.read().stream()
              .filter(each -> isToken(given, each))
              .findFirst()
              .orElseThrow(() -> new Problem(401, "That is not the token."));
      String end = Long.toString(Instant.now().plus(SESSION).getEpochSecond());
      setCookie(exchange, session(end, token), SESSION);
    }
    exchange.sendNothing();
  }

  void signOut(Exchange exchange) {
    if (tokens != null) {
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

  private static boolean isToken(String given, TokenFile.Token token) {
    return isEqual(given.strip(), token.secret());
  }

  private static boolean isSession(String value, TokenFile.Token token) {
    String end = StringUtils.substringBefore(value, ".");
    return isEqual(value, session(end, token))
        && Long.parseLong(end) > Instant.now().getEpochSecond();
  }

  private static String session(String end, TokenFile.Token token) {
    return end + "." + new HmacUtils(HmacAlgorithms.HMAC_SHA_256, token.secret()).hmacHex(end);
  }

  /** In a time that says nothing of the secret. */
  private static boolean isEqual(String given, String secret) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
  }
}
