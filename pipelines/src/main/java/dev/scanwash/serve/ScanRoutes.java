package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Selection;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.upload.Upload;
import dev.scanwash.upload.Uploads;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Takes scans, gives their outcomes, and forgets them. */
record ScanRoutes(
    StoredOutcomes stored,
    ScanList list,
    Uploads uploads,
    Bodies bodies,
    CorrectionRoutes corrections,
    Forgetting forgetting,
    OutcomeSummary summary) {
  private static final int LONGEST_WAIT_SECONDS = 300;
  private static final int LONGEST_PARAMETER = 200;
  private static final int USUAL_LIMIT = 100;
  private static final int GREATEST_LIMIT = 1000;
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);
  private static final String META = "meta.";

  void put(Exchange exchange, String id) throws IOException, InterruptedException {
    Instant deadline =
        Instant.now()
            .plusMillis(
                (long)
                    (1000 * Math.min(LONGEST_WAIT_SECONDS, exchange.number("wait").orElse(0.0))));
    boolean waits = exchange.number("wait").isPresent();
    ScanInfo info = describe(exchange, id);
    bodies.checkSize(exchange.length());
    Upload upload =
        uploads
            .accept(info, () -> bodies.read(exchange))
            .orElseThrow(
                () -> new Problem(429, "Too many uploads wait to be read; try again shortly."));
    exchange.request().addIdleTimeoutListener(timeout -> false);
    while (waits && Instant.now().isBefore(deadline)) {
      Thread.sleep(LOOK_EVERY.toMillis());
      boolean forgotten = uploads.latest(id).isEmpty();
      Optional<IndexEntry> outcome = latest(id).filter(entry -> entry.arrival() >= upload.time());
      if (outcome.isPresent()) {
        send(exchange, outcome.get());
        return;
      }
      waits = !forgotten;
    }
    sendWaiting(exchange.with("Location", exchange.path()), id);
  }

  private static ScanInfo describe(Exchange exchange, String id) {
    Map<String, byte[]> headers = new LinkedHashMap<>();
    exchange
        .parameters()
        .forEach(
            (name, value) -> {
              if (name.startsWith(META) && name.length() > META.length()) {
                headers.put(name.substring(META.length()), value.getBytes(UTF_8));
              }
            });
    Metadata metadata = Metadata.of(shortText(exchange, "tenant"), headers);
    if (metadata.headers().containsKey(Metadata.OMITTED)) {
      throw new Problem(
          400, "The meta parameters have more than " + Metadata.MOST_BYTES + " bytes together.");
    }
    String locale = shortText(exchange, "locale");
    try {
      OutputFolder.checkId(id);
      if (locale != null) {
        ResultOptions.locale(locale);
      }
    } catch (RejectException e) {
      throw new Problem(400, String.valueOf(e.getMessage()));
    }
    // In a query, the plus of "deu+eng" stands for a space.
    String lang = StringUtils.replaceChars(shortText(exchange, "lang"), ' ', '+');
    return ScanInfo.of(id, null, lang, null).withLocale(locale).withMetadata(metadata);
  }

  private static @Nullable String shortText(Exchange exchange, String name) {
    String text = StringUtils.stripToNull(exchange.parameter(name).orElse(""));
    if (text != null && text.length() > LONGEST_PARAMETER) {
      throw new Problem(
          400, "The parameter " + name + " has more than " + LONGEST_PARAMETER + " characters.");
    }
    return text;
  }

  void get(Exchange exchange, String id) throws IOException {
    if (exchange.flag("result").orElse(false)) {
      send(exchange, result(id).orElseThrow(() -> Problem.noScan(id)));
      return;
    }
    // In this order, so that an upload which ends between the two looks is seen by the second.
    Optional<Long> uploaded = uploads.latest(id);
    Optional<IndexEntry> outcome = latest(id);
    if (uploaded.isPresent()
        && outcome.filter(entry -> entry.arrival() >= uploaded.get()).isEmpty()) {
      sendWaiting(exchange, id);
    } else {
      send(exchange, outcome.orElseThrow(() -> Problem.noScan(id)));
    }
  }

  private Optional<IndexEntry> latest(String id) throws IOException {
    return Stream.concat(stored.reject(id).stream(), result(id).stream())
        .max(comparingLong(IndexEntry::arrival));
  }

  /**
   * With its words, and as of the moment before it is read, so that a later change overrules it.
   */
  private Optional<IndexEntry> result(String id) throws IOException {
    long before = IndexEntry.now();
    return stored
        .result(id)
        .map(result -> new IndexEntry(id + OutputFolder.RESULT, before, result, null));
  }

  /** The list hears of it too, so that it is never behind an answer. */
  private void send(Exchange exchange, IndexEntry outcome) throws IOException {
    Result result = outcome.result();
    list.take(outcome);
    if (result == null) {
      exchange.send(422, requireNonNull(outcome.reject()));
    } else {
      exchange.with("ETag", CorrectionRoutes.eTag(result)).send(200, corrections.corrected(result));
    }
  }

  private static void sendWaiting(Exchange exchange, String id) {
    exchange.send(202, Map.of("id", id, "status", "waiting"));
  }

  void delete(Exchange exchange, String id) throws IOException, InterruptedException {
    Forgetting.Removed removed = forgetting.forget(new Selection(List.of(id), List.of()));
    removed.files().forEach(file -> list.take(IndexEntry.gone(file)));
    uploads.settle(list::arrival);
    summary.save();
    exchange.sendNothing();
  }

  /** Some scans, and what to give as {@code after} for the next ones; null at the end. */
  record Listing(
      List<ScanList.Listed> scans,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next,
      Map<String, Integer> counts) {}

  void list(Exchange exchange) {
    ScanList.Kind kind =
        exchange.flag("rejected").orElse(false)
            ? ScanList.Kind.REJECTED
            : exchange
                .flag("review")
                .map(review -> review ? ScanList.Kind.TO_REVIEW : ScanList.Kind.PASSED)
                .orElse(ScanList.Kind.ALL);
    int limit =
        Math.min(
            GREATEST_LIMIT, exchange.number("limit").map(Double::intValue).orElse(USUAL_LIMIT));
    if (limit < 1) {
      throw new Problem(400, "The parameter limit must be at least 1.");
    }
    ScanList.Part part =
        list.after(kind, exchange.parameter("after").map(ScanRoutes::idOfCursor), limit);
    exchange.send(
        200,
        new Listing(
            part.scans(),
            part.last()
                .map(
                    id ->
                        Base64.getUrlEncoder().withoutPadding().encodeToString(id.getBytes(UTF_8)))
                .orElse(null),
            Map.of(
                "all",
                list.count(ScanList.Kind.ALL),
                "review",
                list.count(ScanList.Kind.TO_REVIEW),
                "rejected",
                list.count(ScanList.Kind.REJECTED),
                "waiting",
                uploads.count())));
  }

  private static String idOfCursor(String cursor) {
    try {
      return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Problem(400, "The parameter after must be the 'next' of an earlier list.");
    }
  }
}
