package dev.scanwash.report;

import static java.util.Comparator.comparing;

import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Spreadsheet;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.output.Workbook;
import dev.scanwash.output.index.Index;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.review.LearntShops;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables and the report of an output folder, which are views of its index. */
final class FolderViews {
  /** A browser must open the report, so it shows only the latest scans. The tables hold all. */
  private static final int MOST_SHOWN = 20_000;

  private static final int MOST_CHARACTERS = 30_000_000;

  /** Twice what an outcome's rows take while they are written, so that half the heap stays free. */
  private static final int HEAP_AN_OUTCOME = 6 << 10;

  private static final String REVIEWS = "metrics/reviews.ndjson";

  private final BeamFolder out;
  private final long room;
  private final LearntShops learnt;
  private LearntShops.All shops;
  private Index index;

  /** By the name of the outcome's file, as are the entries that are shown. */
  private final Map<String, Rows> rows = new HashMap<>();

  private final Map<String, Report.Entry> shown = new LinkedHashMap<>();
  private final List<String> news = new ArrayList<>();
  private long characters;
  private boolean unsaved = true;
  private boolean overflowed;

  /** What an outcome adds to the tables and the totals. */
  private record Rows(
      String id,
      boolean rejected,
      @Nullable Tally tally,
      List<List<Object>> summary,
      List<List<Object>> items,
      List<ReviewCounts.Count> reviews) {}

  /**
   * Reads the index.
   *
   * @param heap in bytes. Tables that outgrow it are given up, so that they never stop a stream.
   */
  FolderViews(BeamFolder out, long heap) throws IOException {
    this.out = out;
    room = heap / HEAP_AN_OUTCOME;
    learnt = new LearntShops(out);
    shops = learnt.all();
    index = new Index(out, this::take);
    index.repair(new StoredOutcomes(out));
    news.clear();
  }

  private void take(IndexEntry entry) {
    boolean known = rows.remove(entry.file()) != null;
    hide(entry.file());
    unsaved = true;
    Result stored = entry.result();
    Reject reject = entry.reject();
    if (stored != null) {
      Result result = shops.correct(stored);
      String id = StoredOutcomes.stem(result);
      Tally tally = result.metrics() == null ? null : result.metrics().counts();
      keep(
          entry,
          new Rows(
              id,
              false,
              tally,
              Tables.summary(result),
              Tables.items(result),
              ReviewCounts.of(stored)),
          Report.Entry.of(result));
      if (!known && !id.equals(result.id())) {
        news.add(
            "A later scan has taken the name of an earlier one, which is kept as "
                + out.locate(entry.file()));
      }
    } else if (reject != null) {
      keep(
          entry,
          new Rows(reject.id(), true, null, Tables.summary(reject), List.of(), List.of()),
          Report.Entry.of(reject));
    }
  }

  private void keep(IndexEntry entry, Rows added, Report.Entry card) {
    overflowed |= rows.size() >= room;
    if (overflowed) {
      rows.clear();
    } else {
      rows.put(entry.file(), added);
    }
    shown.put(entry.file(), card);
    characters += card.text().length();
    while (shown.size() > MOST_SHOWN || (characters > MOST_CHARACTERS && shown.size() > 1)) {
      hide(shown.keySet().iterator().next());
    }
  }

  private void hide(String file) {
    Report.Entry card = shown.remove(file);
    characters -= card == null ? 0 : card.text().length();
  }

  /** Writes them if anything is new, and gives the lines that the user should see. */
  List<String> save() throws IOException {
    index.catchUp();
    applyShops();
    if (unsaved) {
      report().writeTo(out);
      if (overflowed) {
        news.add(shortage());
      } else {
        writeTables();
      }
      unsaved = false;
    }
    List<String> lines = List.copyOf(news);
    news.clear();
    return lines;
  }

  /** A shop's new name reaches all of its rows, so they are made again. */
  private void applyShops() throws IOException {
    LearntShops.All now = learnt.all();
    if (!now.equals(shops)) {
      List<String> said = List.copyOf(news);
      shops = now;
      rows.clear();
      shown.clear();
      characters = 0;
      index = new Index(out, this::take);
      index.catchUp();
      news.clear();
      news.addAll(said);
    }
  }

  ReviewCounts reviews() {
    var counts = new ReviewCounts();
    rows.values().forEach(each -> each.reviews().forEach(counts::add));
    return counts;
  }

  /** Whether the tables are out of date, for want of memory. */
  Optional<String> shortfall() {
    return overflowed ? Optional.of(shortage()) : Optional.empty();
  }

  private void writeTables() throws IOException {
    List<Rows> sorted =
        rows.values().stream().sorted(comparing(Rows::id).thenComparing(Rows::rejected)).toList();
    Iterable<List<Object>> summary = table(Tables.SUMMARY, sorted, Rows::summary);
    Iterable<List<Object>> items = table(Tables.ITEMS, sorted, Rows::items);
    byte[] reviews = reviews().lines();
    if (reviews.length > 0) {
      out.write(REVIEWS, reviews);
    } else {
      out.delete(REVIEWS);
    }
    out.write(OutputFolder.SUMMARY, Spreadsheet.csv(summary));
    out.write(OutputFolder.ITEMS, Spreadsheet.csv(items));
    out.write(
        OutputFolder.WORKBOOK,
        Workbook.xlsx(
            List.of(new Workbook.Sheet("summary", summary), new Workbook.Sheet("items", items))));
  }

  private String shortage() {
    return "The tables are out of date, because Java's heap has room for only "
        + room
        + " outcomes; give it more with JAVA_OPTS=-Xmx, or move old results away.";
  }

  private static Iterable<List<Object>> table(
      List<Object> heading, List<Rows> outcomes, Function<Rows, List<List<Object>>> part) {
    return () ->
        Stream.concat(Stream.of(List.of(heading)), outcomes.stream().map(part))
            .flatMap(List::stream)
            .iterator();
  }

  private Report report() {
    List<Report.Entry> cards = shown.values().stream().sorted(comparing(Report.Entry::id)).toList();
    var totals = new Totals();
    rows.values().forEach(each -> totals.add(each.rejected(), each.tally()));
    List<String> notes = new ArrayList<>(List.of(overflowed ? shortage() : totals.sentence()));
    if (cards.size() < rows.size()) {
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
    return new Report("Scans", notes, reviews().table(), charts, cards);
  }

  private static DoubleStream values(
      List<Report.Entry> cards, Function<Report.Entry, @Nullable Double> figure) {
    return cards.stream().map(figure).filter(Objects::nonNull).mapToDouble(Double::doubleValue);
  }
}
