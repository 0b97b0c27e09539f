package dev.scanwash.read;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.infer.Finder;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.model.infer.RowReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Follows a model store's pointer. A model that is refused leaves the one before it serving. */
public final class StoredModels implements Models {
  private static final long serialVersionUID = 1;
  private static final long LOOK_EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ModelStore store;
  private final boolean pinned;
  private String serving;
  private transient long lastLook;

  /** Starts from a bundle, which is copied to the store; a pinned one is never replaced. */
  public StoredModels(ModelStore store, Bundle first, boolean pinned) throws IOException {
    this.store = store;
    this.pinned = pinned;
    serving = store.add(first);
  }

  @Override
  public synchronized String current() {
    if (!pinned && (lastLook == 0 || System.nanoTime() - lastLook > LOOK_EVERY_NANOS)) {
      lastLook = System.nanoTime();
      try {
        String promoted = store.promoted().orElse(serving);
        if (!promoted.equals(serving)) {
          Bundle bundle = store.get(promoted);
          new Generator(bundle, Device.cpu()).close();
          Finder.of(bundle, Device.cpu()).close();
          bundle.reader().ifPresent(reader -> RowReader.of(reader, Device.cpu()).close());
          serving = promoted;
        }
      } catch (IOException | ScanwashException e) {
        LoggerFactory.getLogger(StoredModels.class)
            .error("Model {} goes on serving: {}", serving, e.getMessage());
      }
    }
    return serving;
  }

  @Override
  public Bundle get(String id) {
    try {
      return store.get(id);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
