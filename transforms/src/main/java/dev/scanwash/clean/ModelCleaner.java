package dev.scanwash.clean;

import dev.scanwash.model.Generator;
import dev.scanwash.model.GreyImage;
import dev.scanwash.tile.Tile;
import dev.scanwash.tile.Tiling;
import dev.scanwash.vision.Lighting;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Cleans with a generator. The stream takes the same three steps, as separate transforms. */
public record ModelCleaner(Generator generator) implements Cleaner {
  /** A tile with nothing darker than this is blank, and skips the generator. */
  private static final int BLANK = 215;

  @Override
  public GreyImage clean(GreyImage page) {
    return Tiling.STANDARD.stitch(page.width(), page.height(), cleanTiles(cut(page)));
  }

  /** Flattens a page, as generators expect, and cuts it into tiles. */
  public static List<Tile> cut(GreyImage page) {
    return Tiling.STANDARD.cut(Lighting.flatten(page));
  }

  public static boolean isBlank(GreyImage tile) {
    return tile.quantile(0) >= BLANK;
  }

  /** Cleans tiles, which may come from different pages, and keeps their order. */
  public List<Tile> cleanTiles(List<Tile> tiles) {
    List<Integer> inked =
        IntStream.range(0, tiles.size())
            .filter(i -> !isBlank(tiles.get(i).image()))
            .boxed()
            .toList();
    List<GreyImage> cleaned =
        generator.clean(inked.stream().map(i -> tiles.get(i).image()).toList());
    return IntStream.range(0, tiles.size())
        .mapToObj(
            i -> {
              Tile tile = tiles.get(i);
              int position = Collections.binarySearch(inked, i);
              return new Tile(
                  tile.index(),
                  position < 0
                      ? tile.image().map(unused -> GreyImage.WHITE)
                      : cleaned.get(position));
            })
        .toList();
  }
}
