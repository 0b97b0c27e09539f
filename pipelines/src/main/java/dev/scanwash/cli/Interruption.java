package dev.scanwash.cli;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns the first Ctrl-C or SIGTERM into a request to stop, and the second into an exit. A shutdown
 * hook would not do: Flink's own hooks would tear the cluster down beneath the last savepoint.
 */
final class Interruption {
  private final AtomicBoolean requested = new AtomicBoolean();

  Interruption() {
    for (String name : List.of("INT", "TERM")) {
      sun.misc.Signal.handle(
          new sun.misc.Signal(name),
          signal -> {
            if (requested.getAndSet(true)) {
              Runtime.getRuntime().halt(Main.FAILURE);
            }
            System.out.println("stopping; press Ctrl-C again to stop at once");
          });
    }
  }

  boolean isRequested() {
    return requested.get();
  }
}
