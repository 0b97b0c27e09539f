package dev.scanwash.migration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Json;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The corrections in the file beside a result.
 *
 * @param whole false if the file is empty or a line is damaged, so that some may be missing
 */
record CorrectionLines(List<Correction> all, boolean whole) {
  /** A line about another scan that had this name does not count. */
  static CorrectionLines beside(Result result, BeamFolder out) throws IOException {
    Optional<byte[]> file = out.read(result.stem() + OutputFolder.CORRECTIONS);
    List<String> lines = new String(file.orElse(new byte[0]), UTF_8).strip().lines().toList();
    List<Correction> read = lines.stream().flatMap(line -> parse(line).stream()).toList();
    return new CorrectionLines(
        read.stream().filter(each -> result.sha256().equals(each.sha256())).toList(),
        read.size() == lines.size() && file.filter(bytes -> bytes.length == 0).isEmpty());
  }

  private static Optional<Correction> parse(String line) {
    try {
      return Optional.of(Json.read(line.getBytes(UTF_8), Correction.class))
          .filter(
              each ->
                  each.fields() != null
                      && each.seen() != null
                      && each.time() != null
                      && timeOf(each).isAfter(Instant.MIN));
    } catch (IOException | DateTimeException e) {
      return Optional.empty();
    }
  }

  /** When the last of some corrections was made. */
  static Instant latest(List<Correction> corrections) {
    return corrections.stream()
        .map(CorrectionLines::timeOf)
        .max(Instant::compareTo)
        .orElse(Instant.MIN);
  }

  private static Instant timeOf(Correction correction) {
    return Instant.parse(correction.time());
  }
}
