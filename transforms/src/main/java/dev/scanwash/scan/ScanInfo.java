package dev.scanwash.scan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a scan as a whole. It travels with each of its pages.
 *
 * @param key tells this scan from every other in flight, even one with the same id
 */
public record ScanInfo(
    String key,
    String id,
    @Nullable String truth,
    @Nullable String lang,
    @Nullable Origin origin,
    String sha256,
    int pages,
    @JsonProperty("model") CleanerId cleaner,
    @Nullable String locale,
    Metadata metadata) {
  /** A savepoint may hold one without metadata. */
  public ScanInfo {
    metadata = requireNonNullElse(metadata, Metadata.NONE);
  }

  /** What is known of a scan that has not been opened yet. */
  public static ScanInfo of(
      String id, @Nullable String truth, @Nullable String lang, @Nullable Origin origin) {
    String key = origin == null ? UUID.randomUUID().toString() : origin.key();
    return new ScanInfo(
        key,
        id,
        isLabel(truth) ? truth : null,
        lang,
        origin,
        "",
        1,
        CleanerId.of(""),
        null,
        Metadata.NONE);
  }

  /**
   * An empty true text is one that nobody has typed yet, and no error rate can be taken from it.
   */
  public static boolean isLabel(@Nullable String truth) {
    return truth != null && !truth.matches("[\\s\\p{Z}\\p{Cf}]*+");
  }

  public ScanInfo opened(String checksum, int pageCount, CleanerId cleanedBy) {
    return new ScanInfo(
        key, id, truth, lang, origin, checksum, pageCount, cleanedBy, locale, metadata);
  }

  public ScanInfo withLocale(@Nullable String tag) {
    return new ScanInfo(key, id, truth, lang, origin, sha256, pages, cleaner, tag, metadata);
  }

  public ScanInfo withMetadata(Metadata sent) {
    return new ScanInfo(key, id, truth, lang, origin, sha256, pages, cleaner, locale, sent);
  }

  /**
   * The true text can be long, so only a scan's first page, and that page's first tile, carry it.
   */
  public ScanInfo withoutTruth() {
    return new ScanInfo(
        key, id, truth == null ? null : "", lang, origin, sha256, pages, cleaner, locale, metadata);
  }

  /** How many offsets were lost, if this stands for a gap in a topic. */
  public long expired() {
    return origin == null ? 0 : origin.expired();
  }
}
