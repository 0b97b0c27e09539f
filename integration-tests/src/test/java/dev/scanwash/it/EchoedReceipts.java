package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.Folder;
import dev.scanwash.model.GreyImage;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import java.io.IOException;

/**
 * Writes the data of the retraining experiment: receipts whose print has an echo, as from a shaken
 * camera, which the shipped model has not met. Argument: a folder, which gets noisy/, validation/
 * and test/.
 */
public final class EchoedReceipts {
  private EchoedReceipts() {}

  public static void main(String[] args) throws IOException {
    Folder root = BeamFolder.at(args[0]);
    write(root.child("noisy"), 1000, 40, false);
    write(root.child("validation"), 2000, 30, true);
    write(root.child("test"), 3000, 30, true);
  }

  private static void write(Folder folder, int firstSeed, int count, boolean labelled)
      throws IOException {
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      SyntheticReceipt receipt = SyntheticReceipt.printed(seed, 5);
      GreyImage print = receipt.image();
      GreyImage echoed =
          GreyImage.draw(
              print.width(),
              print.height(),
              (x, y) ->
                  print.at(x, y)
                      * (0.4 + 0.6 * print.at(Math.max(0, x - 4), Math.max(0, y - 3)) / 255));
      folder.write(seed + ".png", Codecs.png(Filters.blur(echoed, 0.6)));
      if (labelled) {
        folder.write(seed + ".gt.txt", receipt.text().getBytes(UTF_8));
      }
    }
  }
}
