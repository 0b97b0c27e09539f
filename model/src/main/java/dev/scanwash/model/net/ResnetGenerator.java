package dev.scanwash.model.net;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Norms;
import dev.scanwash.model.nn.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** CycleGAN's ResNet-9. With plain upsampling it is the generator of Singh's table 4.1. */
record ResnetGenerator(List<Layer> encoder, List<ResidualBlock> blocks, List<Layer> decoder)
    implements Backbone {
  private static final int BLOCKS = 9;
  private static final int WIDTH = 256;
  private static final Layer ACTIVATE = Layer.chain(Norms::instance, Activation::relu);

  static ResnetGenerator declare(Weights weights, Upsampling upsampling) {
    // The table prints stride 2 for the blocks, but its activation sizes and the sum both need 1.
    Conv inner = Conv.of(WIDTH, WIDTH, 3);
    return new ResnetGenerator(
        List.of(
            Layer.chain(mirrored(weights, "stem", Conv.of(1, 64, 7)), ACTIVATE),
            Layer.chain(Conv.of(64, 128, 3).withStride(2).declare(weights, "down1"), ACTIVATE),
            Layer.chain(Conv.of(128, WIDTH, 3).withStride(2).declare(weights, "down2"), ACTIVATE)),
        IntStream.range(0, BLOCKS)
            .mapToObj(
                i ->
                    new ResidualBlock(
                        Layer.chain(mirrored(weights, "block" + i + ".a", inner), ACTIVATE),
                        Layer.chain(mirrored(weights, "block" + i + ".b", inner), Norms::instance)))
            .toList(),
        List.of(
            Layer.chain(up(weights, "up1", Conv.of(WIDTH, 128, 3), upsampling), ACTIVATE),
            Layer.chain(up(weights, "up2", Conv.of(128, 64, 3), upsampling), ACTIVATE),
            Layer.chain(mirrored(weights, "head", Conv.of(64, 1, 7)), NDArray::tanh)));
  }

  @Override
  public List<Integer> blockWidths() {
    return Collections.nCopies(BLOCKS, WIDTH);
  }

  @Override
  public Layer gated(IntFunction<Layer> gates) {
    return Layer.chain(stages(gates));
  }

  /** The rows of the table, in order. */
  List<Layer> stages(IntFunction<Layer> gates) {
    List<Layer> stages = new ArrayList<>(encoder);
    IntStream.range(0, BLOCKS).forEach(i -> stages.add(blocks.get(i).gated(gates.apply(i))));
    stages.addAll(decoder);
    return stages;
  }

  private static Layer up(Weights weights, String name, Conv conv, Upsampling upsampling) {
    return upsampling == Upsampling.TRANSPOSED
        ? conv.declareTransposed(weights, name)
        : Layer.chain(Layers::upsample, conv.declare(weights, name));
  }

  private static Layer mirrored(Weights weights, String name, Conv conv) {
    return Layer.chain(Layers.reflect(conv.padding()), conv.withPadding(0).declare(weights, name));
  }
}
