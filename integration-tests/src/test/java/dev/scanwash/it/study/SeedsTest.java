package dev.scanwash.it.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.score.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeedsTest {
  /** Twenty pages of very unlike difficulty, read once with each number of further errors. */
  private static Seeds with(int... errors) {
    return new Seeds(
        Arrays.stream(errors)
            .mapToObj(
                more ->
                    IntStream.range(0, 20)
                        .mapToObj(page -> new Tally(100, 4L * page + more, 1, 1, 1))
                        .toList())
            .toList());
  }

  @Test
  void aSmallChangeOnEveryPageIsCertainBecauseThePagesArePaired() {
    assertThat(with(1, 1, 1).against(with(0), Tally::cer)).isEqualTo("+1.0 (+1.0 to +1.0)");
  }

  @Test
  void aChangeThatOneSeedAloneMakesIsNot() {
    assertThat(with(0, 0, 9).describe(Tally::cer)).isEqualTo("41.0 (38.0, 38.0, 47.0)");
    assertThat(with(0, 0, 9).change(with(1), Tally::cer).low()).isNegative();
  }
}
