package dev.scanwash.model.infer;

import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.onnx.ByteOperations;
import dev.scanwash.model.onnx.Session;
import java.nio.ByteBuffer;

/** A line finder as a graph of 8 bits in ONNX Runtime, on the CPU. */
final class OnnxFinder implements Finder {
  private final Session session;

  OnnxFinder(Bundle bundle) {
    var ops =
        new ByteOperations(bundle.network(Bundle.FINDER), bundle.network(Bundle.FINDER_RANGES));
    session = new Session(ops.fileOf(new FinderNetwork<>(ops)));
  }

  @Override
  public LineMap map(GreyImage contrast) {
    var shape = new Shape(1, 1, contrast.height(), contrast.width());
    return session.run(
        arrays -> arrays.create(ByteBuffer.wrap(contrast.pixels()), shape, DataType.UINT8),
        output -> new LineMap((int) output.size(3), (int) output.size(2), output.toByteArray()));
  }

  @Override
  public void close() {
    session.close();
  }
}
