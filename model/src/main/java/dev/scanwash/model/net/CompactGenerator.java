package dev.scanwash.model.net;

import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Weights;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The paper's encoder, residual blocks and decoder, cut down for a CPU.
 *
 * <p>It learns a correction to its input, so it starts as a mild contrast curve. Skip connections
 * carry the strokes past the narrow middle. It has no norm, so a pixel's value does not depend on
 * the tile that it falls in, and tiles meet without a seam.
 */
final class CompactGenerator implements Backbone {
  /** Residual branches start small, which is what lets the network train without a norm. */
  private static final double BRANCH_GAIN = 0.2;

  private final Layer down2;
  private final ResidualBlock deep1;
  private final ResidualBlock deep2;
  private final Layer up2;
  private final Layer down1;
  private final ResidualBlock encode;
  private final ResidualBlock decode;
  private final Layer up1;
  private final Layer stem;
  private final Layer merge;
  private final Layer head;

  CompactGenerator(Weights weights, Upsampling upsampling) {
    down2 = activated(Conv.of(32, 48, 3).withStride(2).declare(weights, "down2"));
    deep1 = block(weights, "deep1", 48, 1);
    deep2 = block(weights, "deep2", 48, 2);
    up2 = up(weights, "up2", Conv.of(48, 32, 3).withGain(BRANCH_GAIN), upsampling);
    down1 = activated(Conv.of(16, 32, 3).withStride(2).declare(weights, "down1"));
    encode = block(weights, "encode", 32, 1);
    decode = block(weights, "decode", 32, 1);
    up1 = up(weights, "up1", Conv.of(32, 16, 3).withGain(0.5), upsampling);
    stem = activated(Conv.of(4, 16, 3).declare(weights, "stem"));
    merge = activated(Conv.of(16, 16, 3).declare(weights, "merge"));
    head = Conv.of(16, 4, 3).withGain(0.05).declareShuffled(weights, "head");
  }

  @Override
  public List<Integer> blockWidths() {
    return List.of(32, 48, 48, 32);
  }

  @Override
  public Layer gated(IntFunction<Layer> gates) {
    // [n, 32, h/4, w/4] at its ends, [n, 48, h/8, w/8] inside
    Layer eighth =
        Layer.residual(down2, deep1.gated(gates.apply(1)), deep2.gated(gates.apply(2)), up2);
    // [n, 16, h/2, w/2] at its ends
    Layer quarter =
        Layer.residual(
            down1, encode.gated(gates.apply(0)), eighth, decode.gated(gates.apply(3)), up1);
    return correcting(Layer.chain(Layers::unshuffle, stem, quarter, merge, head));
  }

  /** Adds a correction to the page. It sees paper as 0, so that zero padding is more paper. */
  static Layer correcting(Layer correction) {
    return x -> x.add(x).add(correction.apply(x.sub(1).neg())).tanh();
  }

  private static Layer activated(Layer layer) {
    return Layer.chain(layer, Activation::relu);
  }

  private static ResidualBlock block(Weights weights, String name, int channels, int dilation) {
    Conv conv = Conv.of(channels, channels, 3);
    return new ResidualBlock(
        activated(conv.withDilation(dilation).declare(weights, name + ".a")),
        conv.withGain(BRANCH_GAIN).declare(weights, name + ".b"));
  }

  private static Layer up(Weights weights, String name, Conv conv, Upsampling upsampling) {
    return upsampling == Upsampling.TRANSPOSED
        ? conv.declareTransposed(weights, name)
        : Conv.of(conv.in(), 4 * conv.out(), 1)
            .withGain(conv.gain())
            .declareShuffled(weights, name);
  }
}
