package dev.scanwash.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.review.Corrected;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Writes outcomes' rows, and keeps their receipts and the counts in step with them. */
record OutcomeWriter(Handle sql) {
  private static final List<String> COLUMNS =
      List.of(
          "name",
          "rejected",
          "id",
          "sha256",
          "tenant",
          "state",
          "corrected",
          "model",
          "arrival",
          "filed",
          "day",
          "total",
          "merchant",
          "stem",
          "terms",
          "body",
          "shown");
  private static final String VALUES =
      COLUMNS.stream().map(name -> ":" + name).collect(joining(", ", "(", ")"));
  private static final String NAMES = COLUMNS.stream().collect(joining(", ", "(", ")"));
  private static final int SORTED_CHARACTERS = 60;

  /**
   * Writes a row, in the place of an old one if there is one.
   *
   * @param arrival in milliseconds since 1970
   */
  void write(@Nullable OutcomeRow old, OutcomeRow row, long arrival) {
    long edit = nextEdit();
    var counts = new Counts(sql);
    if (old != null) {
      counts.add(old, -1, edit);
      sql.execute("delete from receipts where outcome = ?", old.seq());
    }
    Query write =
        old == null
            ? sql.createQuery(
                "insert into outcomes " + NAMES + " values " + VALUES + " returning seq")
            : sql.createQuery(
                    "update outcomes set "
                        + NAMES
                        + " = "
                        + VALUES
                        + " where seq = :seq returning seq")
                .bind("seq", old.seq());
    write
        .bind("name", Columns.key(row.name()))
        .bind("id", Columns.key(row.id()))
        .bind("tenant", Columns.tenant(row.tenant()))
        .bind("state", row.state().column())
        .bind("arrival", arrival)
        .bind("filed", old != null && old.stem().equals(row.stem()) ? 0 : edit)
        .bind("stem", row.stem());
    Result shown = row.shown();
    if (shown == null) {
      bind(write, requireNonNull(row.reject()));
    } else {
      bind(write, requireNonNull(row.stored()), shown);
    }
    long seq = write.mapTo(long.class).one();
    if (shown != null) {
      writeReceipts(seq, shown);
    }
    counts.add(row, 1, edit);
    if (old != null) {
      counts.dropUnusedNames(old);
    }
  }

  private static void bind(Query write, Reject reject) {
    bind(write, Fields.NONE)
        .bind("rejected", 1)
        .bind("sha256", requireNonNullElse(reject.sha256(), ""))
        .bind("corrected", 0)
        .bind("model", "")
        .bind("terms", Terms.of(reject))
        .bind("body", Columns.json(reject))
        .bind("shown", (String) null);
  }

  private static void bind(Query write, Result stored, Result shown) {
    bind(write, requireNonNullElse(shown.fields(), Fields.NONE))
        .bind("rejected", 0)
        .bind("sha256", stored.sha256())
        .bind("corrected", stored.corrections() == null ? 0 : 1)
        .bind("model", stored.model())
        .bind("terms", Terms.of(stored, shown))
        .bind("body", Columns.json(stored))
        .bind("shown", shown.equals(stored) ? null : Columns.json(shown));
  }

  /** What a receipt lacks sorts first. */
  private static Query bind(Query write, Fields first) {
    String merchant =
        StringUtils.stripAccents(value(first.merchant()).orElse("")).toUpperCase(Locale.ROOT);
    return write
        .bind("day", value(first.date()).orElse(""))
        .bind("total", total(first).orElse(Long.MIN_VALUE))
        .bind("merchant", Columns.key(StringUtils.left(merchant, SORTED_CHARACTERS)));
  }

  private void writeReceipts(long seq, Result shown) {
    int number = 0;
    for (Extraction receipt : Corrected.receiptsOf(shown)) {
      Fields fields = receipt.fields();
      sql.createUpdate("insert into receipts values (?, ?, ?, ?, ?, ?)")
          .bind(0, seq)
          .bind(1, ++number)
          .bind(2, value(fields.date()).orElse(null))
          .bind(3, total(fields).orElse(null))
          .bind(4, Terms.joined(Terms.merchant(value(fields.merchant()).orElse(""))))
          .bind(5, receipt.duplicateOf() == null ? null : Columns.key(receipt.duplicateOf()))
          .execute();
    }
  }

  private static Optional<String> value(@Nullable Field field) {
    return Optional.ofNullable(field).map(Field::value);
  }

  private static Optional<Long> total(Fields fields) {
    return value(fields.total()).map(BigDecimal::new).map(Columns::thousandths);
  }

  void delete(OutcomeRow row) {
    var counts = new Counts(sql);
    counts.add(row, -1, nextEdit());
    counts.dropUnusedNames(row);
    sql.execute("delete from outcomes where seq = ?", row.seq());
  }

  private long nextEdit() {
    return sql.select("update catalog set edits = edits + 1 returning edits")
        .mapTo(long.class)
        .one();
  }
}
