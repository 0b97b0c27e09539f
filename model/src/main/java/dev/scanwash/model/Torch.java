package dev.scanwash.model;

import ai.djl.engine.Engine;

/** The only door to PyTorch, which makes sure that DJL is set up before it loads. */
public final class Torch {
  static {
    // Without these two, DJL calls a cloud metadata address and a telemetry host.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    // Pages are already spread over the cores; a second pool inside PyTorch would fight for them.
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
  }

  private Torch() {}

  public static Engine engine() {
    return Engine.getEngine("PyTorch");
  }
}
