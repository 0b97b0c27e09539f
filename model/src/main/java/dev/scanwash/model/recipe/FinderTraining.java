package dev.scanwash.model.recipe;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.train.LineMapSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Trains the line finder, and leaves the rest of the bundle as it is. */
public final class FinderTraining implements Recipe {
  public static final RecipeSpec SPEC =
      new RecipeSpec.Plain(
          "finder", Architecture.COMPACT_2, Architecture.RESNET_9, false, FinderTraining::new);

  private static final int SIDE = 192;
  private static final int BATCH = 8;
  private static final double RATE = 1.5e-3;

  /** For a finder that has been trained before, which the full rate would set back. */
  private static final double GENTLE_RATE = 4e-4;

  private final TrainingContext context;
  private final LineMapSource pages;
  private final TrainableNetwork finder;
  private final double rate;

  private FinderTraining(TrainingContext context, TrainingData data) {
    this.context = context;
    pages = data.lineMaps();
    rate = context.inherits(Bundle.FINDER) ? GENTLE_RATE : RATE;
    finder = context.finder(0.9);
  }

  @Override
  public Map<String, Float> step(Step step) {
    List<LineMapSource.Example> batch = batch(step.random(), BATCH);
    Map<String, Float> losses = new TreeMap<>();
    TrainableNetwork.minimise(
        rate * step.rateFactor(),
        () -> {
          NDList odds = parted(finder.apply(patches(batch)).transpose(0, 2, 3, 1));
          NDList targets = parted(stacked(batch, LineMapSource.Example::targets));
          NDList known = parted(stacked(batch, LineMapSource.Example::known));
          NDArray chances = crossEntropy(odds.get(0), targets.get(0)).mul(known.get(0)).mean();
          NDArray measures = odds.get(1).tanh().sub(targets.get(1)).abs().mul(known.get(1)).mean();
          losses.put("chances", Tensors.scalar(chances));
          losses.put("measures", Tensors.scalar(measures));
          return chances.add(measures);
        },
        finder);
    return losses;
  }

  /** Of each value, for a chance that is the tanh of the odds, from -1 to 1. */
  private static NDArray crossEntropy(NDArray odds, NDArray target) {
    return Activation.softPlus(odds.add(odds)).sub(odds.mul(target.add(1)));
  }

  private static NDList parted(NDArray channelsLast) {
    return channelsLast.split(new long[] {FinderNetwork.Channel.CHANCES}, 3);
  }

  private List<LineMapSource.Example> batch(RandomGenerator random, int count) {
    return Stream.generate(() -> pages.sample(random, SIDE)).limit(count).toList();
  }

  private NDArray patches(List<LineMapSource.Example> batch) {
    return context.tensor(batch.stream().map(LineMapSource.Example::patch).toList());
  }

  private NDArray stacked(
      List<LineMapSource.Example> batch, Function<LineMapSource.Example, float[]> part) {
    int side = SIDE / FinderNetwork.STRIDE;
    var shape = new Shape(batch.size(), side, side, FinderNetwork.Channel.COUNT);
    FloatBuffer values = FloatBuffer.allocate((int) shape.size());
    batch.forEach(example -> values.put(part.apply(example)));
    return finder.weights().arrays().create(values.array(), shape);
  }

  @Override
  public PatchSource probe() {
    return (random, unused) -> pages.sample(random, SIDE).patch();
  }
}
