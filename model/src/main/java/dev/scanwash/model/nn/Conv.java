package dev.scanwash.model.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;

/**
 * Describes a square 2-D convolution. By default it keeps the image's size.
 *
 * @param gain scales the initial weights; 1 preserves the variance through a ReLU
 */
public record Conv(
    int in, int out, int kernel, int stride, int padding, int dilation, double gain) {
  /**
   * oneDNN works on blocks of this many channels. When the outputs leave part of a block unused,
   * its backward pass on AVX-512 now and then gives NaN, so we fill the block ourselves.
   */
  private static final int CHANNEL_BLOCK = 16;

  public static Conv of(int in, int out, int kernel) {
    return new Conv(in, out, kernel, 1, kernel / 2, 1, 1);
  }

  public Conv withStride(int value) {
    return new Conv(in, out, kernel, value, padding, dilation, gain);
  }

  public Conv withPadding(int value) {
    return new Conv(in, out, kernel, stride, value, dilation, gain);
  }

  public Conv withDilation(int value) {
    return new Conv(in, out, kernel, stride, value * (kernel / 2), value, gain);
  }

  public Conv withGain(double value) {
    return new Conv(in, out, kernel, stride, padding, dilation, value);
  }

  public Layer declare(Weights weights, String name) {
    double deviation = gain * Math.sqrt(2.0 / (in * kernel * kernel));
    NDArray weight = weights.declare(name + ".weight", 0, deviation, out, in, kernel, kernel);
    NDArray bias = weights.declare(name + ".bias", 0, 0, out);
    // Dilation means nothing to one tap, but it keeps PyTorch on oneDNN and off a path that warns.
    Shape spacing = square(kernel == 1 ? 2 : dilation);
    int spare = Math.floorMod(-out, CHANNEL_BLOCK);
    return x -> {
      NDArray y =
          Conv2d.conv2d(
                  x,
                  padded(weight, spare),
                  padded(bias, spare),
                  square(stride),
                  square(padding),
                  spacing)
              .head();
      return spare == 0 ? y : y.split(new long[] {out}, 1).head();
    };
  }

  private static NDArray padded(NDArray tensor, int rows) {
    return rows == 0
        ? tensor
        : tensor.concat(
            tensor.getManager().zeros(new Shape(rows).addAll(tensor.getShape().slice(1))));
  }

  private static Shape square(int side) {
    return new Shape(side, side);
  }
}
