package dev.scanwash.vision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RunsTest {
  @Test
  void blobsAreThoseThatAFloodFillFinds() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      double share = random.nextDouble(0.7);
      GreyImage mask =
          GreyImage.draw(
              random.nextInt(1, 40),
              random.nextInt(1, 40),
              (x, y) -> random.nextDouble() < share ? 1 + x : 0);

      assertThat(Runs.of(mask).blobs()).isEqualTo(flooded(mask.copy()));
    }
  }

  private static List<Regions.Blob> flooded(GreyImage mask) {
    List<Regions.Blob> blobs = new ArrayList<>();
    for (int i = 0; i < mask.pixels().length; i++) {
      List<Box> pixels = new ArrayList<>();
      flood(mask, i % mask.width(), i / mask.width(), pixels);
      pixels.stream()
          .reduce(Box::union)
          .ifPresent(box -> blobs.add(new Regions.Blob(box, pixels.size())));
    }
    return blobs;
  }

  private static void flood(GreyImage mask, int x, int y, List<Box> pixels) {
    if (Box.covering(mask).contains(new Point(x, y)) && mask.at(x, y) != 0) {
      mask.pixels()[y * mask.width() + x] = 0;
      pixels.add(new Box(x, y, 1, 1));
      for (int side = 0; side < 9; side++) {
        flood(mask, x + side % 3 - 1, y + side / 3 - 1, pixels);
      }
    }
  }
}
