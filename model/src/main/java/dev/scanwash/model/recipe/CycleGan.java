package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;
import static java.util.Objects.requireNonNullElse;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.Trainee;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.Workshop;
import java.util.List;
import java.util.Map;

/** Singh's algorithm 1: two generators and two discriminators learn from unpaired patches. */
final class CycleGan implements Recipe {
  static final double RATE = 2e-4;
  static final double CYCLE_WEIGHT = 10;

  /** What the papers differ in, besides their networks. */
  record Rule(Critic.Kind critics, double ssimShare, double identityWeight) {
    /** The share of SSIM in the cycle loss that did best on Singh's receipts. */
    private static final double SSIM_SHARE = 0.5;

    static final Rule LUGO_TORRES = new Rule(Critic.Kind.PATCH, 0, 0);

    static Rule singh(Critic.Kind critics, Variant variant) {
      return new Rule(critics, requireNonNullElse(variant.ssimShare(), SSIM_SHARE), 5);
    }

    NDArray mismatch(NDArray reconstructed, NDArray real) {
      NDArray pixels = Losses.l1(reconstructed, real);
      return ssimShare == 0
          ? pixels
          : times(Losses.ssim(reconstructed, real), ssimShare).add(times(pixels, 1 - ssimShare));
    }
  }

  private final Workshop workshop;
  private final Rule rule;
  private final PatchSource noisy;
  private final PatchSource clean;
  private final Trainee cleaner;
  private final Trainee soiler;
  private final Critic cleanCritic;
  private final Critic noisyCritic;

  CycleGan(Workshop workshop, TrainingData data, Rule rule) {
    this.workshop = workshop;
    this.rule = rule;
    noisy = data.noisy();
    clean = data.clean();
    cleaner = workshop.generator(Bundle.GENERATOR, Critic.MOMENTUM);
    soiler = workshop.generator("reverse", Critic.MOMENTUM);
    cleanCritic = rule.critics().of(workshop, "clean");
    noisyCritic = rule.critics().of(workshop, "noisy");
  }

  @Override
  public Map<String, Float> step(Step step) {
    int batch = workshop.size() == Size.PAPER ? 1 : 2;
    NDArray realNoisy = workshop.patches(noisy, step.random(), batch);
    NDArray realClean = workshop.patches(clean, step.random(), batch);
    double rate = RATE * step.pace();
    var fakes = new NDList();
    float generators =
        Trainee.descend(
            rate,
            () -> {
              NDArray fakeClean = cleaner.apply(realNoisy);
              NDArray fakeNoisy = soiler.apply(realClean);
              fakes.addAll(List.of(fakeClean, fakeNoisy));
              NDArray adversarial = cleanCritic.doubt(fakeClean).add(noisyCritic.doubt(fakeNoisy));
              NDArray cycle =
                  rule.mismatch(soiler.apply(fakeClean), realNoisy)
                      .add(rule.mismatch(cleaner.apply(fakeNoisy), realClean));
              NDArray loss = adversarial.add(times(cycle, CYCLE_WEIGHT));
              return rule.identityWeight() == 0
                  ? loss
                  : loss.add(times(identity(realNoisy, realClean), rule.identityWeight()));
            },
            cleaner,
            soiler);
    float discriminators =
        cleanCritic.learn(rate, realClean, fakes.get(0))
            + noisyCritic.learn(rate, realNoisy, fakes.get(1));
    return Map.of("generators", generators, "discriminators", discriminators);
  }

  private NDArray identity(NDArray realNoisy, NDArray realClean) {
    return Losses.l1(cleaner.apply(realClean), realClean)
        .add(Losses.l1(soiler.apply(realNoisy), realNoisy));
  }

  @Override
  public PatchSource probe() {
    return noisy;
  }
}
