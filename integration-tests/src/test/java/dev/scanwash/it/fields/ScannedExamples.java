package dev.scanwash.it.fields;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.model.core.Json;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.Settings;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Scan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.stream.Streams;

/**
 * Reads a folder of labelled scans as the product does, and keeps the readings for the next fit.
 */
record ScannedExamples(Settings settings, Path cache, double weight) {
  /** A shop is known by this many letters of its name. */
  private static final int SHOP_LETTERS = 6;

  /**
   * Reads the scans that have field labels.
   *
   * @param given labels for the scans that lack their own
   * @param unseen tells the names of those that the reader did not train on
   */
  List<Example> in(Path folder, Map<String, List<String>> given, Predicate<String> unseen)
      throws IOException {
    List<Example> examples = new ArrayList<>();
    Files.createDirectories(cache);
    try (var steps = new Steps(settings);
        var files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".fields.json")).sorted().toList()) {
        String name = StringUtils.substringBefore(file.getFileName().toString(), ".");
        Map<String, List<String>> labels = labels(file, given);
        Path text = folder.resolve(name + ".gt.txt");
        if (Files.exists(text)) {
          GstLabels.in(Files.readAllLines(text)).ifPresent(tax -> labels.put("tax", List.of(tax)));
        }
        String shop = labels.getOrDefault("merchant", List.of(name)).get(0);
        Path pdf = folder.resolve(name + ".pdf");
        List<PageReport> pages =
            read(steps, Files.exists(pdf) ? pdf : folder.resolve(name + ".jpg"));
        examples.add(
            new Example(
                cache.getFileName() + "/" + name,
                StringUtils.left(Example.bare(shop), SHOP_LETTERS),
                pages.stream()
                    .flatMap(
                        page ->
                            Row.of(
                                page.reading(),
                                page.info().number(),
                                page.info().placement()::inScan,
                                page.rereadings())
                                .stream())
                    .toList(),
                pages.get(0).info().content().codes(),
                pages.get(0).reading().hasForeignText(),
                labels,
                unseen.test(name),
                weight));
      }
    }
    return examples;
  }

  private static Map<String, List<String>> labels(Path file, Map<String, List<String>> given)
      throws IOException {
    Map<String, List<String>> labels = new HashMap<>(given);
    JsonNode json = Json.read(Files.readAllBytes(file), JsonNode.class);
    for (String field :
        List.of("merchant", "date", "currency", "total", "tax", "kind", "number", "taxId")) {
      if (json.has(field)) {
        labels.put(field, Streams.of(json.get(field)).map(JsonNode::asText).toList());
      }
    }
    labels.put("rates", json.path("taxes").findValuesAsText("rate"));
    return labels;
  }

  private List<PageReport> read(Steps steps, Path scan) throws IOException {
    Path kept = cache.resolve(scan.getFileName() + ".json");
    if (!Files.exists(kept)) {
      List<PageReport> reports = new ArrayList<>();
      steps.decode(
          Scan.of(scan.getFileName().toString(), Files.readAllBytes(scan)),
          page -> reports.add(steps.read(steps.clean(steps.prepare(page)))),
          reports::add);
      Files.write(kept, Json.write(reports));
    }
    return List.of(Json.read(Files.readAllBytes(kept), PageReport[].class));
  }
}
