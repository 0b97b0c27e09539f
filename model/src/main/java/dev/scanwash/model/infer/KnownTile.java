package dev.scanwash.model.infer;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Crnn;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a device makes of a tile that is always the same, with the shipped networks. */
record KnownTile(GreyImage cleaned, float[] chances, LineMap lines) {
  private static final GreyImage TILE =
      GreyImage.draw(
          256, 64, (x, y) -> y / 20 == 1 && (x % 19 < 3 || (x + 2 * y) % 23 < 3) ? 60 : 245);

  /** Devices round differently, and a GPU multiplies in fewer bits. */
  private static final int GREYS = 8;

  private static final double CHANCE = 0.1;

  /** In PyTorch, on the CPU too, so that only the device differs. */
  static KnownTile on(Device device) {
    GreyImage row = TILE.crop(0, 8, TILE.width(), Crnn.LINE_HEIGHT);
    try (var generator = new TorchNetwork(Bundle.shipped(), device);
        var finder = Finder.inPyTorch(Bundle.shipped(), device);
        var reader = RowReader.inPyTorch(Bundle.shipped().reader().orElseThrow(), device)) {
      return new KnownTile(
          generator.clean(List.of(TILE)).get(0),
          reader.read(List.of(new RowImage(row, row))).get(0),
          finder.map(TILE));
    }
  }

  /** Says what is wrong with a device, if anything is. */
  static Optional<String> faultOf(Device device, Function<Device, KnownTile> work) {
    KnownTile right = on(Device.cpu());
    try {
      KnownTile made = work.apply(device);
      if (IntStream.range(0, TILE.pixels().length)
          .anyMatch(i -> Math.abs(made.grey(i) - right.grey(i)) > GREYS)) {
        return Optional.of("cleans a known tile otherwise than the CPU");
      }
      byte[] planes = right.lines.planes();
      if (IntStream.range(0, planes.length)
          .anyMatch(i -> Math.abs((made.lines.planes()[i] & 0xff) - (planes[i] & 0xff)) > GREYS)) {
        return Optional.of("finds the lines of a known tile otherwise than the CPU");
      }
      // So written that a NaN fails.
      return IntStream.range(0, right.chances.length)
              .allMatch(i -> Math.abs(made.chances[i] - right.chances[i]) <= CHANCE)
          ? Optional.empty()
          : Optional.of("reads a known row otherwise than the CPU");
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(
          "fails on a known tile ("
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + ")");
    }
  }

  private int grey(int pixel) {
    return Byte.toUnsignedInt(cleaned.pixels()[pixel]);
  }
}
