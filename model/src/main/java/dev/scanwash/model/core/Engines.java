package dev.scanwash.model.core;

import static java.util.Objects.requireNonNullElse;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.util.cuda.CudaUtils;
import com.sun.jna.NativeLibrary;
import java.io.File;

/** The only door to DJL's engines, which makes sure that DJL is set up before it loads. */
public final class Engines {
  static {
    // Without these two, DJL calls a cloud metadata address and a telemetry host.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    // Pages are already spread over the cores; a second pool inside PyTorch would fight for them.
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
    // Or ONNX Runtime loads PyTorch too, for arithmetic that we never ask of it.
    System.getProperties().putIfAbsent("ai.djl.onnx.disable_alternative", "true");
    // DJL finds CUDA through JNA, which looks for a versioned libcudart only in folders that it is
    // told.
    for (String folder :
        requireNonNullElse(System.getenv("LD_LIBRARY_PATH"), "").split(File.pathSeparator, -1)) {
      if (!folder.isEmpty()) {
        NativeLibrary.addSearchPath("cudart", folder);
      }
    }
  }

  private Engines() {}

  public static Engine torch() {
    return load("PyTorch");
  }

  public static Engine onnx() {
    return load("OnnxRuntime");
  }

  /** How many GPUs CUDA has, which loads no engine. */
  public static int cudaGpus() {
    return CudaUtils.getGpuCount();
  }

  private static Engine load(String name) {
    try {
      return Engine.getEngine(name);
    } catch (EngineException | LinkageError e) {
      // An error, so that no scan is blamed for it.
      throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(e.getMessage()).initCause(e);
    }
  }
}
