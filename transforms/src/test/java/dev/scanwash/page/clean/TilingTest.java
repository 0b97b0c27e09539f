package dev.scanwash.page.clean;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Lighting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TilingTest {
  @Property(tries = 200, seed = "1")
  void stitchingReturnsAnyPageExactly(
      @ForAll @IntRange(min = 1, max = 700) int width,
      @ForAll @IntRange(min = 1, max = 700) int height,
      @ForAll long seed,
      @ForAll boolean standard) {
    var random = new Random(seed);
    Tiling tiling =
        standard
            ? (seed % 2 == 0 ? Tiling.STANDARD : Tiling.WIDE)
            : new Tiling(41, random.nextInt(21), random.nextInt(1, 42));
    GreyImage page = GreyImage.draw(width, height, (x, y) -> random.nextInt(256));
    List<Tile> tiles = new ArrayList<>(tiling.cut(page));
    tiles.addAll(List.copyOf(tiles.subList(0, random.nextInt(tiles.size() + 1))));
    Collections.shuffle(tiles, random);
    assertThat(tiling.stitch(width, height, tiles)).isEqualTo(page);
  }

  @Test
  void noTileEdgeShows() {
    // The print lies across the first overlap.
    GreyImage page = SyntheticReceipt.worn(3, 8).image().crop(-256, -256, 736, 736);
    try (var generator = new Generator(Bundle.shipped(), Device.cpu())) {
      GreyImage tiled = new ModelCleaner(generator).clean(page);
      GreyImage whole = generator.clean(List.of(Lighting.flatten(page))).get(0);
      for (int across = 480; across < 512; across++) {
        int line = across;
        assertThat(
                IntStream.range(256, 736)
                        .map(
                            i ->
                                Math.abs(tiled.at(line, i) - whole.at(line, i))
                                    + Math.abs(tiled.at(i, line) - whole.at(i, line)))
                        .average()
                        .orElseThrow()
                    / 2)
            .as("grey levels out of 255")
            .isLessThan(3);
      }
    }
  }
}
