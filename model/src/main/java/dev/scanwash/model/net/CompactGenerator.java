package dev.scanwash.model.net;

import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Weights;

/**
 * The paper's encoder, residual blocks and decoder, cut down for a CPU.
 *
 * <p>It learns a correction to its input, so it starts as a mild contrast curve. Skip connections
 * carry the strokes past the narrow middle. It has no norm, so a pixel's value does not depend on
 * the tile that it falls in, and tiles meet without a seam.
 */
final class CompactGenerator {
  /** Residual branches start small, which is what lets the network train without a norm. */
  private static final double BRANCH_GAIN = 0.2;

  private CompactGenerator() {}

  static Layer build(Weights weights) {
    Layer eighth =
        Layer.residual( // [n, 32, h/4, w/4] throughout its ends, [n, 48, h/8, w/8] inside
            Conv.of(32, 48, 3).withStride(2).declare(weights, "down2"),
            Activation::relu,
            block(weights, "deep1", 48, 1),
            block(weights, "deep2", 48, 2),
            Conv.of(48, 128, 1).withGain(BRANCH_GAIN).declare(weights, "up2"),
            Layers::shuffle);
    Layer quarter =
        Layer.residual( // [n, 16, h/2, w/2] at its ends
            Conv.of(16, 32, 3).withStride(2).declare(weights, "down1"),
            Activation::relu,
            block(weights, "encode", 32, 1),
            eighth,
            block(weights, "decode", 32, 1),
            Conv.of(32, 64, 1).withGain(0.5).declare(weights, "up1"),
            Layers::shuffle);
    Layer correction =
        Layer.chain(
            x -> x.sub(1).neg(), // Paper becomes 0, so that zero padding is more paper.
            Layers::unshuffle,
            Conv.of(4, 16, 3).declare(weights, "stem"),
            Activation::relu,
            quarter,
            Conv.of(16, 16, 3).declare(weights, "merge"),
            Activation::relu,
            Conv.of(16, 4, 3).withGain(0.05).declare(weights, "head"),
            Layers::shuffle);
    return x -> x.add(x).add(correction.apply(x)).tanh();
  }

  private static Layer block(Weights weights, String name, int channels, int dilation) {
    Conv conv = Conv.of(channels, channels, 3);
    return Layer.residual(
        conv.withDilation(dilation).declare(weights, name + ".a"),
        Activation::relu,
        conv.withGain(BRANCH_GAIN).declare(weights, name + ".b"));
  }
}
