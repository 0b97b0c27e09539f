package dev.scanwash.serve;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.CorrectionFiles;
import dev.scanwash.review.Corrected;
import dev.scanwash.review.FieldValues;
import dev.scanwash.review.Lessons;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Stores and undoes corrections. */
final class CorrectionRoutes {
  private final CorrectionFiles files;
  private final Lessons lessons;
  private final IOConsumer<Result> listener;

  /** Takes who is to hear of each stored result whose corrections have changed. */
  CorrectionRoutes(Lessons lessons, IOConsumer<Result> listener) {
    files = new CorrectionFiles(lessons.out());
    this.lessons = lessons;
    this.listener = listener;
  }

  /** It changes with the scan, its reading and its corrections, and not with a learnt shop. */
  static String eTag(Result stored) {
    return '"'
        + Sha256.of(
                Json.write(
                    Arrays.asList(stored.sha256(), stored.extractions(), stored.corrections())))
            .substring(0, 20)
        + '"';
  }

  void put(Exchange exchange, String id) throws IOException {
    JsonNode body = exchange.json();
    Map<String, @Nullable String> given = fields(body);
    JsonNode number = body.path("receipt");
    if (body.hasNonNull("receipt") && !number.isInt()) {
      throw new Problem(
          400, "The receipt cannot be " + number + "; give its number, counting from 1.");
    }
    String time = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    Result stored =
        edit(
            exchange, id, result -> with(result, correction(result, number.asInt(1), given, time)));
    exchange.with("ETag", eTag(stored)).send(200, corrected(stored));
  }

  void undo(Exchange exchange, String id) throws IOException {
    Result stored =
        edit(
            exchange,
            id,
            result -> {
              List<Correction> all = result.corrections();
              if (all == null) {
                throw new Problem(404, "The scan '" + id + "' has no correction to undo.");
              }
              return all.subList(0, all.size() - 1);
            });
    exchange.with("ETag", eTag(stored)).sendNothing();
  }

  Result corrected(Result stored) throws IOException {
    return Corrected.of(stored, lessons.shops().of(stored.tenant()));
  }

  /** One at a time, so that what is learnt follows the order of the corrections. */
  private synchronized Result edit(
      Exchange exchange, String id, Function<Result, List<Correction>> change) throws IOException {
    Result stored =
        files
            .edit(
                id,
                result -> {
                  checkUnchanged(exchange, result);
                  return change.apply(result);
                })
            .orElseThrow(() -> new Problem(404, "There is no result with the id '" + id + "'."));
    try {
      lessons.learnFrom(stored);
    } finally {
      listener.accept(stored);
    }
    return stored;
  }

  /** A proxy that compresses makes a tag weak, so that is passed over. */
  private static void checkUnchanged(Exchange exchange, Result stored) {
    if (exchange
        .header("If-Match")
        .filter(tags -> !tags.strip().equals("*") && !tags.contains(eTag(stored).replace("\"", "")))
        .isPresent()) {
      throw new Problem(
          412, "The scan or its correction has changed since you fetched it; fetch it again.");
    }
  }

  private static Map<String, @Nullable String> fields(JsonNode body) {
    if (!body.path("fields").isObject()) {
      throw new Problem(400, "The body needs an object 'fields', which may be empty.");
    }
    Map<String, @Nullable String> given = new TreeMap<>();
    for (Map.Entry<String, JsonNode> field : body.get("fields").properties()) {
      String name = field.getKey();
      JsonNode value = field.getValue();
      String text =
          value.isNull() ? null : value.isTextual() ? value.asText().strip() : value.toString();
      Optional<String> objection =
          FieldValues.objection(name, text)
              .or(
                  () ->
                      Optional.of(
                              "The " + name + " must be a string or null, and not " + value + ".")
                          .filter(unused -> !value.isNull() && !value.isTextual()));
      if (objection.isPresent()) {
        throw new Problem(400, objection.get());
      }
      given.put(name, text);
    }
    return given;
  }

  private Correction correction(
      Result stored, int receipt, Map<String, @Nullable String> given, String time) {
    List<Extraction> receipts = Corrected.receiptsOf(Uncheck.get(() -> corrected(stored)));
    if (receipt < 1 || receipt > receipts.size()) {
      throw new Problem(
          400,
          "The receipt cannot be " + receipt + ", because the scan holds " + receipts.size() + ".");
    }
    Map<String, Field> shown = receipts.get(receipt - 1).fields().byName();
    Map<String, @Nullable String> changed = new TreeMap<>(given);
    changed
        .entrySet()
        .removeIf(
            field ->
                FieldValues.isValueOf(shown.get(field.getKey()), field.getKey(), field.getValue()));
    Map<String, String> seen =
        shown.entrySet().stream()
            .collect(toMap(Map.Entry::getKey, field -> field.getValue().value()));
    return new Correction(Correction.FORMAT, stored.sha256(), time, receipt, changed, seen);
  }

  private static List<Correction> with(Result stored, Correction next) {
    return Stream.concat(
            Stream.ofNullable(stored.corrections()).flatMap(List::stream), Stream.of(next))
        .toList();
  }
}
