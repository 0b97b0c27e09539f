package dev.scanwash.model.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import dev.scanwash.model.Fixtures;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.recipe.registry.Recipes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingLoopTest {
  private final Fixtures data = new Fixtures();

  @Test
  void aFreshApproximatorLearnsToImitateTheEngine() throws IOException {
    List<Double> losses = new ArrayList<>();
    train(
        Recipes.named("ocr-approximator"),
        null,
        30,
        new Fixtures.Memory(),
        history ->
            losses.add(history.curve().get(history.curve().size() - 1).losses().get("imitation")));
    assertThat(losses.get(losses.size() - 1)).isLessThan(0.9 * losses.get(0));
  }

  @Test
  void aKilledRunResumesAndEndsWithTheSameWeights() throws IOException {
    Recipe.Factory recipe = Recipes.named("bilstm-cyclegan");
    Bundle whole = train(recipe, null, 3, new Fixtures.Memory(), history -> {});
    var folder = new Fixtures.Memory();
    assertThatThrownBy(
            () ->
                train(
                    recipe,
                    null,
                    3,
                    folder,
                    history -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    List<Integer> heard = new ArrayList<>();
    assertThat(train(recipe, null, 3, folder, history -> heard.add(history.done())).id())
        .isEqualTo(whole.id());
    assertThat(heard).containsExactly(3);
  }

  @Test
  void aLossThatIsNotFiniteEndsTheRun() {
    assertThatThrownBy(
            () -> train(faulty(Float.NaN, 0), null, 4, new Fixtures.Memory(), history -> {}))
        .hasMessageContaining("loss is NaN");
  }

  @Test
  void aGeneratorThatTurnsPagesBlankEndsTheRun() {
    assertThatThrownBy(() -> train(faulty(1, 50), null, 4, new Fixtures.Memory(), history -> {}))
        .hasMessageContaining("turns pages blank");
  }

  @Test
  void theRateHoldsForHalfOfTheRunAndThenFalls() {
    var schedule = new Schedule(0, 100).settled(500, 50, 0.1);
    assertThat(IntStream.of(100, 500, 750, 1000).mapToObj(schedule::rateFactor))
        .containsExactly(1.0, 1.0, 0.5, 0.0);
  }

  @Test
  void anInterruptedRunEndsBeforeItsNextStep() {
    List<Integer> heard = new ArrayList<>();
    Consumer<History> interrupting =
        history -> {
          heard.add(history.done());
          Thread.currentThread().interrupt();
        };
    try {
      assertThatThrownBy(() -> train(faulty(1, 0), null, 12, new Fixtures.Memory(), interrupting))
          .isInstanceOf(InterruptedIOException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(heard).containsExactly(6);
  }

  @Test
  void aSlowStartDoesNotCutTheRunShort() {
    List<History.Point> curve =
        List.of(new History.Point(20, 20, Map.of()), new History.Point(220, 40, Map.of()));
    var history = new History(new Schedule(0, 100), 220, 40, curve, List.of());

    assertThat(history.schedule().settled(320, 50, history.pace(320, 50)).steps()).isZero();
    assertThat(history.schedule().settled(400, 58, history.pace(400, 58)).steps()).isEqualTo(800);
  }

  private Recipe.Factory faulty(float loss, float bleach) {
    return (context, unused) -> {
      context.generator(Bundle.GENERATOR, 0.9).weights().tensors().get("head.bias").addi(bleach);
      return new Recipe() {
        @Override
        public Map<String, Float> step(Step step) {
          return Map.of("test", loss);
        }

        @Override
        public PatchSource probe() {
          return data.noisy();
        }
      };
    };
  }

  private Bundle train(
      Recipe.Factory recipe, Bundle start, int steps, Folder folder, Consumer<History> progress)
      throws IOException {
    try (var context = new TrainingContext(start, Architecture.COMPACT_1, Device.cpu(), 1)) {
      return TrainingLoop.candidate(
          folder,
          new TrainingLoop("test", recipe, 1, folder, progress)
              .run(context, data, new Schedule(steps, 600))
              .done());
    }
  }
}
