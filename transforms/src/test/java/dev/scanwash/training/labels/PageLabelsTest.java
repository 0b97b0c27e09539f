package dev.scanwash.training.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.page.layout.Found;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageLabelsTest {
  private static final GreyImage PAGE = SyntheticReceipt.of("Fresh bread rolls").image();
  private static final Box LINE = Found.ink(PAGE);

  private static List<String> texts(LabelSource source, List<Word> labels, List<Word> reading) {
    return new PageLabels(source, labels, reading)
        .rows(Found.lines(PAGE)).stream().map(PageLabels.Row::text).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "TEACHER, Fresh bread rolls, 95, Fresh hread ro11s, 60, Fresh bread rolls",
    "TEACHER, Fresh bread rolls, 80, Fresh hread ro11s, 60,",
    "TEACHER, Fre sh breadrolls, 80, Fresh bread rolls, 90, Fresh bread rolls",
    "TEACHER, Cafe 2.50, 99, Café 2.50 €, 50, Café 2.50 €",
    "TEACHER, Tea 2.50 E, 99, Tea 2.50 €, 90,",
    "TEACHER, Tea 2.50 E, 99, Tea 2.5, 90,",
    "TEACHER, T0TAL 1O.5O, 99, TUTAL 10.50, 60, TOTAL 10.50",
    "PEER, Fresh bread rolls, 99, Fresh hread ro11s, 60, Fresh bread rolls",
    "PEER, Fresh bread ro11s, 92, Fresh bread rolls, 95, Fresh bread rolls",
    "PEER, Fresh bread ro11s, 92, Fresh bread rolls, 84,",
    "PUBLISHER, FRESH BREAD ROLLS, 100, Fresh bread rolls, 90, FRESH BREAD ROLLS"
  })
  void aRowGetsTheTextThatCanBeTrusted(
      LabelSource source,
      String label,
      double sure,
      String reading,
      double confidence,
      String wanted) {
    assertThat(
            texts(
                source,
                List.of(new Word(label, sure, LINE)),
                List.of(new Word(reading, confidence, LINE))))
        .isEqualTo(Stream.ofNullable(wanted).toList());
  }

  @Test
  void aLabelThatCoversOnlyPartOfALineIsNotUsed() {
    var half = new Box(LINE.x(), LINE.y(), LINE.width() / 2, LINE.height());
    assertThat(texts(LabelSource.TEACHER, List.of(new Word("Fresh br", 99, half)), List.of()))
        .isEmpty();
  }

  @Test
  void whatOnlyTheEngineSeesIsDirtIfItGuessesAndTextIfItIsSure() {
    assertThat(texts(LabelSource.TEACHER, List.of(), List.of(new Word("SEDE", 20, LINE))))
        .containsExactly("");
    assertThat(texts(LabelSource.TEACHER, List.of(), List.of(new Word("SEDE", 70, LINE))))
        .isEmpty();
    assertThat(texts(LabelSource.ENGINE, List.of(), List.of(new Word("SEDE", 20, LINE)))).isEmpty();
    assertThat(texts(LabelSource.ENGINE, List.of(), List.of(new Word("Fresh", 95, LINE))))
        .containsExactly("Fresh");
  }

  @Test
  void theGuideKeepsLabelledStrokesAndWipesWhatIsFarFromThem() {
    GreyImage guide =
        new PageLabels(
                LabelSource.TEACHER, List.of(new Word("Fresh bread rolls", 99, LINE)), List.of())
            .guide(PAGE)
            .orElseThrow();
    assertThat(guide.at(5, 5)).isEqualTo(255);
    assertThat(guide.at(LINE.x() - 15, LINE.y() + 10)).isEqualTo(128);
    assertThat(
            IntStream.range(0, PAGE.pixels().length)
                .filter(i -> guide.pixels()[i] == 0)
                .map(i -> PAGE.pixels()[i] & 0xff)
                .average()
                .orElseThrow())
        .isLessThan(60);
  }
}
