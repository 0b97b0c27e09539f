package dev.scanwash.model.net;

import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Lstm;
import dev.scanwash.model.nn.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Networks that score how real a patch looks: near 1 for real, near 0 for generated. */
public final class Discriminators {
  /** The side of the last feature map, and so the length of the sequence. */
  private static final int STEPS = 3;

  private Discriminators() {}

  /** Singh's table 4.2: a CNN, two BiLSTMs and three linear layers. Gives [n, 1]. */
  public static Layer cnnBiLstm(Weights weights, Size size) {
    int hidden = size.width(256);
    return Layer.chain(
        features(weights, size),
        Layers::toSequence, // [n, 3, 1536] in the paper
        Lstm.bidirectional(weights, "lstm1", STEPS * size.width(512), hidden),
        Lstm.bidirectional(weights, "lstm2", 2 * hidden, hidden),
        x -> x.reshape(x.size(0), -1),
        Layers.linear(weights, "linear1", STEPS * 2 * hidden, size.width(512)),
        Activation::relu,
        Layers.linear(weights, "linear2", size.width(512), size.width(128)),
        Activation::relu,
        Layers.linear(weights, "linear3", size.width(128), 1));
  }

  /** The table names no activations; they are the ReLUs of the CRNN that it adopts. */
  static Layer features(Weights weights, Size size) {
    int[] widths = IntStream.of(64, 128, 256, 256, 512, 512, 512, 512).map(size::width).toArray();
    Layer pool = Layers.maxPool(2, 2);
    Layer relu = Activation::relu;
    return Layer.chain(
        Conv.of(1, widths[0], 3).declare(weights, "conv1"),
        relu,
        pool,
        Conv.of(widths[0], widths[1], 3).declare(weights, "conv2"),
        relu,
        pool,
        Conv.of(widths[1], widths[2], 3).declare(weights, "conv3"),
        relu,
        Conv.of(widths[2], widths[3], 3).declare(weights, "conv4"),
        relu,
        pool,
        Conv.of(widths[3], widths[4], 3).declare(weights, "conv5"),
        Layers.batchNorm(weights, "norm5", widths[4]),
        relu,
        Conv.of(widths[4], widths[5], 3).declare(weights, "conv6"),
        Layers.batchNorm(weights, "norm6", widths[5]),
        relu,
        pool,
        Conv.of(widths[5], widths[6], 3).declare(weights, "conv7"),
        relu,
        size == Size.PAPER ? pool : x -> x, // A compact patch is half as large to begin with.
        Conv.of(widths[6], widths[7], 3).withPadding(0).declare(weights, "conv8"),
        relu,
        pool);
  }

  /** CycleGAN's 70 px PatchGAN. Gives a map of scores. */
  public static Layer patchGan(Weights weights, Size size) {
    List<Layer> layers = new ArrayList<>();
    int in = 1;
    for (int i = 0; i < 4; i++) {
      int out = size.width(64 << i);
      layers.add(
          Conv.of(in, out, 4)
              .withStride(i < 3 ? 2 : 1)
              .withPadding(1)
              .declare(weights, "patch" + i));
      if (i > 0) {
        layers.add(Layers::instanceNorm);
      }
      layers.add(x -> Activation.leakyRelu(x, 0.2f));
      in = out;
    }
    layers.add(Conv.of(in, 1, 4).withPadding(1).declare(weights, "score"));
    return Layer.chain(layers);
  }
}
