package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.cli.InProcess;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningIT {
  private static final int FIRST_UNSEEN = 100;
  private static final int UNSEEN = 8;

  @TempDir Path folder;

  /**
   * There is no teacher, so only the reverse generator's pairs can tell the model what the broken
   * letters are. The undamaged receipts give it print to put the damage on.
   */
  @Test
  void aShortRunLearnsToReadAStreamFromTheDamageThatItImitates() throws IOException {
    var stream = BeamFolder.at(folder.resolve("stream"));
    DamagedReceipts.write(stream, DamagedReceipts.SLIPPING, 0, 10, false);
    DamagedReceipts.write(stream, (receipt, random) -> receipt.image(), 50, 6, false);
    DamagedReceipts.write(
        BeamFolder.at(folder.resolve("unseen")),
        DamagedReceipts.SLIPPING,
        FIRST_UNSEEN,
        UNSEEN,
        true);
    double before = cer("before");

    String said =
        InProcess.run(folder, 0, "retrain --noisy ./stream --parts reader,cyclegan --steps 70");
    InProcess.run(
        folder,
        0,
        Pattern.compile("models promote \\w+")
            .matcher(said)
            .results()
            .findFirst()
            .orElseThrow()
            .group());

    assertThat(cer("after")).isLessThan(0.75 * before);
  }

  /** The median, because the stripes make straightening misjudge the size of some receipts. */
  private double cer(String out) throws IOException {
    InProcess.run(folder, 0, "clean ./unseen --out ./" + out);
    double[] cers = new double[UNSEEN];
    for (int i = 0; i < UNSEEN; i++) {
      int seed = FIRST_UNSEEN + i;
      cers[i] =
          Tally.of(
                  Files.readString(folder.resolve("unseen/" + seed + ".gt.txt")),
                  Evidence.awaitResult(folder.resolve(out), seed + ".png").text())
              .cer();
    }
    Arrays.sort(cers);
    return (cers[UNSEEN / 2 - 1] + cers[UNSEEN / 2]) / 2;
  }
}
