package dev.scanwash.report;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Filter;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Renaming;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tables and the report of an output folder from its catalog, in any number of
 * processes.
 */
public final class FolderViews {
  /** A browser must open the report, so it shows only the latest scans. The tables hold all. */
  private static final int MOST_SHOWN = 20_000;

  private static final int MOST_CHARACTERS = 15_000_000;

  private final Catalog catalog;
  private final BeamFolder out;
  private final boolean wanted;

  /** Takes whether the user wants them written. */
  public FolderViews(Catalog catalog, boolean wanted) {
    this.catalog = catalog;
    this.wanted = wanted;
    out = catalog.folder();
  }

  public Catalog catalog() {
    return catalog;
  }

  boolean areWanted() {
    return wanted;
  }

  /** Writes them if the catalog has changed since. */
  public void save() throws IOException {
    if (wanted && areStale()) {
      catalog.exclusively("views", "", () -> areStale() && write());
    }
  }

  /** Has the next save write them, if someone has deleted one. */
  void checkFiles() throws IOException {
    for (String name :
        List.of(
            OutputFolder.SUMMARY, OutputFolder.ITEMS, OutputFolder.WORKBOOK, OutputFolder.REPORT)) {
      if (wanted && !areStale() && out.size(name).isEmpty()) {
        catalog.update(records -> records.noteTabled(-1));
      }
    }
  }

  /** Leaves no copy of them that shows a row which has since been removed. */
  public void purge() throws IOException {
    catalog.exclusively(
        "views",
        "",
        () -> {
          if (areStale() && wanted) {
            write();
          } else if (areStale()) {
            IOConsumer.forEach(OutputFolder.VIEWS, out::delete);
          }
          out.purge(OutputFolder.VIEWS);
          return true;
        });
  }

  private boolean areStale() throws IOException {
    Records.State state = catalog.read(Records::state);
    return state.edits() != state.tabled();
  }

  private boolean write() throws IOException {
    new Renaming(catalog).finish();
    long edits =
        catalog.snapshot(
            records -> {
              var tables = new TableFiles(records, Filter.ALL);
              var totals = new Totals();
              out.store(
                  OutputFolder.SUMMARY, file -> TableFiles.csv(tables.summary(totals::add), file));
              out.store(OutputFolder.ITEMS, file -> tables.write(OutputFolder.ITEMS, file));
              out.store(OutputFolder.WORKBOOK, file -> tables.write(OutputFolder.WORKBOOK, file));
              ReviewCounts reviews = ReviewCounts.in(records, null);
              out.store(OutputFolder.REPORT, report(records, totals, reviews)::writeTo);
              if (reviews.all().isEmpty()) {
                out.delete(OutputFolder.REVIEWS);
              } else {
                out.store(OutputFolder.REVIEWS, file -> file.write(reviews.lines()));
              }
              return records.state().edits();
            });
    out.flush(OutputFolder.REVIEWS);
    catalog.update(records -> records.noteTabled(edits));
    return true;
  }

  private static Report report(Records records, Totals totals, ReviewCounts reviews) {
    List<Report.Entry> cards = latest(records);
    List<String> notes = new ArrayList<>(List.of(totals.sentence()));
    if (cards.size() < totals.count()) {
      notes.add("The latest " + cards.size() + " are shown here, and the tables hold them all.");
    }
    List<Report.Chart> charts = new ArrayList<>();
    if (cards.stream().anyMatch(card -> card.cer() != null)) {
      charts.add(
          Report.Chart.histogram(
              "Scans by character error rate (%)", values(cards, Report.Entry::cer), 50));
    }
    charts.add(
        Report.Chart.histogram(
            "Scans by the engine's confidence, which is not accuracy",
            values(cards, Report.Entry::confidence),
            100));
    return new Report("Scans", notes, reviews.table(), charts, cards);
  }

  private static List<Report.Entry> latest(Records records) {
    List<Report.Entry> cards = new ArrayList<>();
    try (Stream<OutcomeRow> rows = records.search(Filter.ALL).latestFirst()) {
      long characters = 0;
      for (Iterator<OutcomeRow> rest = rows.iterator();
          rest.hasNext() && cards.size() < MOST_SHOWN && characters < MOST_CHARACTERS; ) {
        OutcomeRow row = rest.next();
        Report.Entry card =
            row.shown() == null
                ? Report.Entry.of(requireNonNull(row.reject()))
                : Report.Entry.of(row.shown());
        cards.add(card);
        characters += card.text().length();
      }
    }
    cards.sort(comparing(Report.Entry::id));
    return cards;
  }

  private static DoubleStream values(
      List<Report.Entry> cards, Function<Report.Entry, @Nullable Double> figure) {
    return cards.stream().map(figure).filter(Objects::nonNull).mapToDouble(Double::doubleValue);
  }
}
