package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.Trainee;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.Workshop;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Singh's algorithm 1: two generators and two discriminators learn from unpaired patches. */
final class CycleGan implements Recipe {
  private static final double RATE = 2e-4;
  private static final double MOMENTUM = 0.5;
  private static final float CYCLE_WEIGHT = 10;
  private static final float IDENTITY_WEIGHT = 5;

  /** The share of SSIM in the cycle loss that did best on the paper's receipts. */
  private static final float SSIM_SHARE = 0.5f;

  /**
   * The weight of the loss on synthetic pairs, when a trained generator goes on. Cycle consistency
   * rewards keeping rules and specks, which such a generator has learnt to remove.
   */
  private static final float ANCHOR_WEIGHT = 20;

  private final Workshop workshop;
  private final @Nullable PairSource anchor;
  private final PatchSource noisy;
  private final PatchSource clean;
  private final Trainee cleaner;
  private final Trainee soiler;
  private final Trainee cleanCritic;
  private final Trainee noisyCritic;

  CycleGan(
      Workshop workshop,
      TrainingData data,
      String kind,
      BiFunction<Weights, Size, Layer> discriminator) {
    this.workshop = workshop;
    noisy = data.noisy();
    clean = data.clean();
    anchor =
        workshop.inherits(Bundle.GENERATOR) && workshop.size() == Size.COMPACT
            ? data.pairs()
            : null;
    cleaner = workshop.generator(Bundle.GENERATOR, MOMENTUM);
    soiler = workshop.generator("reverse", MOMENTUM);
    cleanCritic =
        workshop.add(
            kind + "-clean", MOMENTUM, weights -> discriminator.apply(weights, workshop.size()));
    noisyCritic =
        workshop.add(
            kind + "-noisy", MOMENTUM, weights -> discriminator.apply(weights, workshop.size()));
  }

  @Override
  public Map<String, Float> step(Step step) {
    int batch = workshop.size() == Size.PAPER ? 1 : 2;
    NDArray realNoisy =
        workshop.tensor(noisy.batch(step.random(), workshop.size().patchSide(), batch));
    NDArray realClean =
        workshop.tensor(clean.batch(step.random(), workshop.size().patchSide(), batch));
    double rate = RATE * step.pace();
    var fakes = new NDList();

    float generators =
        Trainee.descend(
            rate,
            () -> {
              NDArray fakeClean = cleaner.apply(realNoisy);
              NDArray fakeNoisy = soiler.apply(realClean);
              fakes.addAll(List.of(fakeClean.stopGradient(), fakeNoisy.stopGradient()));
              NDArray adversarial =
                  Losses.leastSquares(cleanCritic.apply(fakeClean), 1)
                      .add(Losses.leastSquares(noisyCritic.apply(fakeNoisy), 1));
              NDArray cycle =
                  mismatch(soiler.apply(fakeClean), realNoisy)
                      .add(mismatch(cleaner.apply(fakeNoisy), realClean));
              NDArray identity =
                  Losses.l1(cleaner.apply(realClean), realClean)
                      .add(Losses.l1(soiler.apply(realNoisy), realNoisy));
              NDArray loss =
                  adversarial.add(times(cycle, CYCLE_WEIGHT)).add(times(identity, IDENTITY_WEIGHT));
              return anchor == null
                  ? loss
                  : loss.add(
                      times(
                          SyntheticPairs.loss(workshop, cleaner, anchor, step.random(), batch),
                          ANCHOR_WEIGHT));
            },
            cleaner,
            soiler);

    float discriminators =
        Trainee.descend(
            rate,
            () ->
                misjudgement(cleanCritic, realClean, fakes.get(0))
                    .add(misjudgement(noisyCritic, realNoisy, fakes.get(1))),
            cleanCritic,
            noisyCritic);
    return Map.of("generators", generators, "discriminators", discriminators);
  }

  private static NDArray mismatch(NDArray reconstructed, NDArray real) {
    return times(Losses.ssim(reconstructed, real), SSIM_SHARE)
        .add(times(Losses.l1(reconstructed, real), 1 - SSIM_SHARE));
  }

  private static NDArray misjudgement(Layer critic, NDArray real, NDArray fake) {
    return Losses.leastSquares(critic.apply(real), 1)
        .add(Losses.leastSquares(critic.apply(fake), 0));
  }

  @Override
  public PatchSource probe() {
    return noisy;
  }
}
