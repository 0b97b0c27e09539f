package dev.scanwash.model.recipe;

import ai.djl.ndarray.NDArray;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Supervised training on damaged patches whose clean originals are known. */
public final class SyntheticPairs implements Recipe {
  public static final RecipeSpec SPEC =
      new RecipeSpec.Plain(
          "synthetic-pairs",
          Architecture.COMPACT_2,
          Architecture.RESNET_9,
          true,
          SyntheticPairs::new);

  private static final int BATCH = 8;
  private static final double RATE = 2e-3;

  /** A reader can pass over dirt, and cannot read what has been wiped. */
  private static final double INK_WEIGHT = 2;

  private final TrainingContext context;
  private final PairSource pairs;
  private final TrainableNetwork generator;

  SyntheticPairs(TrainingContext context, TrainingData data) {
    this.context = context;
    pairs = data.pairs();
    generator = context.generator(Bundle.GENERATOR, 0.9);
  }

  @Override
  public Map<String, Float> step(Step step) {
    return Map.of(
        "pixel",
        TrainableNetwork.minimise(
            RATE * step.rateFactor(),
            () -> loss(context, generator, pairs, step.random(), BATCH),
            generator));
  }

  /** The loss on a fresh batch. Other recipes add it to keep what this one has taught. */
  public static NDArray loss(
      TrainingContext context,
      Layer generator,
      PairSource pairs,
      RandomGenerator random,
      int count) {
    TrainingContext.Pairs batch = context.pairs(pairs, random, count);
    return Losses.crossEntropy(generator.apply(batch.noisy()), batch.clean(), INK_WEIGHT);
  }

  @Override
  public PatchSource probe() {
    return pairs.noisy();
  }
}
