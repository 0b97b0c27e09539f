package dev.scanwash.catalog;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.review.Sale;
import dev.scanwash.scan.Result;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is noted of a scan before its files are written.
 *
 * @param pages the number of its last page that may have files
 * @param original the name of its original, under any stem
 * @param truth the checksum of its true text
 * @param sales what tells each of its receipts from others
 */
public record ScanEntry(
    String id,
    String sha256,
    @Nullable String tenant,
    int pages,
    @Nullable String original,
    @Nullable String truth,
    List<Sale> sales) {
  /** Takes a result with its words. */
  public static ScanEntry of(Result result) {
    return new ScanEntry(
        result.id(),
        result.sha256(),
        result.tenant(),
        result.pages().size() + (result.badPages() == null ? 0 : result.badPages().size()),
        result.original(),
        result.truth() == null ? null : Sha256.of(result.truth()),
        IntStream.range(0, result.extractions().size()).mapToObj(i -> Sale.of(result, i)).toList());
  }

  long hash(String key) {
    return Columns.hash(key + "\n" + Columns.tenant(tenant));
  }

  /** Another scan of one of its receipts likely has one of these too. */
  Set<Long> hashes() {
    return Stream.concat(Stream.of(sha256), sales.stream().flatMap(Sale::keys))
        .map(this::hash)
        .collect(toSet());
  }
}
