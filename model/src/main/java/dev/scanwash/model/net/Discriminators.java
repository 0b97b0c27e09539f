package dev.scanwash.model.net;

import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Lstm;
import dev.scanwash.model.nn.Norms;
import dev.scanwash.model.nn.Weights;
import java.util.ArrayList;
import java.util.List;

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
        verdict(weights, size, STEPS * 2 * hidden));
  }

  /** Singh's ablation: the same without the LSTMs. */
  public static Layer cnn(Weights weights, Size size) {
    return Layer.chain(
        features(weights, size), verdict(weights, size, STEPS * STEPS * size.width(512)));
  }

  private static Layer verdict(Weights weights, Size size, int inputs) {
    return Layer.chain(
        x -> x.reshape(x.size(0), -1),
        Layers.linear(weights, "linear1", inputs, size.width(512)),
        Activation::relu,
        Layers.linear(weights, "linear2", size.width(512), size.width(128)),
        Activation::relu,
        Layers.linear(weights, "linear3", size.width(128), 1));
  }

  /** The table names no activations; they are the ReLUs of the CRNN that it adopts. */
  static Layer features(Weights weights, Size size) {
    int width = size.width(512);
    Layer pool = Layers.maxPool(2, 2);
    Layer relu = Activation::relu;
    return Layer.chain(
        Recognisers.stem(weights, size, pool),
        Conv.of(width, width, 3).declare(weights, "conv7"),
        relu,
        size == Size.PAPER ? pool : x -> x, // A compact patch is half as large to begin with.
        Conv.of(width, width, 3).withPadding(0).declare(weights, "conv8"),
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
        layers.add(Norms::instance);
      }
      layers.add(Layers::leakyRelu);
      in = out;
    }
    layers.add(Conv.of(in, 1, 4).withPadding(1).declare(weights, "score"));
    return Layer.chain(layers);
  }
}
