package dev.scanwash.model.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.nn.Activation;
import java.util.function.Supplier;

/** Runs each operation at once in PyTorch, on the weights' device and with gradients. */
public record TorchOperations(Weights weights) implements Operations<NDArray> {
  @Override
  public Layer conv(String name, Conv conv) {
    return conv.declare(weights, name);
  }

  @Override
  public Layer shuffledConv(String name, Conv conv) {
    return conv.declareShuffled(weights, name);
  }

  @Override
  public NDArray unshuffle(NDArray x) {
    return Layers.unshuffle(x);
  }

  @Override
  public NDArray add(NDArray a, NDArray b) {
    return a.add(b);
  }

  @Override
  public NDArray oneMinus(NDArray x) {
    return x.sub(1).neg();
  }

  @Override
  public NDArray relu(NDArray x) {
    return Activation.relu(x);
  }

  @Override
  public NDArray tanh(NDArray x) {
    return x.tanh();
  }

  /** DJL has none for PyTorch. */
  @Override
  public NDArray atanh(NDArray x) {
    NDArray inside = Tensors.times(x, INSIDE);
    return Tensors.times(inside.add(1).log().sub(inside.neg().add(1).log()), 0.5);
  }

  /** Frees the others at once, or a batch would hold every layer's output until its end. */
  @Override
  public NDArray block(Supplier<NDArray> operations) {
    NDArray result;
    try (var unused = new NDScope()) {
      result = operations.get();
      NDScope.unregister(result);
    }
    NDScope.register(result);
    return result;
  }
}
