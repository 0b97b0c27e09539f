package dev.scanwash.model.net;

import dev.scanwash.model.nn.Layer;

/** Two layers with a gate between them, added to their input. */
record ResidualBlock(Layer first, Layer second) {
  Layer gated(Layer gate) {
    return Layer.residual(first, gate, second);
  }
}
