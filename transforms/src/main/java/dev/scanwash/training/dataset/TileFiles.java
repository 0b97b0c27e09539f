package dev.scanwash.training.dataset;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Tiles that are kept as files and read one at a time, so that memory does not grow with them.
 *
 * @param names the files in the folder
 */
record TileFiles(Folder folder, List<String> names) {
  /** A tile with less ink than this share teaches nothing. */
  private static final double LEAST_INK = 0.015;

  private static final int INK = 170;

  /** Tries at a patch that has ink in it. */
  private static final int TRIES = 4;

  static void store(Folder folder, GreyImage tile) throws IOException {
    folder.write(Sha256.of(tile.pixels()).substring(0, 16) + ".png", Codecs.png(tile));
  }

  /** Stores a tile with its guide below it, as one image. */
  static void store(Folder folder, GreyImage tile, GreyImage guide) throws IOException {
    store(
        folder,
        new GreyImage(
            tile.width(),
            2 * tile.height(),
            ByteBuffer.allocate(2 * tile.pixels().length)
                .put(tile.pixels())
                .put(guide.pixels())
                .array()));
  }

  static boolean hasInk(GreyImage tile) {
    return tile.quantile(LEAST_INK) < INK;
  }

  /** The tiles stored in a folder, or nothing if there are none. */
  static Optional<TileFiles> open(Folder folder) {
    List<String> names = StoredFiles.names(folder);
    return names.isEmpty() ? Optional.empty() : Optional.of(new TileFiles(folder, names));
  }

  /** Patches from anywhere on the tiles. */
  PatchSource patches() {
    return (random, side) -> patch(tile(random), side, random);
  }

  /** Patches that mostly have ink in them. */
  PatchSource inkedPatches() {
    return (random, side) -> {
      GreyImage tile = tile(random);
      GreyImage patch = patch(tile, side, random);
      for (int tried = 1; tried < TRIES && !hasInk(patch); tried++) {
        patch = patch(tile, side, random);
      }
      return patch;
    };
  }

  /** Patches of tiles that were stored with their guides. */
  PairSource guidedPatches() {
    return (random, side) -> {
      GreyImage both = tile(random);
      int left = random.nextInt(both.width() - side + 1);
      int top = random.nextInt(both.width() - side + 1);
      return new PairSource.Pair(
          both.crop(left, top, side, side), both.crop(left, both.width() + top, side, side));
    };
  }

  GreyImage tile(RandomGenerator random) {
    return StoredFiles.read(folder, names.get(random.nextInt(names.size())), Codecs::decode);
  }

  private static GreyImage patch(GreyImage tile, int side, RandomGenerator random) {
    return tile.crop(
        random.nextInt(tile.width() - side + 1),
        random.nextInt(tile.height() - side + 1),
        side,
        side);
  }
}
