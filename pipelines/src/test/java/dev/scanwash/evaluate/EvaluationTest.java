package dev.scanwash.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwash.score.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static Trial trial(String text, String scored) {
    return new Trial(
        "a",
        "tea 2.50",
        text,
        scored,
        1,
        Tally.NONE,
        List.of(OptionalDouble.empty()),
        List.of(),
        null);
  }

  @Test
  void aReaderIsScoredOnTheLabelledPartAndAgainstPlainTesseract() {
    Map<String, Trial> scan = new LinkedHashMap<>();
    scan.put(TextEvaluator.PLAIN, trial("tee 2.50", "tee 2.50"));
    scan.put("model", trial("SHOP tea 2.60", "tea 2.60"));
    Evaluation evaluation = Evaluation.of(List.of(scan), List.of(), Map.of());
    Evaluation.MethodScores model = evaluation.readers().get(1);
    assertThat(model.cer()).isCloseTo(100.0 / 7, within(1e-9));
    assertThat(List.of(model.wordsGained(), model.wordsLost(), model.numbersBroken()))
        .containsOnly(1L);
    assertThat(evaluation.withoutLabels().get(1).meanChange()).isEqualTo(100);
  }
}
