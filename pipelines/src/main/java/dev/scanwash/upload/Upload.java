package dev.scanwash.upload;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import org.jspecify.annotations.Nullable;

/**
 * A scan that was accepted, without its bytes.
 *
 * @param name of its files; names sort by age
 * @param time of its arrival, in milliseconds since 1970
 */
public record Upload(
    int format,
    String name,
    String id,
    long time,
    @Nullable String lang,
    @Nullable String locale,
    Metadata metadata) {
  static final int FORMAT = 1;

  /** Its name marks a repeat, so a second try after a kill gives the first one's result. */
  Scan scan(byte[] content) {
    ScanInfo info =
        ScanInfo.of(id, null, lang, Origin.upload(Sha256.of(name).substring(0, 20), time));
    return new Scan(info.withLocale(locale).withMetadata(metadata), content, null);
  }
}
