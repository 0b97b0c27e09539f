package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.KnownDamage;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import java.io.IOException;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/**
 * Writes the data of the training experiments into a folder. Under dot-matrix/, a stream that the
 * shipped model has not met, it puts noisy/, validation/ and test/. Under slipping/, another, it
 * puts noisy/ and test/. Under known/ it puts test pages with each of Gangeh's four kinds of
 * damage, and under clean/ receipts with no damage.
 */
public final class DamagedReceipts {
  /** An impact printer's face, and a second, paler copy of the print, as from a shaken camera. */
  static final Printing DOT_MATRIX =
      (receipt, random) -> {
        GreyImage print = DotMatrixFace.print(receipt.text(), random);
        return Filters.blur(
            GreyImage.draw(
                print.width(),
                print.height(),
                (x, y) ->
                    print.at(x, y)
                        * (0.55 + 0.45 * print.at(Math.max(0, x - 4), Math.max(0, y - 3)) / 255)),
            0.7);
      };

  /** A printer whose paper slips, so that whole rows of pixels stay white. */
  static final Printing SLIPPING =
      (receipt, random) -> {
        GreyImage print = Filters.blur(receipt.image(), 0.6);
        var lost = new BitSet();
        for (int y = random.nextInt(4); y < print.height(); y += random.nextInt(8, 15)) {
          lost.set(y, y + 2);
        }
        return GreyImage.draw(
            print.width(),
            print.height(),
            (x, y) -> lost.get(y) ? GreyImage.WHITE : print.at(x, y));
      };

  /** A way of putting a receipt on paper. */
  interface Printing extends BiFunction<SyntheticReceipt, RandomGenerator, GreyImage> {}

  private DamagedReceipts() {}

  public static void main(String[] args) throws IOException {
    Folder root = BeamFolder.at(args[0]);
    write(root.child("dot-matrix/noisy"), DOT_MATRIX, 1000, 100, false);
    write(root.child("dot-matrix/validation"), DOT_MATRIX, 2000, 40, true);
    write(root.child("dot-matrix/test"), DOT_MATRIX, 7000, 60, true);
    write(root.child("slipping/noisy"), SLIPPING, 3000, 60, false);
    write(root.child("slipping/test"), SLIPPING, 8000, 30, true);
    write(root.child("clean"), (receipt, random) -> receipt.image(), 4000, 100, false);
    for (DamageKind kind : DamageKind.values()) {
      write(
          root.child("known").child(kind.id()),
          (receipt, random) -> KnownDamage.apply(kind, receipt.image(), random),
          9000 + 100 * kind.ordinal(),
          30,
          true);
    }
  }

  static void write(Folder folder, Printing printing, int firstSeed, int count, boolean labelled)
      throws IOException {
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      SyntheticReceipt receipt = SyntheticReceipt.printed(seed, 5);
      if (labelled) {
        folder.write(seed + ".gt.txt", receipt.text().getBytes(UTF_8));
      }
      folder.write(seed + ".png", Codecs.png(printing.apply(receipt, new SplittableRandom(~seed))));
    }
  }
}
