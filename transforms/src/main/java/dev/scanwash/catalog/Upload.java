package dev.scanwash.catalog;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.ScanInfo;
import org.jspecify.annotations.Nullable;

/**
 * A scan that a server has taken, without its bytes.
 *
 * @param name of its files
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
  public static final int FORMAT = 1;

  /** Its name marks a repeat, so a second try gives the first one's result. */
  public ScanInfo info() {
    return ScanInfo.of(id, null, lang, Origin.upload(delivery(), time))
        .withLocale(locale)
        .withMetadata(metadata);
  }

  /** What a record gets that has its name as the header {@code delivery}. */
  String delivery() {
    return Sha256.of(name).substring(0, 20);
  }

  public Upload at(long arrival) {
    return new Upload(format, name, id, arrival, lang, locale, metadata);
  }
}
