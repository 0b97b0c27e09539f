package dev.scanwash.model.net;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Operations;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The layers of a residual network, which are declared once and then applied by name. */
final class NamedLayers<T> {
  /** Residual branches start small, which is what lets a network train without a norm. */
  static final double BRANCH_GAIN = 0.2;

  private final Operations<T> ops;
  private final Map<String, UnaryOperator<T>> layers = new HashMap<>();

  NamedLayers(Operations<T> ops) {
    this.ops = ops;
  }

  void put(String name, UnaryOperator<T> layer) {
    layers.put(name, layer);
  }

  void declare(String name, Conv conv) {
    put(name, ops.conv(name, conv));
  }

  void declareShuffled(String name, Conv conv) {
    put(name, ops.shuffledConv(name, conv));
  }

  void declareBlock(String name, int channels, int dilation) {
    declare(name + ".a", Conv.of(channels, channels, 3).withDilation(dilation));
    declare(name + ".b", Conv.of(channels, channels, 3).withGain(BRANCH_GAIN));
  }

  T layer(String name, T x) {
    return requireNonNull(layers.get(name)).apply(x);
  }

  T activated(String name, T x) {
    return ops.block(() -> ops.relu(layer(name, x)));
  }

  T block(String name, T x) {
    return block(name, x, UnaryOperator.identity());
  }

  /** With a gate between its two convolutions. */
  T block(String name, T x, UnaryOperator<T> gate) {
    T branch = gate.apply(activated(name + ".a", x));
    return ops.block(() -> ops.add(x, layer(name + ".b", branch)));
  }
}
