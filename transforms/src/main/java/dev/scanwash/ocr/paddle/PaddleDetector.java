package dev.scanwash.ocr.paddle;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.clean.Tile;
import dev.scanwash.page.clean.Tiling;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Resampling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds lines of text with PP-OCRv4's detector, which marks the core of each. It loads when it is
 * first needed.
 */
public final class PaddleDetector implements AutoCloseable {
  /** Capitals of 14 px are found as well as larger ones, in half the time. */
  private static final double SCALE = 0.7;

  private static final Tiling TILING = new Tiling(1280, 64, 32);

  /** Cores that are nearer than this are joined, or their boxes would share a letter. In pixels. */
  private static final int BRIDGE = 15;

  private @Nullable PaddleNetwork network;

  /** The lines that run across a straightened page. */
  public List<TextLine> find(GreyImage page) {
    GreyImage small = Resampling.scale(page, SCALE);
    return LineCores.lines(
        cores(small),
        BRIDGE,
        page.width() / (double) small.width(),
        page.height() / (double) small.height());
  }

  private GreyImage cores(GreyImage image) {
    return TILING.stitch(
        image.width(),
        image.height(),
        TILING.cut(image).stream()
            .map(tile -> new Tile(tile.index(), chances(tile.image())))
            .toList());
  }

  private GreyImage chances(GreyImage tile) {
    if (network == null) {
      network =
          new PaddleNetwork(
              PaddleWeights.DETECTOR.read(),
              new double[] {0.485, 0.456, 0.406},
              new double[] {0.229, 0.224, 0.225});
    }
    return network.run(
        List.of(tile),
        tile.width(),
        output ->
            GreyImage.draw(
                tile.width(),
                tile.height(),
                (x, y) -> GreyImage.WHITE * output.values().get(y * output.stride() + x)));
  }

  @Override
  public void close() {
    if (network != null) {
      network.close();
    }
  }
}
