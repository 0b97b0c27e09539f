package dev.scanwash.serve;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Selection;
import dev.scanwash.catalog.Upload;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.ScanFiles;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Gives a scan's outcome and its files, and forgets it. */
record ScanRoutes(Catalog catalog, Forgetting forgetting) {
  /** What an id has at one moment. A result is as it now stands. */
  private record Found(Optional<Upload> waiting, Optional<OutcomeRow> row) {}

  void get(Exchange exchange, String id) throws IOException {
    if (exchange.parameters().flag("result").orElse(false)) {
      send(exchange, result(exchange, id));
      return;
    }
    String viewer = exchange.caller().tenant();
    Found found =
        catalog.snapshot(
            records ->
                new Found(
                    records.uploads().latest(id, viewer), records.outcomes().latest(id, viewer)));
    if (found
        .waiting
        .filter(upload -> found.row.filter(row -> row.arrival().time() > upload.time()).isEmpty())
        .isPresent()) {
      sendWaiting(exchange, id);
    } else {
      send(exchange, found.row.orElseThrow(() -> Problem.noScan(id)));
    }
  }

  private OutcomeRow result(Exchange exchange, String id) throws IOException {
    return catalog
        .read(records -> records.outcomes().result(id))
        .filter(row -> row.isVisibleTo(exchange.caller().tenant()))
        .orElseThrow(() -> Problem.noScan(id));
  }

  /** A shop's new name may not have reached the row yet, so it is looked up. */
  void send(Exchange exchange, OutcomeRow row) throws IOException {
    Result stored = row.stored();
    if (stored == null) {
      exchange.with("ETag", Preconditions.eTag(row)).send(422, requireNonNull(row.reject()));
    } else {
      Result shown =
          new ScanFiles(catalog.folder(), row.stem())
              .withWords(catalog.read(records -> records.decisions().show(stored)));
      exchange.with("ETag", Preconditions.eTag(row)).send(200, shown);
    }
  }

  static void sendWaiting(Exchange exchange, String id) {
    exchange.send(202, Map.of("id", id, "status", "waiting"));
  }

  void delete(Exchange exchange, String id) throws IOException {
    forgetting.forget(
        Selection.of(id, exchange.caller().tenant()),
        records -> new Preconditions(exchange).check(records, id, ""));
    exchange.sendNothing();
  }

  void picture(Exchange exchange, String id) throws IOException {
    int page = exchange.parameters().count("page").orElse(1);
    String stem = result(exchange, id).stem();
    String name =
        exchange.parameters().flag("before").orElse(false)
            ? FileNames.before(stem, page)
            : FileNames.cleaned(stem, page);
    Optional<byte[]> file =
        BeamFolder.isSafe(name) ? catalog.folder().read(name) : Optional.empty();
    exchange.send(
        200,
        Assets.typeOf(name),
        file.orElseThrow(
            () -> new Problem(404, "The scan '" + id + "' has no picture of page " + page + ".")));
  }

  /** That of the id's result, or else that of its reject or of its waiting upload. */
  void original(Exchange exchange, String id) throws IOException {
    String viewer = exchange.caller().tenant();
    Found found =
        catalog.snapshot(
            records ->
                new Found(
                    records.uploads().latest(id, viewer),
                    records.outcomes().named(id).stream()
                        .filter(row -> row.isVisibleTo(viewer))
                        .reduce((reject, result) -> result)));
    String name =
        found.row.isPresent()
            ? found.row.get().original()
            : OutputFolder.UPLOADS
                + "/"
                + found.waiting.orElseThrow(() -> Problem.noScan(id)).name()
                + UploadFiles.CONTENT;
    OptionalLong size = name == null ? OptionalLong.empty() : catalog.folder().size(name);
    if (name == null || size.isEmpty()) {
      throw new Problem(404, "The original of '" + id + "' was not kept.");
    }
    try (InputStream in = catalog.folder().open(name)) {
      exchange.attach(
          id.substring(id.lastIndexOf('/') + 1), Assets.typeOf(name), size.getAsLong(), in);
    }
  }
}
