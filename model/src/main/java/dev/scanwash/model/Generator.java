package dev.scanwash.model;

import ai.djl.Device;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.Weights;
import java.util.List;

/** A bundle's generator, loaded on a device. Safe to share between threads; close it to free it. */
public final class Generator implements AutoCloseable {
  /** Tiles in one call to a GPU. A CPU is fastest on one at a time, which stays in its cache. */
  private static final int GPU_BATCH = 32;

  private final Weights weights;
  private final Layer network;
  private final HalvingBatches batches;

  public Generator(Bundle bundle, Device device) {
    weights = new Weights(device, 0);
    try {
      network = bundle.architecture().build(weights);
      weights.restore(bundle.network(Bundle.GENERATOR));
    } catch (RuntimeException e) {
      weights.close();
      throw e;
    }
    batches = new HalvingBatches(device.isGpu() ? GPU_BATCH : 1);
  }

  /** Cleans tiles of one size, whose sides are multiples of 8. */
  public List<GreyImage> clean(List<GreyImage> tiles) {
    return batches.map(tiles, this::cleanBatch);
  }

  private List<GreyImage> cleanBatch(List<GreyImage> tiles) {
    try (var unused = new NDScope()) {
      return Tensors.images(network.apply(Tensors.of(weights.arrays(), tiles)));
    }
  }

  @Override
  public void close() {
    weights.close();
  }
}
