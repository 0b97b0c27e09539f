package dev.scanwash.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Reject;
import org.jspecify.annotations.Nullable;

/**
 * What is needed to find the files of a scan that has no row.
 *
 * @param pages the number of its last page that may have files
 * @param original the name of its original, under any stem
 * @param truth the checksum of its true text
 * @param rejectStem how the names of its files start, if it was rejected
 */
public record Erasure(
    String id,
    String sha256,
    int pages,
    @Nullable String original,
    @Nullable String truth,
    @Nullable String rejectStem) {
  public static Erasure of(ScanEntry scan) {
    return new Erasure(scan.id(), scan.sha256(), scan.pages(), scan.original(), scan.truth(), null);
  }

  /** One bad page rejects a document whose other pages may be in the corpus. */
  public static Erasure of(Reject reject, String stem) {
    return new Erasure(
        reject.id(),
        requireNonNullElse(reject.sha256(), ""),
        Limits.DEFAULT.pages(),
        reject.original(),
        null,
        stem);
  }

  String target() {
    return sha256 + (rejectStem == null ? "" : " reject");
  }
}
