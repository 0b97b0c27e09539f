package dev.scanwash.serve;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** The review page's own files, and the media types of all that the server sends. */
final class Assets {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "csv", "text/csv; charset=utf-8",
          "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
          "png", "image/png",
          "jpg", "image/jpeg",
          "pdf", "application/pdf");

  private Assets() {}

  static void send(Exchange exchange, String name) throws IOException {
    try (InputStream in =
        name.matches("[a-z-]+\\.(html|css|js)")
            ? Assets.class.getResourceAsStream("page/" + name)
            : null) {
      if (in == null) {
        throw new Problem(404, "There is nothing at this address.");
      }
      exchange.send(200, typeOf(name), in.readAllBytes());
    }
  }

  static String typeOf(String name) {
    return TYPES.getOrDefault(
        StringUtils.substringAfterLast(name, "."), "application/octet-stream");
  }
}
