package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.output.ScanFiles;
import dev.scanwash.review.Corrected;
import dev.scanwash.review.FieldValues;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores and undoes corrections. Each is one transaction, and all else follows from the outbox. */
record CorrectionRoutes(Catalog catalog, OutboxWorker outbox) {
  void put(Exchange exchange, String id) throws IOException {
    JsonNode body = exchange.json("fields", "receipt");
    Map<String, @Nullable String> given = fields(body);
    JsonNode number = body.path("receipt");
    if (body.hasNonNull("receipt") && !number.isInt()) {
      throw new Problem(
          400, "The receipt cannot be " + number + "; give its number, counting from 1.");
    }
    // The words are fetched first, so that nothing can fail once the correction is stored.
    OutcomeRow before = catalog.read(records -> result(records, exchange, id));
    Result whole =
        new ScanFiles(catalog.folder(), before.stem()).withWords(requireNonNull(before.stored()));
    OutcomeRow row =
        edit(
            exchange,
            id,
            (records, stored) ->
                with(
                    stored,
                    correction(
                        records.decisions().show(stored),
                        number.asInt(1),
                        given,
                        exchange.caller()),
                    given.keySet()));
    Result shown = requireNonNull(row.shown());
    exchange.send(200, shown.sha256().equals(whole.sha256()) ? shown.withWordsOf(whole) : shown);
  }

  void undo(Exchange exchange, String id) throws IOException {
    Optional<Integer> receipt = exchange.parameters().count("receipt");
    edit(
        exchange,
        id,
        (records, stored) -> {
          List<Correction> all = new ArrayList<>(stored.allCorrections());
          all.remove(
              IntStream.range(0, all.size())
                  .filter(i -> receipt.map(number -> number == all.get(i).receipt()).orElse(true))
                  .max()
                  .orElseThrow(
                      () ->
                          new Problem(
                              404,
                              receipt.map(number -> "Receipt " + number + " of").orElse("The scan")
                                  + " '"
                                  + id
                                  + "' has no correction to undo.")));
          return all;
        });
    exchange.sendNothing();
  }

  private static OutcomeRow result(Records records, Exchange exchange, String id) {
    return records
        .outcomes()
        .result(id)
        .filter(row -> row.isVisibleTo(exchange.caller().tenant()))
        .orElseThrow(() -> new Problem(404, "There is no result with the id '" + id + "'."));
  }

  private OutcomeRow edit(
      Exchange exchange, String id, BiFunction<Records, Result, List<Correction>> change)
      throws IOException {
    OutcomeRow changed =
        catalog.write(
            records -> {
              OutcomeRow row = result(records, exchange, id);
              new Preconditions(exchange).check(row);
              Result stored = requireNonNull(row.stored());
              List<Correction> all = change.apply(records, stored);
              return all.equals(stored.allCorrections())
                  ? row
                  : records.decisions().correct(row, all);
            });
    outbox.follow(changed.id());
    exchange.with("ETag", Preconditions.eTag(changed));
    return changed;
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

  private static Correction correction(
      Result shown, int receipt, Map<String, @Nullable String> given, Caller caller) {
    List<Extraction> receipts = Corrected.receiptsOf(shown);
    if (receipt < 1 || receipt > receipts.size()) {
      throw new Problem(
          400,
          "The receipt cannot be " + receipt + ", because the scan holds " + receipts.size() + ".");
    }
    Map<String, Field> row = receipts.get(receipt - 1).fields().byName();
    Map<String, @Nullable String> changed = new TreeMap<>(given);
    changed
        .entrySet()
        .removeIf(
            field ->
                FieldValues.isValueOf(row.get(field.getKey()), field.getKey(), field.getValue()));
    Map<String, String> seen =
        row.entrySet().stream()
            .collect(toMap(Map.Entry::getKey, field -> field.getValue().value()));
    String time = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    return new Correction(
        Correction.FORMAT,
        shown.sha256(),
        time,
        receipt,
        changed,
        seen,
        caller.name(),
        Correction.Place.in(shown).get(receipt - 1));
  }

  /** A client that has lost an answer sends its correction again, and that adds no second one. */
  private static List<Correction> with(Result stored, Correction next, Set<String> given) {
    List<Correction> all = stored.allCorrections();
    boolean isRepeat =
        next.fields().isEmpty()
            && all.stream()
                .reduce((earlier, later) -> later)
                .filter(
                    last ->
                        last.receipt() == next.receipt()
                            && Objects.equals(last.by(), next.by())
                            && given.containsAll(last.fields().keySet()))
                .isPresent();
    return isRepeat ? all : Stream.concat(all.stream(), Stream.of(next)).toList();
  }
}
