package dev.scanwash.model.net;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Lstm;
import dev.scanwash.model.nn.Norms;
import dev.scanwash.model.nn.Weights;
import java.util.stream.IntStream;

/** CRNNs that turn a line of text into log-probabilities, [n, steps, classes], for a CTC loss. */
public final class Recognisers {
  /** The height of the lines that they take, in pixels. */
  public static final int LINE_HEIGHT = 36;

  private Recognisers() {}

  /** Shi's CRNN, Randika's approximator. It gives a step for every 4 px. */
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
  static Layer stem(Weights weights, Size size, Layer latePool) {
    int[] widths = IntStream.of(64, 128, 256, 256, 512, 512).map(size::width).toArray();
    Layer relu = Activation::relu;
    return Layer.chain(
        Conv.of(1, widths[0], 3).declare(weights, "conv1"),
        relu,
        Layers.maxPool(2, 2),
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

  /**
   * A small CRNN that sums up each column with an LSTM, and gives a step for every 3 px. It has the
   * layout of Tesseract's fast English recogniser, so that it can start from those weights.
   */
  public static Layer columnCrnn(Weights weights, int classes) {
    Layer column = Lstm.forward(weights, "lstm0", 16, 2 * Lstm.CELL_BLOCK); // Of which 48 are used.
    return Layer.chain(
        Conv.of(1, 16, 3).declare(weights, "conv"),
        Layers.maxPool(3, 3),
        NDArray::tanh, // [n, 16, 12, steps]
        x ->
            column
                .apply(x.transpose(0, 3, 2, 1).reshape(-1, x.size(2), 16))
                .get(":, -1, :48")
                .reshape(x.size(0), x.size(3), 48),
        Lstm.forward(weights, "lstm1", 48, 96),
        Lstm.backward(weights, "lstm2", 96, 96),
        Lstm.forward(weights, "lstm3", 96, 192),
        Layers.linear(weights, "output", 192, classes),
        x -> x.logSoftmax(2));
  }
}
