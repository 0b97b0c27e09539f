package dev.scanwash.model.train;

import java.io.Serializable;
import java.util.Map;
import java.util.random.RandomGenerator;

/** One way to train a bundle. The loop owns time, seeds and checkpoints; a recipe owns a step. */
public interface Recipe {
  /** Trains on one batch, and gives the losses by name. */
  Map<String, Float> step(Step step);

  /**
   * A few inputs of what it trains. They tell its ranges, and whether a generator still draws ink.
   */
  PatchSource probe();

  /**
   * What a step may depend on, so that a seed reproduces a run and a checkpoint resumes it.
   *
   * @param index counts from 0
   * @param rateFactor the schedule's factor on the learning rate, at most 1
   */
  record Step(int index, double rateFactor, RandomGenerator random) {}

  /** Sets a recipe up. */
  @FunctionalInterface
  interface Factory extends Serializable {
    Recipe create(TrainingContext context, TrainingData data);
  }
}
