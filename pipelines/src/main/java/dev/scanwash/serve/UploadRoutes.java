package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.catalog.CatalogException;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Upload;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.upload.Uploads;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Takes scans. */
record UploadRoutes(Uploads uploads, Limits limits, ScanRoutes scans) {
  static final List<String> PARAMETERS =
      List.of("wait", "lang", "locale", "tenant", Parameters.META);

  private static final int LONGEST_WAIT_SECONDS = 300;
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);
  private static final int CHUNK = 1 << 16;

  /** Phones call every photo image.jpg, so after so many numbers a name gets a random one. */
  private static final int MOST_COPIES = 20;

  void put(Exchange exchange, String id) throws IOException, InterruptedException {
    String own = ownId(exchange, id);
    take(exchange, records -> own);
  }

  void post(Exchange exchange) throws IOException, InterruptedException {
    String name =
        ownId(
            exchange,
            exchange
                .parameters()
                .get("name")
                .orElseThrow(
                    () -> new Problem(400, "Give the file's name as the parameter name.")));
    take(exchange, records -> freeId(records, name));
  }

  /** A tenant's token uploads below that tenant's name. */
  private static String ownId(Exchange exchange, String id) {
    String tenant = exchange.caller().tenant();
    return usable(tenant == null ? id : Strings.CS.prependIfMissing(id, tenant + "/"));
  }

  private static String usable(String id) {
    return checked(400, id, OutputFolder::checkId);
  }

  private static <T> T checked(int status, T value, Consumer<T> check) {
    try {
      check.accept(value);
      return value;
    } catch (RejectException e) {
      throw new Problem(status, String.valueOf(e.getMessage()));
    }
  }

  private static String freeId(Records records, String name) {
    for (int copy = 1; ; copy++) {
      String number =
          copy <= MOST_COPIES
              ? Integer.toString(copy)
              : UUID.randomUUID().toString().substring(0, 8);
      String id = copy == 1 ? name : name.replaceFirst("(\\.[^./]*)?\\z", " (" + number + ")$0");
      if (records.outcomes().named(id).isEmpty() && records.uploads().all(id).isEmpty()) {
        return usable(id);
      }
    }
  }

  private void take(Exchange exchange, Function<Records, String> id)
      throws IOException, InterruptedException {
    double seconds =
        Math.min(LONGEST_WAIT_SECONDS, exchange.parameters().number("wait").orElse(0.0));
    Upload upload = accept(exchange, id);
    Instant deadline = Instant.now().plusMillis((long) (1000 * seconds));
    exchange.request().addIdleTimeoutListener(timeout -> false);
    exchange.with("Location", location(exchange, upload.id()));
    while (Instant.now().isBefore(deadline)) {
      Thread.sleep(LOOK_EVERY.toMillis());
      if (isAnswered(exchange, upload)) {
        return;
      }
    }
    ScanRoutes.sendWaiting(exchange, upload.id());
  }

  /** The upload is safe, so a catalog that is away is no reason to say that it has failed. */
  private boolean isAnswered(Exchange exchange, Upload upload) throws IOException {
    try {
      if (scans.catalog().read(records -> records.uploads().has(upload.name()))) {
        return false;
      }
      scans.send(
          exchange,
          scans
              .catalog()
              .read(records -> records.outcomes().latest(upload.id(), exchange.caller().tenant()))
              .orElseThrow(() -> Problem.noScan(upload.id())));
      return true;
    } catch (CatalogException e) {
      return false;
    }
  }

  /** Relative to the request, so that it also holds behind a proxy that adds a prefix. */
  private static String location(Exchange exchange, String id) {
    return "../".repeat(StringUtils.countMatches(exchange.path(), '/') - 1)
        + "api/scans/"
        + Exchange.encode(id);
  }

  private Upload accept(Exchange exchange, Function<Records, String> id) throws IOException {
    ScanInfo info = describe(exchange);
    checked(413, exchange.length(), limits::checkBytes);
    var admission =
        new Uploads.Admission() {
          @Override
          public String idIn(Records records) {
            return id.apply(records);
          }

          @Override
          public void check(Records records, Upload upload) {
            requireOwn(records, upload.id(), exchange.caller().tenant());
            new Preconditions(exchange).check(records, upload.id(), upload.name());
          }
        };
    try {
      return uploads.accept(info, admission, file -> copy(exchange, file));
    } catch (Uploads.Refused e) {
      throw e.refusal() == Uploads.Refusal.QUEUE_FULL
          ? new Problem(429, "Too many uploads wait to be read; try again shortly.")
          : new Problem(
              503,
              "The upload was cancelled while it arrived, as when its id is forgotten; nothing of it is kept.");
    }
  }

  private static void requireOwn(Records records, String id, @Nullable String tenant) {
    if (tenant != null
        && (records.outcomes().hasOthers(id, tenant)
            || records.uploads().all(id).stream()
                .anyMatch(other -> !tenant.equals(other.metadata().tenant())))) {
      throw new Problem(
          409, "This id cannot be used; choose another, or let POST /api/scans choose one.");
    }
  }

  /** A client need not announce a length, so it is also checked as the bytes come. */
  private void copy(Exchange exchange, OutputStream file) throws IOException {
    IOFunction<Integer, byte[]> body = exchange.body();
    long length = 0;
    for (byte[] chunk = body.apply(CHUNK); chunk.length > 0; chunk = body.apply(CHUNK)) {
      length = checked(413, length + chunk.length, limits::checkBytes);
      file.write(chunk);
    }
  }

  private static ScanInfo describe(Exchange exchange) {
    Parameters parameters = exchange.parameters();
    Map<String, byte[]> headers = new LinkedHashMap<>();
    parameters.metadata().forEach((name, value) -> headers.put(name, value.getBytes(UTF_8)));
    Metadata metadata = Metadata.of(tenant(exchange), headers);
    if (metadata.headers().containsKey(Metadata.OMITTED)) {
      throw new Problem(
          400, "The meta parameters have more than " + Metadata.MOST_BYTES + " bytes together.");
    }
    String locale = parameters.text("locale");
    if (locale != null) {
      checked(400, locale, ResultOptions::locale);
    }
    // In a query, the plus of "deu+eng" stands for a space.
    String lang = StringUtils.replaceChars(parameters.text("lang"), ' ', '+');
    return ScanInfo.of("", null, lang, null).withLocale(locale).withMetadata(metadata);
  }

  /** The tenant that a request is about: its token's, or else its parameter's. */
  static @Nullable String tenant(Exchange exchange) {
    String own = exchange.caller().tenant();
    String asked = exchange.parameters().text("tenant");
    if (own != null && asked != null && !own.equals(asked)) {
      throw new Problem(403, "This token is for the tenant " + own + " alone.");
    }
    return own == null ? asked : own;
  }
}
