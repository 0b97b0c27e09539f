package dev.scanwash.model.infer;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One worker's hold on the generator that it used last. A process loads each model once for each
 * device, and frees it when the last worker moves on.
 */
public final class GeneratorLease implements AutoCloseable {
  private static final Map<Key, Shared> LOADED = new HashMap<>();
  private static final AtomicInteger WORKERS = new AtomicInteger();

  private final DeviceChoice choice;
  private final int worker = WORKERS.getAndIncrement();
  private @Nullable Shared held;

  private record Key(String id, Device device) {}

  private record Shared(Key key, Generator generator, AtomicInteger users) {}

  public GeneratorLease(DeviceChoice choice) {
    this.choice = choice;
  }

  /** The generator of a model, which is valid until the next call. */
  public Generator get(String id, Supplier<Bundle> bundle) {
    if (held != null && held.key().id().equals(id)) {
      return held.generator();
    }
    synchronized (LOADED) {
      close();
      Shared shared =
          LOADED.computeIfAbsent(
              new Key(id, choice.forWorker(worker)), key -> load(key, bundle.get()));
      shared.users().incrementAndGet();
      held = shared;
      return shared.generator();
    }
  }

  private static Shared load(Key key, Bundle bundle) {
    LoggerFactory.getLogger(GeneratorLease.class)
        .info("Model {} goes to {}", key.id(), key.device());
    return new Shared(key, new Generator(bundle, key.device()), new AtomicInteger());
  }

  @Override
  public void close() {
    synchronized (LOADED) {
      if (held != null && held.users().decrementAndGet() == 0) {
        LOADED.remove(held.key());
        held.generator().close();
      }
      held = null;
    }
  }
}
