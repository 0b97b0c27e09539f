package dev.scanwash.model.nn;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What a network is described with, so that one description both trains in PyTorch and runs as an
 * ONNX graph. An operation with weights declares them by name, and gives the layer that uses them.
 *
 * @param <T> how the back end holds images of [batch, channels, height, width]
 */
public interface Operations<T> {
  /** Keeps black and white off the poles of {@link #atanh}. */
  double INSIDE = 0.98;

  UnaryOperator<T> conv(String name, Conv conv);

  /** A convolution followed by a pixel shuffle: every four outputs make a 2 by 2 block. */
  UnaryOperator<T> shuffledConv(String name, Conv conv);

  /** Moves each 2 by 2 block into channels: [n, c, h, w] to [n, 4c, h/2, w/2]. */
  T unshuffle(T x);

  T add(T a, T b);

  T oneMinus(T x);

  T relu(T x);

  T tanh(T x);

  /** The inverse of a tanh, of a page times {@link #INSIDE}. */
  T atanh(T x);

  /** Some operations, of whose values only the last is needed afterwards. */
  default T block(Supplier<T> operations) {
    return operations.get();
  }
}
