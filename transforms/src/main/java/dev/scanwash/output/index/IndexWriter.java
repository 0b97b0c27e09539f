package dev.scanwash.output.index;

import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.UUID;

/**
 * Appends to the index, for one thread. An object store cannot append, so each writer rewrites a
 * short segment of its own, and starts another when that is full.
 */
public final class IndexWriter {
  private static final int SEGMENT_BYTES = 128 << 10;

  private final Segments segments;
  private final ByteArrayOutputStream lines = new ByteArrayOutputStream();
  private String segment = newName();
  private int written;

  public IndexWriter(BeamFolder out) {
    segments = new Segments(out);
  }

  public void append(IndexEntry entry) throws IOException {
    buffer(entry);
    flush();
  }

  /** Adds an entry that may wait for the next {@link #flush}. */
  void buffer(IndexEntry entry) throws IOException {
    lines.writeBytes(Json.write(entry));
    lines.write('\n');
    if (lines.size() >= SEGMENT_BYTES) {
      flush();
    }
  }

  void flush() throws IOException {
    if (lines.size() > 0) {
      segments.append(segment, lines.toByteArray());
      written += lines.size();
      lines.reset();
    }
    if (written >= SEGMENT_BYTES) {
      segment = newName();
      written = 0;
    }
  }

  /** Names sort by age. */
  private static String newName() {
    return IndexEntry.now() + "-" + UUID.randomUUID() + Segments.ENDING;
  }
}
