package dev.scanwash.model.infer;

import static java.util.Comparator.comparingInt;

import dev.scanwash.model.core.GreyImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The inked pieces of a tile, set close together on a smaller sheet. Most of a receipt is blank,
 * and a generator takes as long over paper as over print. Sizes are in pixels.
 *
 * @param places where on the sheet each of the pieces lies
 */
record Collage(int width, int height, List<InkPiece> pieces, List<InkPiece> places) {
  /** oneDNN compiles kernels for each size that it meets, so there are few. */
  private static final int WIDTH_STEP = 128;

  private static final int HEIGHT_STEP = 16;

  /** The smallest sheet that was found, which is never larger than the tile. */
  static Collage of(GreyImage tile) {
    List<InkPiece> pieces =
        InkPiece.of(tile).stream().sorted(comparingInt(InkPiece::height).reversed()).toList();
    int widest = pieces.stream().mapToInt(InkPiece::width).max().orElse(1);
    var best = new Collage(tile.width(), tile.height(), pieces, pieces);
    for (int width = roundUp(widest, WIDTH_STEP); width <= tile.width(); width += WIDTH_STEP) {
      Collage packed = pack(pieces, width);
      best = packed.area() < best.area() ? packed : best;
    }
    return best;
  }

  /** Puts each piece as high as it will go, below those that are there. */
  private static Collage pack(List<InkPiece> pieces, int width) {
    int[] depths = new int[width];
    List<InkPiece> places = new ArrayList<>();
    for (InkPiece piece : pieces) {
      InkPiece place =
          IntStream.rangeClosed(0, width - piece.width())
              .filter(x -> x == 0 || depths[x] != depths[x - 1])
              .mapToObj(x -> piece.at(x, deepest(depths, x, x + piece.width())))
              .min(comparingInt(InkPiece::top))
              .orElseThrow();
      Arrays.fill(depths, place.left(), place.left() + place.width(), place.top() + place.height());
      places.add(place);
    }
    return new Collage(width, roundUp(deepest(depths, 0, width), HEIGHT_STEP), pieces, places);
  }

  private static int deepest(int[] depths, int from, int to) {
    int deepest = 0;
    for (int x = from; x < to; x++) {
      deepest = Math.max(deepest, depths[x]);
    }
    return deepest;
  }

  private static int roundUp(int length, int step) {
    return Math.max(1, (length + step - 1) / step) * step;
  }

  int area() {
    return width * height;
  }

  /** Cleans the pieces of the tile in one go, and makes the rest white. */
  GreyImage clean(GreyImage tile, UnaryOperator<GreyImage> cleaner) {
    GreyImage sheet = GreyImage.filled(width, height, GreyImage.WHITE);
    IntStream.range(0, pieces.size()).forEach(i -> pieces.get(i).copy(tile, places.get(i), sheet));
    GreyImage cleaned = cleaner.apply(sheet);
    GreyImage result = GreyImage.filled(tile.width(), tile.height(), GreyImage.WHITE);
    IntStream.range(0, pieces.size())
        .forEach(i -> places.get(i).copy(cleaned, pieces.get(i), result));
    return result;
  }
}
