package dev.scanwash.model.recipe;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.scanwash.model.net.Recognisers;
import dev.scanwash.model.train.LineSource;
import java.util.List;

/** Cuts each line's window out of its surroundings and scales it for a recogniser, with gradients. */
final class LineWindows {
  private static final int HEIGHT = Recognisers.LINE_HEIGHT;

  private LineWindows() {}

  /** [n, 1, h, w] to [n, 1, 36, the widest window]; narrower windows are padded with white. */
  static NDArray cut(NDArray surroundings, List<LineSource.Line> lines) {
    int count = lines.size();
    int height = (int) surroundings.size(2);
    int width = (int) surroundings.size(3);
    // Few distinct widths, because the CPU backend builds and caches a kernel for each.
    int outWidth = (lines.stream().mapToInt(LineWindows::scaledWidth).max().orElseThrow() / 48 + 1) * 48;
    float[] rows = new float[count * HEIGHT * height];
    float[] columns = new float[count * outWidth * width];
    for (int n = 0; n < count; n++) {
      LineSource.Line line = lines.get(n);
      double pitch = line.height() / HEIGHT;
      interpolate(rows, n * HEIGHT, HEIGHT, height, line.top(), pitch);
      interpolate(columns, n * outWidth, scaledWidth(line), width, line.left(), pitch);
    }
    NDManager arrays = surroundings.getManager();
    return arrays.create(rows, new Shape(count, 1, HEIGHT, height))
        .matMul(surroundings.sub(1))
        .matMul(arrays.create(columns, new Shape(count, 1, outWidth, width)).swapAxes(2, 3))
        .add(1);
  }

  private static int scaledWidth(LineSource.Line line) {
    return (int) Math.ceil(line.width() * HEIGHT / line.height());
  }

  /** Writes rows of a matrix that samples a signal linearly, from an origin and at a pitch. */
  private static void interpolate(float[] matrix, int firstRow, int samples, int length, double origin, double pitch) {
    for (int i = 0; i < samples; i++) {
      double position = origin + (i + 0.5) * pitch - 0.5;
      int below = (int) Math.floor(position);
      for (int tap = Math.max(0, below); tap <= below + 1 && tap < length; tap++) {
        matrix[(firstRow + i) * length + tap] = (float) (1 - Math.abs(position - tap));
      }
    }
  }
}
