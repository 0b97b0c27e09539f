package dev.scanwash.training.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.labels.LabelSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.vision.Box;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"PEER, 100", "ENGINE, 255"})
  void marksAreLentAsDirtOnlyWhereATeacherHasLookedForPrint(LabelSource source, int darkest)
      throws IOException {
    GreyImage page = GreyImage.draw(600, 400, (x, y) -> x % 8 == 0 ? 100 : GreyImage.WHITE);
    List<Word> words = List.of(new Word("Total", 95, new Box(40, 40, 200, 20)));
    var work = BeamFolder.at(folder);

    DamageFiles.store(
        work,
        page,
        new PageLabels(source, source == LabelSource.ENGINE ? List.of() : words, words),
        1);

    GreyImage paper = DamageFiles.open(work).orElseThrow().paper(new SplittableRandom(0), 128, 48);
    assertThat(paper.quantile(0.01)).isEqualTo(darkest);
  }
}
