package dev.scanwash.reread;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.batch.ThreadPool;
import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Fields;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One run of {@code reread}. A run that was stopped goes on when it is repeated. */
public final class Rereading {
  /** Scans wait in memory until they have so many bytes together. */
  private static final long BATCH_BYTES = 64 << 20;

  private static final int PAGE = 500;

  private final Settings settings;
  private final ThreadPool pool;
  private final PrintStream terminal;
  private final Catalog catalog;

  /** The stems of the results that are still to be found, by their id and checksum. */
  private final Map<List<String>, String> wanted = new HashMap<>();

  private final List<Map.Entry<String, Scan>> batch = new ArrayList<>();
  private int read;
  private int changed;
  private int rejected;

  public Rereading(Settings settings, Catalog catalog, ThreadPool pool, PrintStream terminal) {
    this.settings = settings;
    this.pool = pool;
    this.terminal = terminal;
    this.catalog = catalog;
  }

  /** Says whether every result of a model has been read again. */
  public boolean run(String model, Source source) throws Exception {
    List<OutcomeRow> rows = catalog.read(records -> records.outcomes().after(0, model, PAGE));
    while (!rows.isEmpty()) {
      rows.forEach(
          row -> wanted.put(List.of(row.id(), requireNonNull(row.stored()).sha256()), row.stem()));
      long last = rows.get(rows.size() - 1).seq();
      rows = catalog.read(records -> records.outcomes().after(last, model, PAGE));
    }
    if (wanted.isEmpty()) {
      throw new ScanwashException(
          "No result in "
              + catalog.folder()
              + " is of the model "
              + model
              + "; see the model column of summary.csv.");
    }
    source.forEach(wanted.keySet().stream().map(scan -> scan.get(0)).collect(toSet()), this::take);
    flush();
    new TreeSet<>(wanted.values())
        .forEach(stem -> terminal.println(Terminal.safe(stem) + ": its bytes were not found"));
    terminal.printf(
        Locale.ROOT,
        "%d read again with %s, of which %d changed; %d rejected, and %d not found.%n",
        read,
        settings.cleanerNow().name(),
        changed,
        rejected,
        wanted.size());
    return rejected == 0 && wanted.isEmpty();
  }

  private void take(Scan scan) throws Exception {
    String stem = wanted.remove(List.of(scan.scanInfo().id(), Sha256.of(scan.content())));
    if (stem != null) {
      batch.add(Map.entry(stem, scan));
    }
    if (batch.stream().mapToLong(waiting -> waiting.getValue().content().length).sum()
        > BATCH_BYTES) {
      flush();
    }
  }

  private void flush() throws Exception {
    pool.forEach(
        batch,
        () -> new ScanReader(settings),
        (reader, waiting) -> reread(reader, waiting.getKey(), waiting.getValue()));
    batch.clear();
  }

  private void reread(ScanReader reader, String stem, Scan scan) throws IOException {
    String sha256 = Sha256.of(scan.content());
    Optional<Result> before = shown(scan.scanInfo().id(), sha256);
    if (before.isPresent()) { // It may have been forgotten meanwhile.
      Reject reject = reader.readAgain(inPlaceOf(before.get(), scan)).reject();
      report(
          stem,
          reject,
          changes(before.get(), shown(scan.scanInfo().id(), sha256).orElse(before.get())));
    }
  }

  private Optional<Result> shown(String id, String sha256) throws IOException {
    return catalog.read(records -> records.outcomes().result(id, sha256)).map(OutcomeRow::shown);
  }

  /** It keeps the old one's time of arrival, so that no name passes to another scan. */
  private Scan inPlaceOf(Result old, Scan scan) {
    Filing filing = old.arrival();
    var origin =
        new Origin(
            "",
            0,
            filing.offset(),
            Sha256.of(
                    String.join(
                        " ", old.id(), old.sha256(), old.delivery(), settings.cleanerNow().name()))
                .substring(0, 20),
            Math.max(0, filing.time()),
            0);
    ScanInfo info = ScanInfo.of(old.id(), old.truth(), scan.scanInfo().lang(), origin);
    return new Scan(
        info.withLocale(scan.scanInfo().locale())
            .withMetadata(new Metadata(old.tenant(), old.metadata())),
        scan.content(),
        null);
  }

  private static List<String> changes(Result before, Result after) {
    List<Extraction> old = before.extractions();
    List<Extraction> now = after.extractions();
    if (old.size() != now.size()) {
      return List.of("receipts " + Terminal.change("" + old.size(), "" + now.size()));
    }
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      Map<String, String> was = cells(old.get(i));
      String receipt = old.size() > 1 ? "receipt " + (i + 1) + " " : "";
      cells(now.get(i))
          .forEach(
              (name, value) -> {
                if (!value.equals(was.get(name))) {
                  changes.add(
                      receipt + name + " " + Terminal.change(was.getOrDefault(name, ""), value));
                }
              });
    }
    return changes;
  }

  private static Map<String, String> cells(Extraction row) {
    Map<String, String> cells = new LinkedHashMap<>();
    Fields.NAMES.forEach(name -> cells.put(name, ""));
    row.fields().byName().forEach((name, field) -> cells.put(name, field.value()));
    cells.put("review", "" + row.review());
    return cells;
  }

  private synchronized void report(String stem, @Nullable Reject reject, List<String> changes) {
    if (reject != null) {
      rejected++;
      terminal.println(
          Terminal.safe(
              stem
                  + ": rejected ("
                  + reject.code()
                  + "), so its old result stays. "
                  + reject.message()));
      return;
    }
    read++;
    if (!changes.isEmpty()) {
      changed++;
      terminal.println(Terminal.safe(stem + ": " + String.join("; ", changes)));
    }
  }
}
