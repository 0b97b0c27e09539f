package dev.scanwash.output;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Holds the pictures of the pages that are read, until the sink commits their scan. They go by the
 * scan's key, which no other scan has, so those of two scans with one id cannot mix.
 */
public record WaitingPictures(BeamFolder folder) {
  /** Longer than any scan is under way. */
  private static final Duration LIFE = Duration.ofDays(8);

  public static WaitingPictures in(BeamFolder out) {
    return new WaitingPictures(out.child(OutputFolder.OWN + "pictures"));
  }

  public void put(ScanInfo scan, int page, Pictures pictures) throws IOException {
    folder.write(name(scan, page), Json.write(pictures));
  }

  Optional<Pictures> get(ScanInfo scan, int page) throws IOException {
    Optional<byte[]> file = folder.read(name(scan, page));
    return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), Pictures.class));
  }

  public void discard(ScanInfo scan) throws IOException {
    for (int page = 1; page <= scan.pages(); page++) {
      folder.delete(name(scan, page));
    }
  }

  /** Removes what a killed process has left behind. */
  public void sweep() throws IOException {
    Instant oldest = Instant.now().minus(LIFE);
    folder.walk(
        file -> {
          if (file.modified().isBefore(oldest)) {
            folder.delete(file.name());
          }
        });
  }

  private static String name(ScanInfo scan, int page) {
    return Sha256.of(scan.key()).substring(0, 32) + "-" + page;
  }
}
