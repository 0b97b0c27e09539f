package dev.scanwash.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a sender says about a scan, and gets back with its outcome.
 *
 * @param tenant keeps one customer's duplicates and learnt shops apart from another's
 * @param values the sender's own headers, as text
 */
public record Metadata(@Nullable String tenant, @Nullable Map<String, String> values) {
  public static final Metadata NONE = new Metadata(null, null);

  /** Of all names and values together. They travel with every tile. */
  public static final int MOST_BYTES = 4096;

  /** Says how many headers did not fit. */
  public static final String OMITTED = "scanwash-omitted";

  private static final Set<String> RESERVED =
      Set.of(
          "truth",
          "truth-uri",
          "lang",
          "locale",
          "uri",
          "delivery",
          "problem",
          "expired",
          "source",
          "tenant");
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i)authori[sz]ation|(?<![a-z])auth(?![a-z])|cookie|token|secret|passw(or)?d|(api|access|private).?key|credential|signature|jwt|bearer");

  /** Marks a value whose bytes are not UTF-8. */
  private static final String BINARY = "base64:";

  /**
   * Keeps the headers that are neither scanwash's nor secret, in their order, as far as they fit.
   */
  public static Metadata of(@Nullable String tenant, Map<String, byte[]> headers) {
    Map<String, String> kept = new TreeMap<>();
    long room = MOST_BYTES;
    int omitted = 0;
    for (Map.Entry<String, byte[]> header : headers.entrySet()) {
      String name = header.getKey();
      long size = (long) name.getBytes(UTF_8).length + header.getValue().length;
      if (RESERVED.contains(name) || SECRET.matcher(name).find()) {
        continue;
      }
      if (size <= room) {
        kept.put(name, text(header.getValue()));
        room -= size;
      } else {
        omitted++;
      }
    }
    if (omitted > 0) {
      kept.put(OMITTED, Integer.toString(omitted));
    }
    return new Metadata(tenant, kept.isEmpty() ? null : kept);
  }

  /** The values as they were sent. */
  public Map<String, byte[]> headers() {
    Map<String, byte[]> headers = new TreeMap<>();
    if (values != null) {
      values.forEach((name, value) -> headers.put(name, bytes(value)));
    }
    return headers;
  }

  private static String text(byte[] value) {
    String text = new String(value, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), value)
        ? text
        : BINARY + Base64.getEncoder().encodeToString(value);
  }

  private static byte[] bytes(String value) {
    if (value.matches(BINARY + "([A-Za-z\\d+/]{4})*+([A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?")) {
      byte[] decoded = Base64.getDecoder().decode(value.substring(BINARY.length()));
      if (text(decoded).equals(value)) {
        return decoded;
      }
    }
    return value.getBytes(UTF_8);
  }
}
