package dev.scanwash.model.infer;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;

/** A bundle's line finder, loaded on a device. Close it to free it. */
public interface Finder extends AutoCloseable {
  /**
   * A graph of 8 bits on a CPU, and PyTorch on a GPU. A bundle without one gets the shipped one.
   */
  static Finder of(Bundle bundle, Device device) {
    return device.isGpu() ? inPyTorch(bundle, device) : new OnnxFinder(bundle.orShippedFinder());
  }

  /** In floats, on any device. */
  static Finder inPyTorch(Bundle bundle, Device device) {
    return new TorchFinder(bundle.orShippedFinder(), device);
  }

  /** Takes an image's local contrast, whose sides are multiples of {@link FinderNetwork#GRID}. */
  LineMap map(GreyImage contrast);

  @Override
  void close();
}
