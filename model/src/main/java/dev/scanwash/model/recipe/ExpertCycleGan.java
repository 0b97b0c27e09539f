package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Experts;
import dev.scanwash.model.net.GatedGenerator;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.Trainee;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.Workshop;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Gangeh's equation 9: a CycleGAN whose generators are both steered by an embedding of the noisy
 * patch, from which a classifier learns to name its damage.
 */
final class ExpertCycleGan implements Recipe {
  private static final double GATE_WEIGHT = 0.1;

  /**
   * A compact run also learns from pairs that it makes itself, and at a higher rate. On the paper's
   * loss alone, it reads worse after ten minutes than with no cleaner.
   */
  private static final double ANCHOR_WEIGHT = 100;

  /** Or the loss on pairs would have the embedder to itself. */
  private static final double ANCHOR_NAMING_WEIGHT = 20;

  private static final double COMPACT_RATE = 1e-3;

  private final Workshop workshop;
  private final List<PatchSource> noisy;
  private final PatchSource clean;
  private final List<PairSource> anchors;
  private final Trainee cleaner;
  private final Trainee soiler;
  private final Critic cleanCritic;
  private final Critic noisyCritic;
  private final ImagePool cleanPool = new ImagePool();
  private final ImagePool noisyPool = new ImagePool();

  ExpertCycleGan(Workshop workshop, TrainingData data) {
    this.workshop = workshop;
    noisy = Experts.CLASSES.stream().map(data::damaged).toList();
    clean = data.clean();
    anchors =
        workshop.size() == Size.PAPER
            ? List.of()
            : Experts.CLASSES.stream().map(data::spoiled).toList();
    cleaner = workshop.generator(Bundle.GENERATOR, Critic.MOMENTUM);
    soiler =
        workshop.add(
            "reverse", Critic.MOMENTUM, weights -> new GatedGenerator(weights, workshop.size()));
    cleanCritic = Critic.Kind.PATCH.of(workshop, "clean");
    noisyCritic = Critic.Kind.PATCH.of(workshop, "noisy");
  }

  @Override
  public Map<String, Float> step(Step step) {
    int[] kinds = IntStream.range(0, noisy.size()).toArray();
    NDArray allKinds =
        workshop.tensor(
            noisy.stream()
                .map(kind -> kind.sample(step.random(), workshop.size().patchSide()))
                .toList());
    // The embedder sees each kind in each step. The paper's generators take 3 GB for a patch, so
    // they see one.
    String seen =
        workshop.size() == Size.PAPER
            ? step.index() % kinds.length + ":" + (step.index() % kinds.length + 1)
            : ":";
    NDArray realNoisy = allKinds.get(seen);
    NDArray realClean = workshop.patches(clean, step.random(), (int) realNoisy.size(0));
    double rate = CycleGan.RATE * step.pace();
    Experts experts = cleaner.as(Experts.class);
    GatedGenerator reverse = soiler.as(GatedGenerator.class);
    Map<String, Float> losses = new TreeMap<>();
    var fakes = new NDList();
    losses.put(
        "generators",
        Trainee.descend(
            anchors.isEmpty() ? rate : COMPACT_RATE * step.pace(),
            () -> {
              NDArray embedding = experts.embed(allKinds);
              List<NDArray> cleaningGates = experts.generator().gates(embedding.get(seen));
              List<NDArray> soilingGates = reverse.gates(embedding.get(seen));
              Layer toClean = experts.generator().with(cleaningGates);
              Layer toNoisy = reverse.with(soilingGates);
              NDArray fakeClean = toClean.apply(realNoisy);
              NDArray fakeNoisy = toNoisy.apply(realClean);
              fakes.addAll(List.of(fakeClean, fakeNoisy));
              NDArray adversarial = cleanCritic.doubt(fakeClean).add(noisyCritic.doubt(fakeNoisy));
              NDArray cycle =
                  Losses.l1(toNoisy.apply(fakeClean), realNoisy)
                      .add(Losses.l1(toClean.apply(fakeNoisy), realClean));
              NDArray naming = Losses.classification(experts.classify(embedding), kinds);
              NDArray openness = openness(cleaningGates).add(openness(soilingGates));
              losses.put("classifier", naming.getFloat());
              NDArray loss =
                  adversarial
                      .add(times(cycle, CycleGan.CYCLE_WEIGHT))
                      .add(naming)
                      .add(times(openness, GATE_WEIGHT));
              return anchors.isEmpty() ? loss : loss.add(onPairs(experts, kinds, step.random()));
            },
            cleaner,
            soiler));
    losses.put(
        "discriminators",
        cleanCritic.learn(rate, realClean, pooled(cleanPool, fakes.get(0), step))
            + noisyCritic.learn(rate, realNoisy, pooled(noisyPool, fakes.get(1), step)));
    return losses;
  }

  private NDArray onPairs(Experts experts, int[] kinds, RandomGenerator random) {
    Workshop.Pairs pairs = workshop.pairs(anchors, random);
    NDArray embedding = experts.embed(pairs.noisy());
    NDArray cleaned =
        experts.generator().with(experts.generator().gates(embedding)).apply(pairs.noisy());
    return times(Losses.crossEntropy(cleaned, pairs.clean()), ANCHOR_WEIGHT)
        .add(
            times(Losses.classification(experts.classify(embedding), kinds), ANCHOR_NAMING_WEIGHT));
  }

  /**
   * The L1 loss on gates, which are never negative. Like the cycle's, it is a mean in each layer.
   */
  private static NDArray openness(List<NDArray> gates) {
    return gates.stream().map(NDArray::mean).reduce(NDArray::add).orElseThrow();
  }

  private NDArray pooled(ImagePool pool, NDArray fakes, Step step) {
    return workshop.tensor(pool.exchange(Tensors.images(fakes), step.random()));
  }

  @Override
  public PatchSource probe() {
    return (random, side) -> noisy.get(random.nextInt(noisy.size())).sample(random, side);
  }
}
