package dev.scanwash.ocr.tesseract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.loss.Ctc;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.recipe.TrainableReader;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.page.layout.Found;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainedDataTest {
  @Test
  void theApproximatorStartsOutReadingAsTesseractDoes() {
    GreyImage page = SyntheticReceipt.printed(3, 2).image();
    try (var engine = TesseractRecogniser.english();
        var weights = new Weights(Device.cpu(), 0)) {
      ReaderWeights readerWeights = engine.readerWeights().orElseThrow();
      Layer approximator = TrainableReader.of(readerWeights).apply(weights);
      weights.restore(readerWeights.tensors());
      GreyImage line = new Strip(Rows.of(Found.lines(page)).get(2), Crnn.LINE_HEIGHT).draw(page);
      String text = engine.readLine(line).stream().map(Word::text).collect(joining(" "));
      assertThat(text).startsWith("Date ");
      NDArray reading = approximator.apply(Tensors.of(weights.arrays(), List.of(line)));
      assertThat(
              Ctc.loss(
                      reading,
                      Collections.singletonList(readerWeights.alphabet().spell(text, false)),
                      readerWeights.alphabet())
                  .getFloat())
          .isLessThan(0.1f);
    }
  }

  @Test
  void weightsSurviveBeingWrittenToALanguageFile(@TempDir Path folder) throws IOException {
    Map<String, float[]> changed =
        new TreeMap<>(TrainedData.english().weights().orElseThrow().tensors());
    float[] output = changed.get("output.weight");
    IntStream.range(0, output.length).forEach(i -> output[i] *= -0.5f);
    Path file =
        Files.write(folder.resolve("eng.traineddata"), TrainedData.english().tuned(changed));
    new TrainedData(file)
        .weights()
        .orElseThrow()
        .tensors()
        .forEach(
            (name, values) ->
                assertThat(values).as(name).containsExactly(changed.get(name), within(0.03f)));
  }

  /**
   * Stored readers are tensors for these classes, so a Tess4J with another English would break
   * them.
   */
  @Test
  void theBuiltInEnglishIsTheOneThatReadersWereTunedFrom() throws IOException {
    assertThat(Sha256.of(Files.readAllBytes(Languages.BUILT_IN.locate("eng").get("eng"))))
        .isEqualTo("7d4322bd2a7749724879683fc3912cb542f19906c83bcc1a52132556427170b2");
    assertThat(TrainedData.english().weights().orElseThrow().alphabet())
        .isEqualTo(Alphabet.tesseractEnglish());
    assertThat(TrainedData.english().words())
        .contains("receipt", "Total")
        .hasSizeGreaterThan(100_000);
  }

  @Test
  void aBundlesReaderReadsBuiltInEnglishAndNoOtherLanguage(@TempDir Path tessdata)
      throws IOException {
    ReaderWeights stock = TrainedData.english().weights().orElseThrow();
    // This reader never writes a capital T.
    stock.tensors().get("output.bias")[stock.alphabet().symbols().indexOf("T")] = -100;
    Map<String, float[]> tensors = new TreeMap<>();
    stock.tensors().forEach((name, values) -> tensors.put("reader/" + name, values));
    var bundle = new Bundle(Architecture.COMPACT_1, tensors, Map.of(), Bundle.shipped().card());
    GreyImage page = SyntheticReceipt.of("Total amount 12.50").image();
    Files.copy(Languages.BUILT_IN.locate("eng").get("eng"), tessdata.resolve("other.traineddata"));
    OcrEngine.Factory factory = TesseractEngine.factory(new Languages(tessdata.toString()));
    try (OcrEngine tuned = factory.open("eng", bundle);
        OcrEngine mixed = factory.open("other+eng", bundle)) {
      assertThat(tuned.read(page, page, Found.lines(page)).text())
          .contains("12.50")
          .doesNotContain("T");
      assertThat(mixed.read(page, page, Found.lines(page)).text()).startsWith("Total");
    }
    Files.copy(tessdata.resolve("other.traineddata"), tessdata.resolve("eng.traineddata"));
    try (OcrEngine own = factory.open("eng", bundle)) {
      assertThat(own.read(page, page, Found.lines(page)).text()).startsWith("Total");
    }
  }
}
