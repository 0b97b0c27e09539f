package dev.scanwash.model.infer;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.TorchOperations;
import dev.scanwash.model.nn.Weights;
import java.util.List;

/** A line finder as the layers that it was trained as, in PyTorch, on any device. */
final class TorchFinder implements Finder {
  private final Weights weights;
  private final FinderNetwork<NDArray> network;

  TorchFinder(Bundle bundle, Device device) {
    weights = new Weights(device, 0);
    try {
      network = new FinderNetwork<>(new TorchOperations(weights));
      weights.restore(bundle.network(Bundle.FINDER));
    } catch (RuntimeException e) {
      weights.close();
      throw e;
    }
  }

  @Override
  public LineMap map(GreyImage contrast) {
    try (var unused = new NDScope()) {
      NDArray map = network.apply(Tensors.of(weights.arrays(), List.of(contrast)));
      GreyImage planes = Tensors.images(map.reshape(1, 1, -1, map.size(3))).get(0);
      return new LineMap(planes.width(), (int) map.size(2), planes.pixels());
    }
  }

  @Override
  public void close() {
    weights.close();
  }
}
