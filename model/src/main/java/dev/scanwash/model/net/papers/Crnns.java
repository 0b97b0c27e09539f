package dev.scanwash.model.net.papers;

import ai.djl.nn.Activation;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Lstm;
import dev.scanwash.model.nn.Norms;
import dev.scanwash.model.nn.Weights;
import java.util.stream.IntStream;

/** Shi's CRNN, and the discriminators that Singh makes of it. */
public final class Crnns {
  /** The side of the last feature map, and so the length of the sequence. */
  private static final int STEPS = 3;

  private Crnns() {}

  /** Randika's approximator. It gives log-probabilities, [n, steps, classes], for every 4 px. */
  public static Layer crnn(Weights weights, Size size, int classes) {
    int width = size.width(512);
    int hidden = size.width(256);
    return Layer.chain(
        stem(weights, size, Layers.maxPool(2, 1)),
        Conv.of(width, width, 2).withPadding(0).declare(weights, "conv7"),
        Activation::relu, // [n, 512, 1, w/4 - 1]
        Layers::toSequence,
        Lstm.bidirectional(weights, "lstm1", width, hidden),
        Lstm.bidirectional(weights, "lstm2", 2 * hidden, hidden),
        Layers.linear(weights, "output", 2 * hidden, classes),
        x -> x.logSoftmax(2));
  }

  /** The CRNN's first six convolutions, which Singh's discriminator adopts with another pooling. */
  private static Layer stem(Weights weights, Size size, Layer latePool) {
    int[] widths = IntStream.of(64, 128, 256, 256, 512, 512).map(size::width).toArray();
    Layer relu = Activation::relu;
    return Layer.chain(
        Conv.of(1, widths[0], 3).declare(weights, "conv1"),
        Layers::channelsLast,
        Layers.maxPool(2, 2), // Before the ReLU, which gives the same for a quarter of the work.
        relu,
        Conv.of(widths[0], widths[1], 3).declare(weights, "conv2"),
        relu,
        Layers.maxPool(2, 2),
        Conv.of(widths[1], widths[2], 3).declare(weights, "conv3"),
        relu,
        Conv.of(widths[2], widths[3], 3).declare(weights, "conv4"),
        relu,
        latePool,
        Conv.of(widths[3], widths[4], 3).declare(weights, "conv5"),
        Norms.batch(weights, "norm5", widths[4]),
        relu,
        Conv.of(widths[4], widths[5], 3).declare(weights, "conv6"),
        Norms.batch(weights, "norm6", widths[5]),
        relu,
        latePool);
  }

  /** Singh's table 4.2: a CNN, two BiLSTMs and three linear layers. Gives [n, 1]. */
  public static Layer cnnBiLstm(Weights weights, Size size) {
    int hidden = size.width(256);
    return Layer.chain(
        features(weights, size),
        Layers::toSequence, // [n, 3, 1536] in the paper
        Lstm.bidirectional(weights, "lstm1", STEPS * size.width(512), hidden),
        Lstm.bidirectional(weights, "lstm2", 2 * hidden, hidden),
        linearLayers(weights, size, STEPS * 2 * hidden));
  }

  /** Singh's ablation: the same without the LSTMs. */
  public static Layer cnn(Weights weights, Size size) {
    return Layer.chain(
        features(weights, size), linearLayers(weights, size, STEPS * STEPS * size.width(512)));
  }

  private static Layer linearLayers(Weights weights, Size size, int inputs) {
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
        stem(weights, size, pool),
        Conv.of(width, width, 3).declare(weights, "conv7"),
        relu,
        size == Size.PAPER ? pool : x -> x, // A compact patch is half as large to begin with.
        Conv.of(width, width, 3).withPadding(0).declare(weights, "conv8"),
        relu,
        pool);
  }
}
