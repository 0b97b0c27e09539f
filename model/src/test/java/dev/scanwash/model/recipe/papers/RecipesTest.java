package dev.scanwash.model.recipe.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.Fixtures;
import dev.scanwash.model.TinyScript;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.registry.Recipes;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TargetEngine;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingLoop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("training")
class RecipesTest {
  private final Fixtures data = new Fixtures();

  @ParameterizedTest
  @CsvSource({"synthetic-pairs,32,20", "moe-cyclegan,48,12", "autoencoder,32,20"})
  void aShortRunLowersTheErrorOnPatchesThatItHasNotSeen(String recipe, int side, int steps)
      throws IOException {
    RecipeSpec method = Recipes.named(recipe);
    assertLearns(method, method, data.withPatchesOf(side), steps);
  }

  /** A PatchGAN normalises its input, so it sees grain and not fading. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"bilstm-cyclegan,8,120", "unet-cyclegan,40,120"})
  void aCycleGanLearnsFromUnpairedPatchesAlone(String recipe, double grain, int steps)
      throws IOException {
    RecipeSpec method = Recipes.named(recipe);
    assertLearns(
        method,
        method,
        new Fixtures(Preprocessing.FLATTENED, data.engine(), grain, Integer.MAX_VALUE),
        steps);
  }

  @ParameterizedTest
  @CsvSource({"0,32,30", "1,64,50"})
  void theBinarizerLearnsWithAndWithoutTheAugmenter(double share, int side, int steps)
      throws IOException {
    var method = new TextureBinarizer.Options(share, null);
    Recipe.Factory brief =
        (context, from) ->
            new TextureBinarizer(
                context,
                from,
                method,
                new TextureBinarizer.Settings(1e-3, 8, 0, Losses::crossEntropy));
    assertLearns(method, brief, data.withPatchesOf(side), steps);
  }

  @Tag("slow")
  @Test
  void theExpertsLearnToNameTheDamage() throws IOException {
    RecipeSpec method = Recipes.named("moe-cyclegan");
    try (var generator = new Generator(train(method, method, data, null, 60), Device.cpu())) {
      assertThat(
              generator.diagnose(
                  Arrays.stream(DamageKind.values())
                      .map(kind -> data.damaged(kind).sample(new SplittableRandom(-5), 256))
                      .toList()))
          .containsExactly(DamageKind.values());
    }
  }

  @Test
  void theScoreFunctionLearnsFromAnEngineThatItCannotSeeInto() throws IOException {
    // This engine misreads more the paler a line is, so only its gradient can beat the pull toward
    // white.
    TargetEngine engine =
        line ->
            "ab"
                + "x"
                    .repeat(
                        (int)
                            IntStream.range(0, line.pixels().length)
                                .map(i -> line.pixels()[i] & 0xff)
                                .average()
                                .orElseThrow());
    var lines = new Fixtures(Preprocessing.FLATTENED, engine, 8, Integer.MAX_VALUE);
    RecipeSpec method = Recipes.named("ocr-sfe");
    String warmedUp = engine.read(cleaned(train(method, method, lines, null, 20), lines));
    assertThat(engine.read(cleaned(train(method, method, lines, null, 36), lines)))
        .hasSizeLessThan(warmedUp.length() - 3);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("variants")
  void eachSizeTakesAStep(RecipeSpec method, Size size) {
    try (var context = new TrainingContext(null, method.architecture(size), Device.cpu(), 1);
        var unused = new NDScope()) {
      Recipe made = method.create(context, data.as(method.architecture(size).preprocessing()));
      assertThat(made.step(new Recipe.Step(0, 1, new SplittableRandom(1))).values())
          .isNotEmpty()
          .allMatch(loss -> Float.isFinite(loss) && loss > 0);
    }
  }

  static Stream<Arguments> variants() {
    // A step of these takes up to 15 GB. NetworksTest checks their shapes.
    Set<String> tooLarge =
        Set.of("synthetic-pairs", "bilstm-cyclegan", "cyclegan", Adaptation.NAME);
    return Stream.concat(
        Recipes.names().stream()
            .filter(name -> !tooLarge.contains(name))
            .map(name -> Arguments.of(Recipes.named(name), Size.PAPER)),
        Stream.of(
            Arguments.of(new CycleGanOptions(false, true, true, 1.0), Size.COMPACT),
            Arguments.of(new TextureBinarizer.Options(0.0, null), Size.PAPER)));
  }

  @Test
  void theStyleLossTakesAUsersNetwork(@TempDir Path folder) throws IOException {
    Path file = TinyScript.write(folder.resolve("net.pt"));
    try (var context = new TrainingContext(null, Architecture.COMPACT_UNET, Device.cpu(), 1)) {
      TrainableNetwork generator = context.generator(Bundle.GENERATOR, 0.9);
      StyleLoss style = StyleLoss.of(context, file.toFile());
      NDArray patch = context.patches(data.noisy(), new SplittableRandom(1), 2);
      NDArray white = patch.onesLike();
      float[] losses = new float[10];
      for (int i = 0; i < losses.length; i++) {
        losses[i] =
            TrainableNetwork.minimise(
                1e-3, () -> style.between(generator.apply(patch), white), generator);
      }
      assertThat(losses[9]).isLessThan(0.9f * losses[0]);
      assertThatThrownBy(() -> context.load(Files.writeString(file, "not a network")))
          .hasMessageContaining("torch.jit.save");
    }
  }

  @ParameterizedTest
  @CsvSource({"PAPER,,0", "PAPER,0.8,0.8", "COMPACT,,0.5", "COMPACT,0,0"})
  void thePapersSizeHasThePapersCycleLoss(Size size, Double asked, double share) {
    assertThat(new CycleGanOptions(false, false, false, asked).rule(size).ssimShare())
        .isEqualTo(share);
  }

  @Test
  void aFullPoolShowsOldPatchesAsWellAsNew() {
    var pool = new ImagePool();
    var random = new SplittableRandom(1);
    GreyImage old = GreyImage.filled(1, 1, 0);
    GreyImage fresh = GreyImage.filled(1, 1, 1);
    assertThat(pool.exchange(Collections.nCopies(50, old), random)).containsOnly(old);
    assertThat(pool.exchange(Collections.nCopies(20, fresh), random)).contains(old, fresh);
  }

  private static void assertLearns(
      RecipeSpec method, Recipe.Factory factory, Fixtures data, int steps) throws IOException {
    assertThat(error(train(method, factory, data, null, steps), data))
        .isLessThan(0.95 * error(train(method, factory, data, null, 1), data));
  }

  private static Bundle train(
      RecipeSpec method, Recipe.Factory factory, Fixtures data, Bundle start, int steps)
      throws IOException {
    var folder = new Fixtures.Memory();
    try (var context =
        new TrainingContext(start, method.architecture(Size.COMPACT), Device.cpu(), 1)) {
      new TrainingLoop("test", factory, 1, folder, history -> {})
          .run(
              context,
              data.as(method.architecture(Size.COMPACT).preprocessing()),
              new Schedule(steps, 600));
      return TrainingLoop.candidate(folder, steps);
    }
  }

  private static PairSource.Pair unseen(Bundle bundle, Fixtures data) {
    return data.as(bundle.architecture().preprocessing())
        .withPatchesOf(256)
        .pairs()
        .sample(new SplittableRandom(-99), 256);
  }

  private static GreyImage cleaned(Bundle bundle, Fixtures data) {
    try (var generator = new Generator(bundle, Device.cpu())) {
      return generator.clean(List.of(unseen(bundle, data).noisy())).get(0);
    }
  }

  private static double error(Bundle bundle, Fixtures data) {
    byte[] made = cleaned(bundle, data).pixels();
    byte[] wanted = unseen(bundle, data).clean().pixels();
    return IntStream.range(0, made.length)
        .map(i -> Math.abs((made[i] & 0xff) - (wanted[i] & 0xff)))
        .average()
        .orElseThrow();
  }
}
