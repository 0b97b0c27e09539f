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

/**
 * Singh's algorithm 1: two generators and two discriminators learn from unpaired patches.
 *
 * <p>A compact generator that is already trained goes on by a gentler rule. The paper's cycle
 * through the noisy domain rewards a cleaner for leaving the dirt in, and undoes what it knows
 * within minutes.
 */
final class CycleGan implements Recipe {
  private static final double RATE = 2e-4;
  private static final double MOMENTUM = 0.5;
  private static final float CYCLE_WEIGHT = 10;
  private static final float IDENTITY_WEIGHT = 5;

  /** The share of SSIM in the cycle loss that did best on the paper's receipts. */
  private static final float SSIM_SHARE = 0.5f;

  /**
   * When a trained generator goes on: the weights of its pixel losses and of the critics' views.
   */
  private static final float PIXEL_WEIGHT = 20;

  private static final float CRITIC_WEIGHT = 0.1f;

  /** The reverse generator then has the most to learn. */
  private static final double REVERSE_HASTE = 5;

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
        anchor == null
            ? trainTogether(realNoisy, realClean, fakes, rate)
            : trainInTurn(realNoisy, realClean, fakes, rate, anchor, step);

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

  /** The paper's step. It leaves the fake clean and the fake noisy patches in the list. */
  private float trainTogether(NDArray realNoisy, NDArray realClean, NDList fakes, double rate) {
    return Trainee.descend(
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
          return adversarial.add(times(cycle, CYCLE_WEIGHT)).add(times(identity, IDENTITY_WEIGHT));
        },
        cleaner,
        soiler);
  }

  /**
   * Each cycle teaches only its second generator. Synthetic pairs stand in for the identity loss.
   */
  private float trainInTurn(
      NDArray realNoisy,
      NDArray realClean,
      NDList fakes,
      double rate,
      PairSource pairs,
      Step step) {
    return Trainee.descend(
            rate,
            () -> {
              NDArray fakeClean = cleaner.apply(realNoisy);
              fakes.add(fakeClean.stopGradient());
              NDArray cycle =
                  Losses.crossEntropy(cleaner.apply(soiler.apply(realClean)), realClean);
              NDArray kept =
                  SyntheticPairs.loss(
                      workshop, cleaner, pairs, step.random(), (int) realClean.size(0));
              return times(Losses.leastSquares(cleanCritic.apply(fakeClean), 1), CRITIC_WEIGHT)
                  .add(times(cycle.add(kept), PIXEL_WEIGHT));
            },
            cleaner)
        + Trainee.descend(
            REVERSE_HASTE * rate,
            () -> {
              NDArray fakeNoisy = soiler.apply(realClean);
              fakes.add(fakeNoisy.stopGradient());
              return times(Losses.leastSquares(noisyCritic.apply(fakeNoisy), 1), CRITIC_WEIGHT)
                  .add(times(mismatch(soiler.apply(fakes.get(0)), realNoisy), CYCLE_WEIGHT));
            },
            soiler);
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
