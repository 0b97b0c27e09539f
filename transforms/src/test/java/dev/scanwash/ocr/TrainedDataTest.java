package dev.scanwash.ocr;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import dev.scanwash.layout.Lines;
import dev.scanwash.layout.Rows;
import dev.scanwash.layout.Strip;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.loss.Ctc;
import dev.scanwash.model.net.Recognisers;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.train.TextReader;
import dev.scanwash.synthetic.SyntheticReceipt;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainedDataTest {
  @Test
  void theApproximatorStartsOutReadingAsTesseractDoes() {
    GreyImage page = SyntheticReceipt.printed(3, 2).image();
    try (var engine = new TesseractEngine(Languages.BUILT_IN, "eng");
        var weights = new Weights(Device.cpu(), 0)) {
      TextReader.Likeness likeness = engine.likeness().orElseThrow();
      Layer approximator = Recognisers.columnCrnn(weights, likeness.alphabet().symbols().size());
      weights.restore(likeness.weights());
      GreyImage line =
          new Strip(Rows.of(Lines.find(page)).get(2), Recognisers.LINE_HEIGHT).draw(page);
      String text = engine.readLine(line).stream().map(Word::text).collect(joining(" "));
      assertThat(text).startsWith("Date ");
      NDArray reading = approximator.apply(Tensors.of(weights.arrays(), List.of(line)));
      assertThat(
              Ctc.loss(
                      reading,
                      Collections.singletonList(likeness.alphabet().spell(text, false)),
                      likeness.alphabet())
                  .getFloat())
          .isLessThan(0.1f);
    }
  }
}
