package dev.scanwash.scan;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a scan has no result. In a stream it also names the scan's record.
 *
 * @param sha256 present, like the filing, when it was written to an output folder
 * @param original the file with the bytes that were sent, relative to the output folder
 */
public record Reject(
    int schema,
    String id,
    String code,
    String message,
    @Nullable String topic,
    @Nullable Integer partition,
    @Nullable Long offset,
    @Nullable String sha256,
    @Nullable Filing filing,
    @Nullable String tenant,
    @Nullable Map<String, String> metadata,
    @Nullable String original) {
  public static Reject of(ScanInfo scanInfo, RejectReason problem) {
    Optional<Origin> origin =
        Optional.ofNullable(scanInfo.origin()).filter(from -> !from.topic().isEmpty());
    return new Reject(
        Result.SCHEMA,
        scanInfo.id(),
        problem.code(),
        problem.message(),
        origin.map(Origin::topic).orElse(null),
        origin.map(Origin::partition).orElse(null),
        origin.map(Origin::offset).orElse(null),
        null,
        null,
        scanInfo.metadata().tenant(),
        scanInfo.metadata().values(),
        null);
  }

  public Reject filed(String checksum, Filing how, @Nullable String kept) {
    return new Reject(
        schema, id, code, message, topic, partition, offset, checksum, how, tenant, metadata, kept);
  }

  /** Its filing, or else one that is earlier than any other. */
  public Filing arrival() {
    return requireNonNullElse(filing, Filing.UNKNOWN);
  }
}
