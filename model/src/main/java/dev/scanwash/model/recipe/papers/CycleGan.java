package dev.scanwash.model.recipe.papers;

import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.recipe.Discriminator;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Singh's algorithm 1: two generators and two discriminators learn from unpaired patches. */
public final class CycleGan implements Recipe {
  /** Lugo-Torres's: U-Nets, PatchGANs, and an L1 cycle loss alone. */
  public static final RecipeSpec UNET =
      new RecipeSpec.Plain(
          "unet-cyclegan",
          Architecture.COMPACT_UNET,
          Architecture.UNET_8,
          false,
          (context, data) -> new CycleGan(context, data, new Rule(Discriminator.Kind.PATCH, 0, 0)));

  static final double RATE = 2e-4;
  static final double CYCLE_WEIGHT = 10;

  /** What the papers differ in, besides their networks. */
  record Rule(Discriminator.Kind discriminators, double ssimShare, double identityWeight) {

    NDArray mismatch(NDArray reconstructed, NDArray real) {
      NDArray pixels = Losses.l1(reconstructed, real);
      return ssimShare == 0
          ? pixels
          : times(Losses.ssim(reconstructed, real), ssimShare).add(times(pixels, 1 - ssimShare));
    }
  }

  private final TrainingContext context;
  private final Rule rule;
  private final PatchSource noisy;
  private final PatchSource clean;
  private final TrainableNetwork cleaner;
  private final TrainableNetwork reverseGenerator;
  private final Discriminator cleanDiscriminator;
  private final Discriminator noisyDiscriminator;

  CycleGan(TrainingContext context, TrainingData data, Rule rule) {
    this.context = context;
    this.rule = rule;
    noisy = data.noisy();
    clean = data.clean();
    cleaner = context.generator(Bundle.GENERATOR, Discriminator.MOMENTUM);
    reverseGenerator = context.generator("reverse", Discriminator.MOMENTUM);
    cleanDiscriminator = rule.discriminators().of(context, "clean");
    noisyDiscriminator = rule.discriminators().of(context, "noisy");
    if (context.size() == Size.PAPER) {
      Stream.of(
              cleaner,
              reverseGenerator,
              cleanDiscriminator.trainable(),
              noisyDiscriminator.trainable())
          .forEach(network -> network.optimiser().stopClipping());
    }
  }

  @Override
  public Map<String, Float> step(Step step) {
    int batch = context.size() == Size.PAPER ? 1 : 2;
    NDArray realNoisy = context.patches(noisy, step.random(), batch);
    NDArray realClean = context.patches(clean, step.random(), batch);
    double rate = RATE * step.rateFactor();
    var fakes = new NDList();
    float generators =
        TrainableNetwork.minimise(
            rate,
            () -> {
              NDArray fakeClean = cleaner.apply(realNoisy);
              NDArray fakeNoisy = reverseGenerator.apply(realClean);
              fakes.addAll(List.of(fakeClean, fakeNoisy));
              NDArray adversarial =
                  cleanDiscriminator
                      .generatorLoss(fakeClean)
                      .add(noisyDiscriminator.generatorLoss(fakeNoisy));
              NDArray cycle =
                  rule.mismatch(reverseGenerator.apply(fakeClean), realNoisy)
                      .add(rule.mismatch(cleaner.apply(fakeNoisy), realClean));
              NDArray loss = adversarial.add(times(cycle, CYCLE_WEIGHT));
              return rule.identityWeight() == 0
                  ? loss
                  : loss.add(times(identity(realNoisy, realClean), rule.identityWeight()));
            },
            cleaner,
            reverseGenerator);
    float discriminatorLoss =
        cleanDiscriminator.learn(rate, realClean, fakes.get(0))
            + noisyDiscriminator.learn(rate, realNoisy, fakes.get(1));
    return Map.of("generators", generators, "discriminators", discriminatorLoss);
  }

  private NDArray identity(NDArray realNoisy, NDArray realClean) {
    return Losses.l1(cleaner.apply(realClean), realClean)
        .add(Losses.l1(reverseGenerator.apply(realNoisy), realNoisy));
  }

  @Override
  public PatchSource probe() {
    return noisy;
  }
}
