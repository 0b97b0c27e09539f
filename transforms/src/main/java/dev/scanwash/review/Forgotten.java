package dev.scanwash.review;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Selection;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which ids were forgotten when, so that a scan which Kafka still holds does not come
 * back. It keeps only their hashes.
 */
public final class Forgotten {
  /** Well beyond the week for which Kafka keeps a record by default. */
  private static final Duration LIFE = Duration.ofDays(35);

  private static final int MOST = 20_000;

  private final ListFile<Mark> marks;

  /**
   * One id, or all that begin alike.
   *
   * @param length of the beginning; absent for a whole id
   * @param time in milliseconds since 1970
   */
  record Mark(String hash, @Nullable Integer length, long time) {
    private static Mark of(String text, @Nullable Integer length) {
      return new Mark(hashOf(text), length, System.currentTimeMillis());
    }
  }

  public Forgotten(BeamFolder out) {
    marks = new ListFile<>(out.child(OutputFolder.OWN + "forgotten"), "ids.json", Mark[].class);
  }

  private static String hashOf(String text) {
    return Sha256.of(text).substring(0, 24);
  }

  public void add(Selection selection) throws IOException {
    long oldest = Instant.now().minus(LIFE).toEpochMilli();
    marks.edit(
        MOST,
        all -> {
          all.removeIf(mark -> mark.time < oldest);
          selection.ids().forEach(id -> all.add(Mark.of(id, null)));
          selection.prefixes().forEach(prefix -> all.add(Mark.of(prefix, prefix.length())));
          return all;
        });
  }

  /** A scan that is sent after its id was forgotten is a new one. */
  boolean has(ScanInfo scan) throws IOException {
    Origin origin = scan.origin();
    return origin != null
        && marks.read().stream()
            .filter(mark -> origin.sent() <= mark.time)
            .anyMatch(
                mark ->
                    mark.hash.equals(
                        hashOf(
                            mark.length == null
                                ? scan.id()
                                : StringUtils.left(scan.id(), mark.length))));
  }
}
