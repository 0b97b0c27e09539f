package dev.scanwash.model.recipe;

import ai.djl.ndarray.NDList;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.StackedAutoencoder;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.Trainee;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.Workshop;
import java.util.Map;

/** Lugo-Torres's stacked autoencoder, trained on pairs by the root of the mean squared error. */
final class Autoencoder implements Recipe {
  private static final int BATCH = 6;

  /** The paper names Adam and no rate, so this is Adam's usual one. */
  private static final double RATE = 1e-3;

  private final Workshop workshop;
  private final PairSource pairs;
  private final Trainee generator;

  Autoencoder(Workshop workshop, TrainingData data) {
    this.workshop = workshop;
    pairs = data.supervised();
    generator = workshop.generator(Bundle.GENERATOR, 0.9);
  }

  @Override
  public Map<String, Float> step(Step step) {
    Workshop.Pairs batch = workshop.pairs(pairs, step.random(), BATCH);
    return Map.of(
        "pixel",
        Trainee.descend(
            RATE * step.pace(),
            () -> {
              NDList stages = generator.as(StackedAutoencoder.class).stages(batch.noisy());
              return Losses.l2(stages.get(0), batch.clean())
                  .sqrt()
                  .add(Losses.l2(stages.get(1), batch.clean()).sqrt());
            },
            generator));
  }

  @Override
  public PatchSource probe() {
    return pairs.noisy();
  }
}
