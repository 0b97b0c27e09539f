package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.pooling.Pool;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReverseGenerator;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.PrintSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * What makes a CycleGAN of the cleaner: a reverse generator, a discriminator for each domain, and
 * the cycle from clean print. The noisy domain is the pages that the live model reads badly.
 *
 * <p>There is no cycle from the noisy domain, because it would reward the cleaner for hiding the
 * dirt in its output. The reverse generator learns from its discriminator alone, because the cycle
 * would reward it for damage that the cleaner already removes.
 */
final class StreamCycle {
  /** A strip holds about ten characters. In pixels. */
  static final int STRIP_WIDTH = 128;

  private static final int STRIPS = 8;
  private static final double RATE = 1e-3;

  /** The game never settles, and its swings give the cleaner more kinds of damage to learn. */
  private static final double LEAST_RATE_FACTOR = 0.3;

  /** For so many steps a new one plays several rounds in each, to be soon worth learning from. */
  private static final int HEAD_START = 80;

  private static final int EARLY_ROUNDS = 6;

  /** Each square of about half a letter should keep this share of its ink, to stay legible. */
  private static final float LEAST_KEPT = 0.5f;

  private static final Shape HALF_A_LETTER = new Shape(12, 12);
  private static final double LEGIBLE_WEIGHT = 20;

  /** Weights in the cleaner's loss. A stronger discriminator would make it wipe unusual print. */
  private static final double CYCLE_WEIGHT = 8;

  private static final double CLEAN_SIDE_WEIGHT = 0.05;

  private static final int PATCHES = 3;
  private static final int CLEANED_STRIPS = 3;

  private static final LineSource.Line FRAME =
      new LineSource.Line(
          GreyImage.filled(STRIP_WIDTH, RowSource.HEIGHT, GreyImage.WHITE),
          0,
          6,
          STRIP_WIDTH,
          Crnn.LINE_HEIGHT,
          "");

  private final TrainingContext context;
  private final DamageSource stream;
  private final PrintSource print;
  private final PatchSource clean;
  private final Layer cleaner;
  private final TrainableNetwork reverse;
  private final Discriminator noisySide;
  private final Optional<Discriminator> cleanSide;
  private final int headStart;

  StreamCycle(
      TrainingContext context,
      DamageSource stream,
      TrainingData data,
      Layer cleaner,
      Discriminator.Kind kind,
      boolean judgesCleanSide) {
    this.context = context;
    this.stream = stream;
    print = data.print();
    clean = data.clean();
    this.cleaner = cleaner;
    reverse = context.add(ReverseGenerator.NAME, Discriminator.MOMENTUM, ReverseGenerator::new);
    noisySide = kind.of(context, "damaged");
    cleanSide = judgesCleanSide ? Optional.of(kind.of(context, "cleaned")) : Optional.empty();
    context.recall(noisySide.trainable());
    cleanSide.map(Discriminator::trainable).ifPresent(context::recall);
    headStart = context.recall(reverse) ? 0 : HEAD_START;
  }

  /** Trains the reverse generator and the discriminators. */
  Map<String, Float> step(Recipe.Step step) {
    RandomGenerator random = step.random();
    double rate = RATE * Math.max(LEAST_RATE_FACTOR, step.rateFactor());
    for (int round = 1; step.index() < headStart && round < EARLY_ROUNDS; round++) {
      try (var unused = new NDScope()) {
        play(rate, random);
      }
    }
    Round round = play(rate, random);
    Map<String, Float> losses = new TreeMap<>();
    losses.put("reverse generator", round.generator);
    losses.put("noisy side's discriminator", round.discriminator);
    if (cleanSide.isPresent()) {
      // Both sides pass through the cleaner, so that its softness gives nothing away.
      NDArray plain = cleaner.apply(batch(CLEANED_STRIPS, () -> plainStrip(random)));
      losses.put(
          "clean side's discriminator", cleanSide.get().learn(rate, plain, cleanedStrips(random)));
    }
    return losses;
  }

  /** The losses of one move by each player. */
  private record Round(float generator, float discriminator) {}

  private Round play(double rate, RandomGenerator random) {
    NDArray real = batch(STRIPS, () -> stream.strip(random, STRIP_WIDTH));
    NDArray plain = batch(STRIPS, () -> plainStrip(random));
    var imitated = new NDList();
    float loss =
        TrainableNetwork.minimise(
            rate,
            () -> {
              ReverseGenerator.Drawn drawn = draw(plain, random);
              imitated.add(drawn.image());
              return noisySide
                  .generatorLoss(drawn.image())
                  .add(times(illegibility(drawn.kept()), LEGIBLE_WEIGHT));
            },
            reverse);
    return new Round(loss, noisySide.learn(rate, real, imitated.head()));
  }

  private static NDArray illegibility(NDArray kept) {
    NDArray shares =
        Pool.avgPool2d(kept, HALF_A_LETTER, HALF_A_LETTER, new Shape(0, 0), false, true);
    return Activation.relu(shares.neg().add(LEAST_KEPT)).mean();
  }

  /** The cleaner's loss: on the cycle from clean print, and before the clean side's judge. */
  NDArray cleanerLoss(RandomGenerator random) {
    NDArray ideal = context.patches(clean, random, PATCHES);
    NDArray cycled = cleaner.apply(draw(ideal, random).image());
    NDArray loss = times(Losses.crossEntropy(cycled, ideal), CYCLE_WEIGHT);
    return cleanSide
        .map(
            judge -> loss.add(times(judge.generatorLoss(cleanedStrips(random)), CLEAN_SIDE_WEIGHT)))
        .orElse(loss);
  }

  /** Puts the stream's damage on images of one size. */
  List<GreyImage> damage(List<GreyImage> images, RandomGenerator random) {
    return images.isEmpty() ? images : Tensors.images(draw(context.tensor(images), random).image());
  }

  private ReverseGenerator.Drawn draw(NDArray plain, RandomGenerator random) {
    NDArray paper =
        batch(plain.size(0), () -> stream.paper(random, (int) plain.size(3), (int) plain.size(2)));
    return reverse.as(ReverseGenerator.class).draw(plain, paper, random);
  }

  private NDArray cleanedStrips(RandomGenerator random) {
    return cleaner.apply(batch(CLEANED_STRIPS, () -> stream.strip(random, STRIP_WIDTH)));
  }

  /** The stream's own print is best, for then only the damage tells the two domains apart. */
  private GreyImage plainStrip(RandomGenerator random) {
    return stream
        .plainStrip(random, STRIP_WIDTH)
        .orElseGet(() -> print.plain(random, FRAME).line().surroundings());
  }

  private NDArray batch(long count, Supplier<GreyImage> images) {
    return context.tensor(Stream.generate(images).limit(count).toList());
  }
}
