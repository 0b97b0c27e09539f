package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;

/** Moves pixels into and out of OpenCV, and frees what an operation allocates. */
final class Mats {
  static {
    // Pages are already spread over the cores; a second pool inside OpenCV would fight for them.
    opencv_core.setNumThreads(0);
  }

  private Mats() {}

  /** Runs an operation from a source to a destination. */
  static GreyImage filter(GreyImage image, BiConsumer<Mat, Mat> operation) {
    return with(
        image,
        source -> {
          var destination = new Mat();
          operation.accept(source, destination);
          return image(destination);
        });
  }

  /** Computes something from an image. The result must not refer to native memory. */
  static <T> T with(GreyImage image, Function<Mat, T> work) {
    try (var unused = new PointerScope()) {
      var mat = new Mat(image.height(), image.width(), opencv_core.CV_8UC1);
      mat.data().put(image.pixels());
      return work.apply(mat);
    }
  }

  /** Points as a matrix, which belongs to the caller's scope. */
  static Mat of(List<Point> points) {
    var mat = new Mat(points.size(), 2, opencv_core.CV_32F);
    FloatBuffer values = mat.createBuffer();
    points.forEach(point -> values.put((float) point.x()).put((float) point.y()));
    return mat;
  }

  /** A grid of values, resized linearly. It belongs to the caller's scope. */
  static Mat spread(float[] grid, int columns, Size size) {
    var mat = new Mat(grid.length / columns, columns, opencv_core.CV_32F);
    mat.<FloatBuffer>createBuffer().put(grid);
    opencv_imgproc.resize(mat, mat, size);
    return mat;
  }

  static GreyImage image(Mat mat) {
    byte[] pixels = new byte[mat.rows() * mat.cols()];
    mat.data().get(pixels);
    return new GreyImage(mat.cols(), mat.rows(), pixels);
  }
}
