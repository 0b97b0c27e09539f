package dev.scanwash.model.nn;

import ai.djl.ndarray.NDArray;

/** Normalisation layers, over [batch, channels, height, width]. */
public final class Norms {
  private static final float EPSILON = 1e-5f;
  private static final double MOMENTUM = 0.1;
  private static final int[] ALONG_ROWS = {1};

  private Norms() {}

  /** Normalises each channel of each image. */
  public static NDArray instance(NDArray x) {
    return standardise(x.reshape(x.size(0) * x.size(1), -1)).reshape(x.getShape());
  }

  /** Normalises each channel over the batch. It keeps no averages, so it is for training alone. */
  public static Layer batch(Weights weights, String name, int channels) {
    return byChannel(weights, name, channels, Norms::standardise);
  }

  /** A batch norm that keeps averages while its network learns, and uses them at other times. */
  public static Layer running(Weights weights, String name, int channels) {
    NDArray mean = weights.declareStatistic(name + ".mean", 0, channels, 1);
    NDArray variance = weights.declareStatistic(name + ".variance", 1, channels, 1);
    return byChannel(
        weights,
        name,
        channels,
        rows -> {
          if (!weights.isLearning()) {
            return rows.sub(mean).div(variance.add(EPSILON).sqrt());
          }
          NDArray seen = rows.stopGradient();
          NDArray centre = seen.mean(ALONG_ROWS, true);
          follow(mean, centre);
          follow(variance, Tensors.squared(seen.sub(centre)).mean(ALONG_ROWS, true));
          return standardise(rows);
        });
  }

  private static void follow(NDArray average, NDArray latest) {
    average.addi(latest.sub(average).muli(MOMENTUM));
  }

  /** Applies a norm to one row for each channel, and then a learnt scale and shift. */
  private static Layer byChannel(Weights weights, String name, int channels, Layer norm) {
    NDArray scale = weights.declare(name + ".scale", 1, 0, channels, 1);
    NDArray shift = weights.declare(name + ".shift", 0, 0, channels, 1);
    return x -> {
      NDArray swapped = x.swapAxes(0, 1);
      return norm.apply(swapped.reshape(channels, -1))
          .mul(scale)
          .add(shift)
          .reshape(swapped.getShape())
          .swapAxes(0, 1);
    };
  }

  private static NDArray standardise(NDArray rows) {
    NDArray centred = rows.sub(rows.mean(ALONG_ROWS, true));
    return centred.div(Tensors.squared(centred).mean(ALONG_ROWS, true).add(EPSILON).sqrt());
  }
}
