package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Filter;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Renaming;
import dev.scanwash.catalog.Search;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.model.core.Json;
import dev.scanwash.report.ReviewCounts;
import dev.scanwash.report.TableFiles;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.Spool;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Finds scans, and gives them as a list, as tables, as a feed of changes, or as counts. */
record ListRoutes(Catalog catalog) {
  static final List<String> FILTERS =
      List.of(
          "q",
          "from",
          "to",
          "merchant",
          "min",
          "max",
          "tenant",
          "review",
          "rejected",
          Parameters.META);

  private static final int USUAL_LIMIT = 100;
  private static final int GREATEST_LIMIT = 1000;

  /**
   * A scan in a list, with the values of its first receipt.
   *
   * @param status {@code read}, or the code of its reject
   * @param message why it was rejected, or why it needs review
   */
  record Listed(
      String id,
      String status,
      @Nullable Boolean review,
      @Nullable String merchant,
      @Nullable String total,
      @Nullable String currency,
      @Nullable String date,
      @Nullable String message,
      @Nullable String tenant,
      @Nullable Map<String, String> metadata) {
    static Listed of(OutcomeRow row) {
      Result result = row.shown();
      if (result == null) {
        Reject reject = requireNonNull(row.reject());
        return new Listed(
            reject.id(),
            reject.code(),
            null,
            null,
            null,
            null,
            null,
            reject.message(),
            reject.tenant(),
            reject.metadata());
      }
      Fields fields = requireNonNullElse(result.fields(), Fields.NONE);
      String reason =
          Stream.ofNullable(result.reasons()).flatMap(List::stream).findFirst().orElse(null);
      return new Listed(
          row.name(),
          "read",
          result.needsReview(),
          value(fields.merchant()),
          value(fields.total()),
          value(fields.currency()),
          value(fields.date()),
          reason,
          result.tenant(),
          result.metadata());
    }

    private static @Nullable String value(@Nullable Field field) {
      return field == null ? null : field.value();
    }
  }

  /** Some scans, and what to give as {@code after} for the next ones; null at the end. */
  record Listing(
      List<Listed> scans,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next,
      Map<String, Long> counts) {}

  /** What {@code next} holds. It fits only a list that is sorted alike. */
  record Next(String sort, Search.Cursor cursor) {
    String encode() {
      return Base64.getUrlEncoder().withoutPadding().encodeToString(Json.write(this));
    }

    static Search.Cursor decode(String text, String sort) {
      Next next = Uncheck.get(() -> Json.read(Base64.getUrlDecoder().decode(text), Next.class));
      if (!sort.equals(next.sort) || next.cursor == null || !next.cursor.fits(orderOf(sort))) {
        throw new IllegalArgumentException();
      }
      return next.cursor;
    }
  }

  private static Search.Order orderOf(String sort) {
    return Search.Order.valueOf(Strings.CS.removeStart(sort, "-").toUpperCase(Locale.ROOT));
  }

  void list(Exchange exchange) throws IOException {
    Parameters parameters = exchange.parameters();
    Filter filter = filter(exchange);
    String sort =
        parameters
            .parsed(
                "sort",
                "-?(id|date|total|merchant|arrival)",
                "id, date, total, merchant or arrival, with a minus before it for the reverse",
                text -> text)
            .orElse("id");
    Optional<Search.Cursor> after =
        parameters.parsed(
            "after",
            ".*",
            "the 'next' of an earlier list with the same sort",
            text -> Next.decode(text, sort));
    int limit = limit(parameters);
    exchange.send(
        200,
        catalog.snapshot(
            records -> {
              Search.Page page =
                  records.search(filter).page(orderOf(sort), sort.startsWith("-"), after, limit);
              Map<String, Long> counts = new TreeMap<>(records.counts().of(filter.tenant()));
              counts.put("waiting", records.uploads().count(filter.tenant()));
              return new Listing(
                  page.rows().stream().map(Listed::of).toList(),
                  page.next().map(cursor -> new Next(sort, cursor).encode()).orElse(null),
                  counts);
            }));
  }

  private static int limit(Parameters parameters) {
    return Math.min(GREATEST_LIMIT, parameters.count("limit").orElse(USUAL_LIMIT));
  }

  private static Filter filter(Exchange exchange) {
    Parameters parameters = exchange.parameters();
    Filter.State state =
        parameters.flag("rejected").orElse(false)
            ? Filter.State.REJECTED
            : parameters
                .flag("review")
                .map(review -> review ? Filter.State.REVIEW : Filter.State.PASSED)
                .orElse(null);
    return new Filter(
        UploadRoutes.tenant(exchange),
        state,
        parameters.text("q"),
        parameters.text("merchant"),
        parameters.day("from"),
        parameters.day("to"),
        parameters.amount("min"),
        parameters.amount("max"),
        parameters.metadata());
  }

  /** It is written out before it is sent, so that a slow client does not hold the catalog. */
  void table(Exchange exchange, String name) throws IOException {
    if (!TableFiles.NAMES.contains(name)) {
      throw new Problem(404, "The tables are " + String.join(", ", TableFiles.NAMES) + ".");
    }
    Filter filter = filter(exchange);
    new Renaming(catalog).finish();
    try (Spool table =
        catalog.snapshot(
            records -> Spool.of(file -> new TableFiles(records, filter).write(name, file)))) {
      exchange.attach(name, Assets.typeOf(name), table.length(), table.open());
    }
  }

  void changes(Exchange exchange) throws IOException {
    long after =
        exchange
            .parameters()
            .parsed("after", "\\d{1,18}", "the 'next' of an earlier answer", Long::valueOf)
            .orElse(0L);
    int limit =
        Math.min(GREATEST_LIMIT, exchange.parameters().count("limit").orElse(GREATEST_LIMIT));
    exchange.send(
        200,
        catalog.read(records -> records.changes().after(after, exchange.caller().tenant(), limit)));
  }

  void metrics(Exchange exchange) throws IOException {
    exchange.send(
        200,
        Map.of(
            "reviews",
            catalog
                .snapshot(records -> ReviewCounts.in(records, exchange.caller().tenant()))
                .all()));
  }
}
