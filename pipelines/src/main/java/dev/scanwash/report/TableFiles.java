package dev.scanwash.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.catalog.Filter;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Spreadsheet;
import dev.scanwash.output.Workbook;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/** The tables of the outcomes that pass a filter, streamed from the catalog. */
public record TableFiles(Records records, Filter filter) {
  public static final List<String> NAMES =
      List.of(OutputFolder.WORKBOOK, OutputFolder.SUMMARY, OutputFolder.ITEMS);

  /** Senders may make up names without end, so only the first ones get a column. */
  private static final int MOST_METADATA = 50;

  /** Takes one of the {@link #NAMES}. */
  public void write(String name, OutputStream file) throws IOException {
    switch (name) {
      case OutputFolder.SUMMARY -> csv(summary(outcome -> {}), file);
      case OutputFolder.ITEMS -> csv(items(), file);
      default -> {
        try (Stream<List<Object>> summary = summary(outcome -> {});
            Stream<List<Object>> items = items()) {
          Workbook.xlsx(
              List.of(
                  new Workbook.Sheet("summary", summary.iterator()),
                  new Workbook.Sheet("items", items.iterator())),
              file);
        }
      }
    }
  }

  /** Shows each outcome to a listener on the way. */
  Stream<List<Object>> summary(Consumer<OutcomeRow> listener) {
    List<String> metadata = records.counts().metadataNames(filter.tenant(), MOST_METADATA);
    return table(
        Tables.heading(metadata),
        outcome -> {
          listener.accept(outcome);
          return Tables.summary(outcome, filter, metadata);
        });
  }

  private Stream<List<Object>> items() {
    return table(
        Tables.ITEMS,
        outcome -> outcome.shown() == null ? List.of() : Tables.items(outcome.shown(), filter));
  }

  /** A stream that is concatenated would be read whole before its iterator gave a row. */
  private Stream<List<Object>> table(
      List<Object> heading, Function<OutcomeRow, List<List<Object>>> rowsOf) {
    Stream<OutcomeRow> outcomes = records.search(filter).byId();
    Iterator<OutcomeRow> rest = outcomes.iterator();
    Stream<List<List<Object>>> parts =
        Stream.iterate(
                Optional.of(List.of(heading)),
                Optional::isPresent,
                last -> rest.hasNext() ? Optional.of(rowsOf.apply(rest.next())) : Optional.empty())
            .map(Optional::orElseThrow);
    return parts.flatMap(List::stream).onClose(outcomes::close);
  }

  static void csv(Stream<List<Object>> table, OutputStream file) throws IOException {
    try (table) {
      Writer text = new BufferedWriter(new OutputStreamWriter(file, UTF_8));
      IOConsumer.forEach(table, Spreadsheet.csv(text));
      text.flush();
    }
  }
}
