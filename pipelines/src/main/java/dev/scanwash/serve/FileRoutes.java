package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;

import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Gives the page's own files, a scan's pictures, and the tables. */
record FileRoutes(BeamFolder out, OutcomeSummary summary) {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "json", "application/json",
          "csv", "text/csv; charset=utf-8",
          "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
          "png", "image/png",
          "jpg", "image/jpeg");

  static void asset(Exchange exchange, String name) throws IOException {
    try (InputStream in =
        name.matches("[a-z-]+\\.(html|css|js|json)")
            ? FileRoutes.class.getResourceAsStream("page/" + name)
            : null) {
      if (in == null) {
        throw new Problem(404, "There is nothing at this address.");
      }
      send(exchange, name, in.readAllBytes());
    }
  }

  /** Only a stored result's own pictures can be named. */
  void picture(Exchange exchange, String id) throws IOException {
    int page = exchange.number("page").map(Double::intValue).orElse(1);
    String name =
        exchange.flag("before").orElse(false)
            ? OutputFolder.beforeName(id, page)
            : OutputFolder.cleanedName(id, page);
    Optional<byte[]> file =
        BeamFolder.isSafe(name) && new StoredOutcomes(out).result(id).isPresent()
            ? out.read(name)
            : Optional.empty();
    send(
        exchange,
        name,
        file.orElseThrow(
            () -> new Problem(404, "The scan '" + id + "' has no picture of page " + page + ".")));
  }

  void table(Exchange exchange, String name) throws IOException {
    List<String> tables = List.of(OutputFolder.WORKBOOK, OutputFolder.SUMMARY, OutputFolder.ITEMS);
    if (!tables.contains(name)) {
      throw new Problem(404, "The tables are " + String.join(", ", tables) + ".");
    }
    byte[] content = summary.table(name);
    send(
        exchange.with("Content-Disposition", "attachment; filename=\"" + name + "\""),
        name,
        content);
  }

  void metrics(Exchange exchange) throws IOException {
    exchange.send(200, Map.of("reviews", summary.reviews()));
  }

  private static void send(Exchange exchange, String name, byte[] content) {
    exchange.send(
        200, requireNonNull(TYPES.get(StringUtils.substringAfterLast(name, "."))), content);
  }
}
