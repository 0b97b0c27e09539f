package dev.scanwash.scan;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a scan has no result. In a stream it also names the scan's record.
 *
 * @param sha256 present, like the filing, when it was written to an output folder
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
    @Nullable Map<String, String> metadata) {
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
        scanInfo.metadata().values());
  }

  public Reject filed(String checksum, Filing how) {
    return new Reject(
        schema, id, code, message, topic, partition, offset, checksum, how, tenant, metadata);
  }
}
