package dev.scanwash.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.Strings;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Outcomes as records of the results and rejects topics.
 *
 * @param recordBytes the largest record that the results topic takes
 */
public record OutcomeRecords(Topics topics, BeamFolder out, int recordBytes)
    implements Serializable {
  /** Says which scan an outcome is for, as PARTITION:OFFSET. */
  private static final String SOURCE = "source";

  /** Fits Kafka's default limit. */
  private static final int MOST_BYTES = 900_000;

  /** Stands in for a result that is too large for a record. */
  record Reference(int schema, String id, String sha256, String model, String uri) {}

  public ProducerRecord<byte[], byte[]> write(Outcome outcome) {
    Result result = outcome.result();
    byte[] json = result == null ? Json.write(requireNonNull(outcome.reject())) : value(result);

    Origin origin = requireNonNull(outcome.scanInfo().origin());
    var headers = new RecordHeaders();
    outcome.scanInfo().metadata().headers().forEach(headers::add);
    headers.add(
        SOURCE, new Position(origin.partition(), origin.offset()).toString().getBytes(UTF_8));
    return new ProducerRecord<>(
        result == null ? topics.rejects() : topics.results(),
        null,
        outcome.scanInfo().id().getBytes(UTF_8),
        json,
        headers);
  }

  /** A result that answers no record of a scan, because it was corrected or read again. */
  public ProducerRecord<byte[], byte[]> write(String topic, Result result) {
    var headers = new RecordHeaders();
    new Metadata(result.tenant(), result.metadata()).headers().forEach(headers::add);
    return new ProducerRecord<>(topic, null, result.id().getBytes(UTF_8), value(result), headers);
  }

  private byte[] value(Result result) {
    byte[] json = Json.write(result);
    int room =
        recordBytes
            - ScanRecords.OVERHEAD
            - (result.metadata() == null ? 0 : 2 * Metadata.MOST_BYTES);
    return json.length <= Math.min(MOST_BYTES, room)
        ? json
        : Json.write(
            new Reference(
                Result.SCHEMA, result.id(), result.sha256(), result.model(), keep(result, json)));
  }

  /** The plain name may go to a later scan, so a reference names a copy that never changes. */
  private String keep(Result result, byte[] json) {
    String name =
        OutputFolder.LARGE_RESULTS
            + "/"
            + Sha256.of(json).substring(0, 12)
            + "/"
            + result.id()
            + OutputFolder.RESULT;
    Uncheck.run(() -> out.write(name, json));
    return out.locate(name);
  }

  /** Where the scan's record is, if the outcome says so. */
  public static Optional<Position> source(ConsumerRecord<byte[], byte[]> record) {
    return Optional.ofNullable(record.headers().lastHeader(SOURCE))
        .map(Header::value)
        .flatMap(value -> Position.parse(new String(value, UTF_8)));
  }

  /** The result in a record, or the one that it refers to. */
  public Result result(byte[] value) throws IOException {
    Result result = Json.read(value, Result.class);
    if (result.pages() != null) {
      return result;
    }
    String name =
        Strings.CS.removeStart(Json.read(value, Reference.class).uri(), out.location() + "/");
    return Json.read(out.require(name), Result.class);
  }
}
