package dev.scanwash.model.infer;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Architecture;
import dev.scanwash.model.net.Experts;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.Weights;
import java.util.List;

/** A bundle's generator, loaded on a device. Safe to share between threads; close it to free it. */
public final class Generator implements AutoCloseable {
  /** A pixel that is no darker than this is paper, and needs no cleaning. */
  public static final int PALEST_INK = 215;

  /** Tiles in one call to a GPU. A CPU is fastest on one at a time, which stays in its cache. */
  private static final int GPU_BATCH = 32;

  private final Weights weights;
  private final Layer network;
  private final Architecture architecture;
  private final boolean skipsPaper;
  private final HalvingBatches batches;

  public Generator(Bundle bundle, Device device) {
    architecture = bundle.architecture();
    skipsPaper = !device.isGpu() && architecture.isLocal();
    weights = new Weights(device, 0);
    try {
      network = architecture.build(weights);
      weights.restore(bundle.network(Bundle.GENERATOR));
    } catch (RuntimeException e) {
      weights.close();
      throw e;
    }
    batches = new HalvingBatches(device.isGpu() ? GPU_BATCH : 1);
  }

  /** Cleans tiles of one size, whose sides are multiples of 16, or of 256 for {@code unet-8}. */
  public List<GreyImage> clean(List<GreyImage> tiles) {
    return skipsPaper
        ? tiles.stream()
            .map(tile -> Collage.of(tile).clean(tile, part -> cleanBatch(List.of(part)).get(0)))
            .toList()
        : batches.map(tiles, this::cleanBatch);
  }

  /** The damage that the generator sees in each tile; empty unless it has a classifier. */
  public List<DamageKind> diagnose(List<GreyImage> tiles) {
    return network instanceof Experts experts
        ? tiles.stream().map(tile -> diagnose(experts, tile)).toList()
        : List.of();
  }

  private DamageKind diagnose(Experts experts, GreyImage tile) {
    try (var unused = new NDScope()) {
      NDArray odds = experts.classify(experts.embed(Tensors.of(weights.arrays(), List.of(tile))));
      return Experts.CLASSES.get(
          (int) Tensors.scalar(odds.argMax().toType(DataType.FLOAT32, false)));
    }
  }

  public Architecture architecture() {
    return architecture;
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
