package dev.scanwash.model.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.core.GreyImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Runs a network in PyTorch, and notes the least and the greatest value that each convolution and
 * each sum gives. A graph of 8 bits spreads its 256 levels between them.
 */
public final class RangeOperations implements Operations<NDArray> {
  /** Other pages go a little further than the sample does. */
  private static final float MARGIN = 1.1f;

  private final TorchOperations torch;
  private final Map<String, float[]> ranges = new TreeMap<>();
  private int sums;

  private RangeOperations(Weights weights) {
    torch = new TorchOperations(weights);
  }

  /** A network on some operations; empty if it is written for PyTorch alone. */
  @FunctionalInterface
  public interface Description {
    Optional<UnaryOperator<NDArray>> on(Operations<NDArray> ops);
  }

  /** The ranges of one pass of some images through a network, by the names of its operations. */
  public static Map<String, float[]> measure(
      Description description, Weights weights, List<GreyImage> images) {
    try (var copy = new Weights(weights.arrays().getDevice(), 0)) {
      var ops = new RangeOperations(copy);
      Optional<UnaryOperator<NDArray>> network = description.on(ops);
      if (network.isPresent()) {
        copy.restore(weights.snapshot());
        try (var unused = new NDScope()) {
          network.get().apply(Tensors.of(copy.arrays(), images)).close();
        }
      }
      return ops.ranges;
    }
  }

  /** What the sums are called, which have no names but their order. */
  public static String sum(int index) {
    return "sum" + index;
  }

  private NDArray noted(String name, NDArray x) {
    ranges.put(
        name, new float[] {MARGIN * Tensors.scalar(x.min()), MARGIN * Tensors.scalar(x.max())});
    return x;
  }

  @Override
  public UnaryOperator<NDArray> conv(String name, Conv conv) {
    Layer layer = torch.conv(name, conv);
    return x -> noted(name, layer.apply(x));
  }

  @Override
  public UnaryOperator<NDArray> shuffledConv(String name, Conv conv) {
    Layer layer = torch.shuffledConv(name, conv);
    return x -> noted(name, layer.apply(x));
  }

  @Override
  public NDArray add(NDArray a, NDArray b) {
    return noted(sum(sums++), torch.add(a, b));
  }

  @Override
  public NDArray unshuffle(NDArray x) {
    return torch.unshuffle(x);
  }

  @Override
  public NDArray oneMinus(NDArray x) {
    return torch.oneMinus(x);
  }

  @Override
  public NDArray relu(NDArray x) {
    return torch.relu(x);
  }

  @Override
  public NDArray atanh(NDArray x) {
    return torch.atanh(x);
  }

  @Override
  public NDArray tanh(NDArray x) {
    return torch.tanh(x);
  }
}
