package dev.scanwash.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.scanwash.catalog.Filter;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.output.PrintedTime;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of summary.csv and items.csv. New columns come at the end, before those of metadata. */
final class Tables {
  private static final List<String> FIELDS =
      List.of("merchant", "date", "time", "currency", "subtotal", "tax", "tip", "total");

  private static final List<Object> SUMMARY =
      row(
          List.of(
              "id",
              "status",
              "pages",
              "confidence",
              "cer",
              "wordAccuracy",
              "wordF1",
              "model",
              "message",
              "receipt"),
          FIELDS,
          List.of("review", "reasons", "sha256", "replacedBy"),
          List.of("country", "taxId", "taxes", "doubts", "duplicateOf", "reviewed", "tenant"),
          List.of("kind", "number", "category"));
  static final List<Object> ITEMS = List.of("id", "receipt", "description", "quantity", "amount");

  private Tables() {}

  static List<Object> heading(List<String> metadata) {
    return row(SUMMARY, metadata.stream().map(name -> "meta." + name).toList());
  }

  /**
   * A row for each receipt of an outcome that a filter takes.
   *
   * @param metadata the names that have a column
   */
  static List<List<Object>> summary(OutcomeRow outcome, Filter filter, List<String> metadata) {
    Result shown = outcome.shown();
    List<String> values =
        metadata.stream().map(name -> outcome.metadata().getOrDefault(name, "")).toList();
    return (shown == null ? summary(requireNonNull(outcome.reject())) : summary(shown, filter))
        .stream()
            .map(
                cells -> row(cells, Collections.nCopies(SUMMARY.size() - cells.size(), ""), values))
            .toList();
  }

  private static List<List<Object>> summary(Result result, Filter filter) {
    Result.Metrics metrics = result.metrics();
    List<Object> scan =
        row(
            List.of(result.stem(), "read", result.pages().size(), result.confidence()),
            metrics == null
                ? List.of("", "", "")
                : List.of(metrics.cer(), metrics.wordAccuracy(), metrics.wordF1()),
            List.of(result.model(), message(result)));
    List<Object> checksums = List.of(result.sha256(), replacedBy(result).orElse(""));
    String tenant = requireNonNullElse(result.tenant(), "");
    List<Extraction> receipts = result.extractions();
    return receipts.isEmpty()
        ? List.of(padded(scan, checksums, result.duplicateOf(), result.tenant()))
        : IntStream.range(0, receipts.size())
            .filter(i -> filter.takes(receipts.get(i)))
            .mapToObj(
                i -> {
                  Extraction found = receipts.get(i);
                  Map<String, Field> fields = found.fields().byName();
                  return row(
                      scan,
                      List.of(i + 1),
                      FIELDS.stream().map(name -> cell(name, fields.get(name))).toList(),
                      List.of(found.review(), String.join(" ", found.reasons())),
                      checksums,
                      List.of(
                          cell("country", fields.get("country")),
                          cell("taxId", fields.get("taxId")),
                          taxes(found.fields()),
                          String.join(", ", found.doubts()),
                          requireNonNullElse(found.duplicateOf(), ""),
                          reviewed(result, i + 1),
                          tenant,
                          cell("kind", fields.get("kind")),
                          cell("number", fields.get("number"))));
                })
            .toList();
  }

  private static List<List<Object>> summary(Reject reject) {
    return List.of(
        padded(
            List.of(reject.id(), reject.code(), "", "", "", "", "", "", reject.message()),
            List.of(requireNonNullElse(reject.sha256(), ""), ""),
            null,
            reject.tenant()));
  }

  static List<List<Object>> items(Result result, Filter filter) {
    List<Extraction> receipts = result.extractions();
    return IntStream.range(0, receipts.size())
        .filter(i -> filter.takes(receipts.get(i)))
        .boxed()
        .flatMap(
            i ->
                Stream.ofNullable(receipts.get(i).fields().items())
                    .flatMap(List::stream)
                    .map(
                        item ->
                            List.of(
                                result.stem(),
                                i + 1,
                                item.description().value(),
                                cell("quantity", item.quantity()),
                                cell("amount", item.amount()))))
        .toList();
  }

  /**
   * An amount is a number, so that a spreadsheet adds it up and a refund is not taken for a
   * formula.
   */
  private static Object cell(String column, @Nullable Field field) {
    if (field == null) {
      return "";
    }
    return switch (column) {
      case "merchant", "currency", "country", "taxId", "kind", "number" -> field.value();
      case "date" -> LocalDate.parse(field.value());
      case "time" -> new PrintedTime(field.value());
      default -> new BigDecimal(field.value());
    };
  }

  /** Such as "7% 1.21, 19% 0.91". */
  private static String taxes(Fields fields) {
    return Stream.ofNullable(fields.taxes())
        .flatMap(List::stream)
        .map(tax -> tax.rate().value() + "% " + tax.amount().value())
        .collect(joining(", "));
  }

  /** When a person last approved a receipt. */
  private static String reviewed(Result result, int receipt) {
    return result.allCorrections().stream()
        .filter(correction -> correction.receipt() == receipt)
        .map(Correction::time)
        .reduce("", (earlier, later) -> later);
  }

  private static String message(Result result) {
    return Stream.concat(
            replacedBy(result)
                .map(later -> "A later scan has taken the name " + result.id() + ".")
                .stream(),
            Stream.ofNullable(result.badPages()).flatMap(List::stream).map(Result.BadPage::message))
        .collect(joining(" "));
  }

  private static Optional<String> replacedBy(Result result) {
    return Optional.ofNullable(result.filing()).map(Filing::replacedBy);
  }

  /** A row without fields. */
  private static List<Object> padded(
      List<Object> scan,
      List<Object> checksums,
      @Nullable String duplicateOf,
      @Nullable String tenant) {
    int first = SUMMARY.indexOf("sha256");
    return row(
        scan,
        Collections.nCopies(first - scan.size(), ""),
        checksums,
        Collections.nCopies(SUMMARY.indexOf("duplicateOf") - first - checksums.size(), ""),
        List.of(requireNonNullElse(duplicateOf, ""), "", requireNonNullElse(tenant, "")));
  }

  private static List<Object> row(List<?>... parts) {
    return Arrays.stream(parts).<Object>flatMap(List::stream).toList();
  }
}
