package dev.scanwash.model.net;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Weights;
import java.util.ArrayList;
import java.util.List;

/** The generator of Singh's table 4.1: CycleGAN's ResNet-9 with nearest-neighbour upsampling. */
final class ResnetGenerator {
  private static final int BLOCKS = 9;
  private static final Layer ACTIVATE = Layer.chain(Layers::instanceNorm, Activation::relu);

  private ResnetGenerator() {}

  /** The rows of the table, in order. */
  static List<Layer> stages(Weights weights) {
    List<Layer> stages = new ArrayList<>();
    stages.add(Layer.chain(mirrored(weights, "stem", Conv.of(1, 64, 7)), ACTIVATE));
    stages.add(Layer.chain(Conv.of(64, 128, 3).withStride(2).declare(weights, "down1"), ACTIVATE));
    stages.add(Layer.chain(Conv.of(128, 256, 3).withStride(2).declare(weights, "down2"), ACTIVATE));
    // The table prints stride 2 for these, but its activation sizes and the sum both need 1.
    for (int i = 0; i < BLOCKS; i++) {
      stages.add(
          Layer.residual(
              mirrored(weights, "block" + i + ".a", Conv.of(256, 256, 3)),
              ACTIVATE,
              mirrored(weights, "block" + i + ".b", Conv.of(256, 256, 3)),
              Layers::instanceNorm));
    }
    stages.add(
        Layer.chain(Layers::upsample, Conv.of(256, 128, 3).declare(weights, "up1"), ACTIVATE));
    stages.add(
        Layer.chain(Layers::upsample, Conv.of(128, 64, 3).declare(weights, "up2"), ACTIVATE));
    stages.add(Layer.chain(mirrored(weights, "head", Conv.of(64, 1, 7)), NDArray::tanh));
    return stages;
  }

  private static Layer mirrored(Weights weights, String name, Conv conv) {
    return Layer.chain(Layers.reflect(conv.padding()), conv.withPadding(0).declare(weights, name));
  }
}
