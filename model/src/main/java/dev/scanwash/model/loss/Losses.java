package dev.scanwash.model.loss;

import static dev.scanwash.model.nn.Tensors.squared;
import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Losses on images from -1 to 1, and on discriminators' scores. Each gives a scalar. */
public final class Losses {
  private static final int SSIM_WINDOW = 11;
  private static final double SSIM_SIGMA = 1.5;
  private static final double RANGE = 2;

  private Losses() {}

  public static NDArray l1(NDArray image, NDArray target) {
    return image.sub(target).abs().mean();
  }

  /** The mean squared distance from a constant, as in a least-squares GAN. */
  public static NDArray leastSquares(NDArray values, float target) {
    return squared(values.sub(target)).mean();
  }

  public static NDArray l2(NDArray image, NDArray target) {
    return squared(image.sub(target)).mean();
  }

  /** Randika's pull toward white: the mean squared distance from it, were black 0 and white 1. */
  public static NDArray whiteness(NDArray image) {
    return times(leastSquares(image, 1), 1 / (RANGE * RANGE));
  }

  /** The original GAN's loss, on scores that are log-odds of being real. */
  public static NDArray logistic(NDArray scores, boolean real) {
    return Activation.softPlus(real ? scores.neg() : scores).mean();
  }

  /** The cross-entropy of [n, classes] log-odds, all of which should name one class each. */
  public static NDArray classification(NDArray logits, int[] classes) {
    NDArray wanted = logits.getManager().create(classes).oneHot((int) logits.size(1));
    return logits.logSoftmax(1).mul(wanted).sum(new int[] {1}).mean().neg();
  }

  /** The squared distance between the Gram matrices of two [n, c, h, w] feature maps. */
  public static NDArray style(NDArray features, NDArray reference) {
    return l2(gram(features), gram(reference));
  }

  private static NDArray gram(NDArray features) {
    NDArray rows = features.reshape(features.size(0), features.size(1), -1);
    return times(rows.matMul(rows.swapAxes(1, 2)), 1.0 / rows.size(2));
  }

  /** Treats grey as the chance of paper. Its optimum is grey where the ink is uncertain. */
  public static NDArray crossEntropy(NDArray image, NDArray target) {
    return crossEntropy(image, target, 1);
  }

  /** The same, with ink that is wiped costing so many times as much as dirt that is left. */
  public static NDArray crossEntropy(NDArray image, NDArray target, double inkWeight) {
    NDArray paper = times(image, 0.4999).add(0.5f);
    NDArray truth = times(target, 0.5).add(0.5f);
    return truth
        .mul(paper.log())
        .add(times(truth.neg().add(1), inkWeight).mul(paper.neg().add(1).log()))
        .mean()
        .neg();
  }

  /**
   * The cross-entropy where a guide knows the answer. Paper, at 1, should be white. Ink, at -1,
   * need only be darker than mid grey, which leaves its shape to other losses. At 0 nothing is
   * asked.
   */
  public static NDArray guided(NDArray image, NDArray guide) {
    NDArray paper = times(image, 0.4999).add(0.5f);
    NDArray dirt = guide.gt(0.5f).toType(DataType.FLOAT32, false).mul(paper.log().neg());
    NDArray loss =
        guide
            .lt(-0.5f)
            .toType(DataType.FLOAT32, false)
            .mul(Activation.relu(times(paper.neg().add(1), 2).log().neg()));
    return dirt.add(loss).mean();
  }

  /** One minus the structural similarity, with Wang's Gaussian window. */
  public static NDArray ssim(NDArray a, NDArray b) {
    NDArray x = a.add(1);
    NDArray y = b.add(1);
    NDArray meanX = localMean(x);
    NDArray meanY = localMean(y);
    NDArray product = meanX.mul(meanY);
    NDArray squares = squared(meanX).add(squared(meanY));
    NDArray covariance = localMean(x.mul(y)).sub(product);
    NDArray variances = localMean(squared(x).add(squared(y))).sub(squares);
    double c1 = Math.pow(0.01 * RANGE, 2);
    double c2 = Math.pow(0.03 * RANGE, 2);
    NDArray similarity =
        times(product, 2)
            .add(c1)
            .mul(times(covariance, 2).add(c2))
            .div(squares.add(c1).mul(variances.add(c2)));
    return similarity.mean().neg().add(1);
  }

  /** Two matrix products, which a CPU does much faster than a one-channel convolution. */
  private static NDArray localMean(NDArray x) {
    NDArray across = x.matMul(window(x, (int) x.size(3)));
    return across.swapAxes(2, 3).matMul(window(x, (int) x.size(2))).swapAxes(2, 3);
  }

  private static NDArray window(NDArray like, int length) {
    double[] taps =
        IntStream.range(0, SSIM_WINDOW)
            .mapToDouble(
                i -> Math.exp(-Math.pow((i - (SSIM_WINDOW - 1) / 2.0) / SSIM_SIGMA, 2) / 2))
            .toArray();
    double sum = Arrays.stream(taps).sum();
    int positions = length - SSIM_WINDOW + 1;
    float[] matrix = new float[length * positions];
    for (int position = 0; position < positions; position++) {
      for (int i = 0; i < SSIM_WINDOW; i++) {
        matrix[(position + i) * positions + position] = (float) (taps[i] / sum);
      }
    }
    return like.getManager().create(matrix, new Shape(length, positions));
  }
}
