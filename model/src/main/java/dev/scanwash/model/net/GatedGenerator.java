package dev.scanwash.model.net;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Weights;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A generator with one gating network for each residual block. As a plain layer, its gates are
 * open.
 */
public final class GatedGenerator implements Layer {
  private final Backbone backbone;
  private final List<Layer> gatings;

  public GatedGenerator(Weights weights, Size size) {
    // Gangeh adopts the original CycleGAN.
    backbone =
        size == Size.PAPER
            ? ResnetGenerator.declare(weights, Upsampling.TRANSPOSED)
            : new CompactGenerator(weights, Upsampling.PLAIN);
    List<Integer> widths = backbone.blockWidths();
    // The 1 is a bias that makes gates start open, for a gate that starts shut never learns.
    gatings =
        IntStream.range(0, widths.size())
            .mapToObj(
                i ->
                    Layer.chain(
                        Layers.linear(
                            weights, "gate" + i, Experts.embeddingWidth(size), widths.get(i)),
                        x -> Activation.relu(x.add(1))))
            .toList();
  }

  /** Each block's gates, [n, channels], for [n, width] embeddings. */
  public List<NDArray> gates(NDArray embedding) {
    return gatings.stream().map(gating -> gating.apply(embedding)).toList();
  }

  public Layer with(List<NDArray> gates) {
    return backbone.gated(block -> x -> x.mul(gates.get(block).reshape(x.size(0), -1, 1, 1)));
  }

  @Override
  public NDArray apply(NDArray input) {
    return backbone.gated(Backbone.OPEN).apply(input);
  }
}
