package dev.scanwash.cli;

import dev.scanwash.scan.Limits;
import java.util.stream.LongStream;
import picocli.CommandLine.Option;

/** The largest scan that is accepted. */
final class LimitOptions {
  @Option(
      names = "--max-bytes",
      paramLabel = "N",
      description = "Reject a larger file. Default: ${DEFAULT-VALUE}.")
  long bytes = Limits.DEFAULT.bytes();

  @Option(
      names = "--max-pixels",
      paramLabel = "N",
      description = "Reject a larger page. Default: ${DEFAULT-VALUE}.")
  long pixels = Limits.DEFAULT.pixels();

  @Option(
      names = "--max-pages",
      paramLabel = "N",
      description = "Reject a longer document. Default: ${DEFAULT-VALUE}.")
  int pages = Limits.DEFAULT.pages();

  @Option(
      names = "--max-seconds",
      paramLabel = "N",
      converter = Positive.class,
      description = "Reject a page that takes longer to read. Default: ${DEFAULT-VALUE}.")
  double seconds = Limits.DEFAULT.seconds();

  Limits limits() {
    if (LongStream.of(bytes, pixels, pages).anyMatch(limit -> limit < 1 || limit > 2_000_000_000)) {
      throw new UsageException(
          "--max-bytes, --max-pixels and --max-pages must be from 1 to 2000000000.");
    }
    return new Limits(bytes, pixels, pages, seconds);
  }
}
