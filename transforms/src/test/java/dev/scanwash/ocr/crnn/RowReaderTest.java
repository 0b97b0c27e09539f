package dev.scanwash.ocr.crnn;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.RowImage;
import dev.scanwash.model.infer.RowReader;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReaderLayout;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.ocr.Word;
import dev.scanwash.page.layout.Found;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Lighting;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowReaderTest {
  private static final ReaderWeights LATIN = Bundle.shipped().reader().orElseThrow();
  private static final GreyImage PAGE = Lighting.flatten(SyntheticReceipt.clean(2, 4).image());
  private static final List<RowImage> ROWS =
      Rows.of(Found.lines(PAGE)).stream()
          .map(row -> new Strip(row, Crnn.LINE_HEIGHT).draw(PAGE))
          .map(strip -> new RowImage(strip, strip))
          .toList();

  private static List<String> texts(ReaderWeights weights, List<float[]> chances) {
    return new Decoder(weights.alphabet())
        .words(chances).stream()
            .map(row -> row.stream().map(Word::text).collect(joining(" ")))
            .toList();
  }

  @ParameterizedTest
  @EnumSource(ReaderLayout.class)
  void theGraphOfEightBitsReadsAsPyTorchDoes(ReaderLayout layout) {
    ReaderWeights weights = layout == ReaderLayout.LATIN ? LATIN : LATIN.trunk();
    try (RowReader graph = RowReader.of(weights, Device.cpu());
        RowReader layers = RowReader.inPyTorch(weights, Device.cpu())) {
      assertThat(texts(weights, graph.read(ROWS)))
          .isEqualTo(texts(weights, layers.read(ROWS)))
          .hasSizeGreaterThan(8)
          .anyMatch(row -> row.matches("(?i)total \\d+\\.\\d\\d"));
    }
  }

  @Test
  void aRowInABatchGetsTheChancesThatItGetsAlone() {
    try (RowReader layers = RowReader.inPyTorch(LATIN, Device.cpu())) {
      List<float[]> together = layers.read(ROWS);

      assertThat(together.stream().map(row -> row.length).distinct()).hasSizeGreaterThan(4);
      for (int i = 0; i < ROWS.size(); i++) {
        assertThat(together.get(i))
            .containsExactly(layers.read(List.of(ROWS.get(i))).get(0), within(1e-3f));
      }
    }
  }
}
