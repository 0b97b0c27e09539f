package dev.scanwash.serve;

import dev.scanwash.scan.Limits;
import dev.scanwash.scan.RejectException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.IOFunction;

/** Reads uploads into memory, within the limit on a file and within a share of the heap for all. */
final class Bodies {
  private static final int CHUNK = 1 << 18;

  private final Limits limits;

  /** In chunks. One file of the greatest size always fits. */
  private final Semaphore room;

  Bodies(Limits limits) {
    this.limits = limits;
    room =
        new Semaphore(
            (int) (Math.max(limits.bytes(), Runtime.getRuntime().maxMemory() / 8) / CHUNK) + 2);
  }

  void checkSize(long bytes) {
    try {
      limits.checkBytes(bytes);
    } catch (RejectException e) {
      throw new Problem(413, String.valueOf(e.getMessage()));
    }
  }

  /** A client need not announce a length, so it is also checked as the bytes come. */
  byte[] read(Exchange exchange) throws IOException {
    IOFunction<Integer, byte[]> body = exchange.body();
    var all = new ByteArrayOutputStream();
    int held = 0;
    try {
      for (byte[] chunk = body.apply(CHUNK); chunk.length > 0; chunk = body.apply(CHUNK)) {
        checkSize((long) all.size() + chunk.length);
        if (!room.tryAcquire()) {
          throw new Problem(429, "Too many large uploads are under way; try again shortly.");
        }
        held++;
        all.writeBytes(chunk);
      }
      return all.toByteArray();
    } finally {
      room.release(held);
    }
  }
}
