package dev.scanwash.migration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.catalog.ForgottenIds;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Records;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.review.Shops;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.ThreadUtils;
import org.jspecify.annotations.Nullable;

/** The files in which releases without a catalog kept their records. Only the import reads them. */
record OldStores(BeamFolder out) {
  private static final String INDEX = OutputFolder.OWN + "index";
  private static final String SHOPS = OutputFolder.OWN + "shops";
  private static final String FORGOTTEN = OutputFolder.OWN + "forgotten";
  private static final String OUTBOX = OutputFolder.OWN + "outbox";

  /**
   * The keys of duplicates are made again from the results. The index goes last, as the sign that
   * some are left.
   */
  private static final List<String> ALL =
      List.of(SHOPS, FORGOTTEN, OUTBOX, OutputFolder.OWN + "duplicates", INDEX);

  /** A release that is reading scans adds to its index more often than this. */
  private static final Duration QUIET = Duration.ofSeconds(3);

  /** A file of learnt shops. */
  record ShopList(List<Shops.Shop> entries) {}

  /** The file of forgotten ids. */
  record MarkList(List<ForgottenIds.Mark> entries) {}

  /** What an outcome's file held from some time on. The result lists its corrections. */
  record IndexLine(String file, long at, @Nullable Result result) {}

  boolean exist() throws IOException {
    return !files(List.of(INDEX, FORGOTTEN)).isEmpty();
  }

  /** Their files as they are, once those have been still for a moment. */
  Set<StoredFile> settled() throws IOException {
    Set<StoredFile> files = files(ALL);
    Instant recent = Instant.now().minus(QUIET);
    if (files.stream().anyMatch(file -> file.modified().isAfter(recent))) {
      ThreadUtils.sleepQuietly(QUIET);
      requireUnchanged(files);
    }
    return files;
  }

  void requireUnchanged(Set<StoredFile> before) throws IOException {
    if (!files(ALL).equals(before)) {
      throw new ScanwashException(
          "An earlier release of scanwash is still writing to "
              + out
              + "; stop it, and run this again.");
    }
  }

  private Set<StoredFile> files(List<String> stores) throws IOException {
    Set<StoredFile> files = new HashSet<>();
    for (String store : stores) {
      out.child(store).walk(files::add);
    }
    return files;
  }

  /** Enters the learnt shops, each tenant's oldest first, and the forgotten ids. */
  void enterLists(Records records, Consumer<String> remarks) throws IOException {
    for (String file : out.child(SHOPS).list()) {
      String tenant = file.equals("default.json") ? "" : Strings.CS.removeEnd(file, ".json");
      parse(SHOPS + "/" + file, ShopList.class, remarks)
          .map(ShopList::entries)
          .orElse(List.of())
          .stream()
          .collect(
              groupingBy(
                  shop -> List.of(shop.id(), shop.sha256()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach(
              (scan, shops) -> records.shops().replace(scan.get(0), scan.get(1), tenant, shops, 0));
    }
    parse(FORGOTTEN + "/ids.json", MarkList.class, remarks)
        .map(MarkList::entries)
        .orElse(List.of())
        .forEach(records.forgotten()::add);
  }

  private <T> Optional<T> parse(String name, Class<T> type, Consumer<String> remarks)
      throws IOException {
    Optional<byte[]> file = out.read(name);
    try {
      return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), type));
    } catch (IOException e) {
      remarks.accept(out.locate(name) + " is damaged, and is passed over.");
      return Optional.empty();
    }
  }

  /** Enters the corrections that were still to be published. */
  void enterOutbox(Records records) throws IOException {
    BeamFolder notes = out.child(OUTBOX);
    for (String note : notes.list()) {
      records
          .outcomes()
          .result(new String(notes.require(note), UTF_8))
          .map(OutcomeRow::stored)
          .ifPresent(stored -> records.outbox().add(Outbox.Kind.PUBLISH_CORRECTED, stored));
    }
  }

  /** What the index has of some results, by their stems. They have no words. */
  Map<String, Result> indexed(Set<String> stems, Consumer<String> remarks) throws IOException {
    Map<String, IndexLine> latest = new HashMap<>();
    BeamFolder segments = out.child(INDEX + "/v1");
    for (String segment : stems.isEmpty() ? List.<String>of() : segments.list()) {
      for (String text : new String(segments.require(segment), UTF_8).lines().toList()) {
        try {
          IndexLine line = Json.read(text.getBytes(UTF_8), IndexLine.class);
          String stem = Strings.CS.removeEnd(line.file, OutputFolder.RESULT);
          if (stems.contains(stem)) {
            latest.merge(stem, line, (one, other) -> one.at > other.at ? one : other);
          }
        } catch (IOException e) {
          remarks.accept(
              "A line of " + segments.locate(segment) + " is damaged, and is passed over.");
        }
      }
    }
    Map<String, Result> results = new HashMap<>();
    latest.forEach(
        (stem, line) ->
            Optional.ofNullable(line.result).ifPresent(result -> results.put(stem, result)));
    return results;
  }

  void delete() throws IOException {
    for (String store : ALL) {
      out.child(store).deleteAll();
    }
    if (!out.isLocal()) {
      out.purge(ALL);
    }
  }
}
