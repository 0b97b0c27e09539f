package dev.scanwash.output;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.page.decode.Document;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Holds the original of a scan that is read, and the pictures of its pages, until the sink commits
 * it. They go by the scan's key, which no other scan has, so those of two scans with one id cannot
 * mix.
 */
public record WaitingFiles(BeamFolder folder) {
  /** Longer than any scan is under way. */
  private static final Duration LIFE = Duration.ofDays(8);

  /** The original goes by the number before the first page's. */
  private static final int ORIGINAL = 0;

  public static WaitingFiles in(BeamFolder out) {
    return new WaitingFiles(out.child(OutputFolder.WAITING));
  }

  public void put(ScanInfo scan, int page, Pictures pictures) throws IOException {
    folder.write(name(scan, page), Json.write(pictures));
  }

  Optional<Pictures> get(ScanInfo scan, int page) throws IOException {
    Optional<byte[]> file = folder.read(name(scan, page));
    return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), Pictures.class));
  }

  public void putOriginal(ScanInfo scan, byte[] content) throws IOException {
    folder.write(name(scan, ORIGINAL), content);
  }

  /** The ending that a scan's original has by its content, if it is here. */
  Optional<String> extension(ScanInfo scan) throws IOException {
    try (InputStream in = original(scan)) {
      return Optional.of(Document.extension(in));
    } catch (NoSuchFileException | FileNotFoundException e) {
      return Optional.empty();
    }
  }

  InputStream original(ScanInfo scan) throws IOException {
    return folder.open(name(scan, ORIGINAL));
  }

  /** A scan that has not been opened does not know its pages, so further ones are looked for. */
  public void discard(ScanInfo scan) throws IOException {
    for (int page = ORIGINAL;
        page <= scan.pages()
            || (scan.sha256().isEmpty() && folder.size(name(scan, page)).isPresent());
        page++) {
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
