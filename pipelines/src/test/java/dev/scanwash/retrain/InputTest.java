package dev.scanwash.retrain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.corpus.Corpus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InputTest {
  /** A corpus of so many pages a day for a month. */
  private static List<Input> corpus(int perDay) {
    return IntStream.range(0, 30 * perDay)
        .mapToObj(
            i ->
                new Input(Input.Role.NOISY, true, "", Corpus.fingerprint("" + i, 1), i % 30, false))
        .toList();
  }

  private static List<Input> sampled(List<Input> all, Input.Role role) {
    return Input.sample(all).stream().filter(input -> input.role() == role).toList();
  }

  @Test
  void aPageThatWasHeldOutIsNotTrainedOnWhenTheCorpusHasGrown() {
    List<String> held =
        sampled(corpus(4), Input.Role.HELD_OUT).stream().map(Input::fingerprint).toList();

    assertThat(held).hasSizeBetween(20, 40);
    assertThat(sampled(corpus(15), Input.Role.NOISY))
        .extracting(Input::fingerprint)
        .doesNotContainAnyElementsOf(held);
  }

  @Test
  void theNewestDayOfAFullCorpusCountsFarMoreThanItsThirtieth() {
    List<Input> learnt = sampled(corpus(100), Input.Role.NOISY);

    double newest =
        learnt.stream().filter(input -> input.age() == 0).mapToDouble(Input::weight).sum();
    assertThat(newest / learnt.stream().mapToDouble(Input::weight).sum()).isGreaterThan(0.2);
    assertThat(learnt).anyMatch(input -> input.age() > 20);
  }

  @Test
  void theOnlyPageIsTrainedOn() {
    var page = new Input(Input.Role.NOISY, true, "", "abc0", 0, false);

    assertThat(Input.sample(List.of(page))).containsExactly(page);
  }

  @Test
  void aCorrectedPageIsTakenHoweverFullTheCorpusIs() {
    var corrected = new Input(Input.Role.NOISY, true, "", "abc1", 0, true);
    List<Input> all = new ArrayList<>(List.of(corrected));
    IntStream.range(0, 50_000)
        .forEach(
            i ->
                all.add(
                    new Input(
                        Input.Role.NOISY, true, "", Corpus.fingerprint("" + i, 1), 0, false)));

    assertThat(Input.sample(all)).contains(corrected);
  }
}
