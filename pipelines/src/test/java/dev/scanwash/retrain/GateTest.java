package dev.scanwash.retrain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.score.Change;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GateTest {
  private static Gate judge(int pages, IntFunction<String> live, IntFunction<String> candidate) {
    return Gate.judge(
        IntStream.range(0, pages)
            .mapToObj(i -> Change.of("coffee beans 4.50", live.apply(i), candidate.apply(i)))
            .toList());
  }

  @Test
  void passesACandidateThatIsBetterThroughout() {
    assertThat(judge(10, i -> "cottee beans 4.50", i -> "coffee beans 4.50").passed()).isTrue();
  }

  @Test
  void refusesAGainThatCouldBeChance() {
    assertThat(
            judge(
                    10,
                    i -> i < 4 ? "cottee beans 4.50" : "coffee beans 4.50",
                    i -> i > 6 ? "cottee beans 4.50" : "coffee beans 4.50")
                .reason())
        .contains("chance");
  }

  @Test
  void refusesALowerErrorRateThatBreaksNumbers() {
    assertThat(judge(10, i -> "cottee heams 4.50", i -> "coffee beans 4.80").reason())
        .contains("breaks more numbers");
  }

  @Test
  void asksForMoreLabelledPages() {
    assertThat(judge(9, i -> "", i -> "coffee beans 4.50").reason())
        .contains("too few", "--validation");
  }
}
