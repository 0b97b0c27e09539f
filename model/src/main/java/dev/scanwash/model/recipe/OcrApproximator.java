package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;

import ai.djl.ndarray.NDArray;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.loss.Alphabet;
import dev.scanwash.model.loss.Ctc;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Recognisers;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TextReader;
import dev.scanwash.model.train.Trainee;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.Workshop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Randika's algorithm 1: a CRNN learns to read as the OCR engine does, mistakes included, and the
 * generator learns through it to draw what the engine reads correctly.
 */
final class OcrApproximator implements Recipe {
  private static final int BATCH = 8;

  /** Noisy copies of each line that the engine reads: the paper's S. */
  private static final int JITTERS = 2;

  private static final int ANCHOR_PAIRS = 3;

  /**
   * The numbers of a run.
   *
   * @param warmUp steps in which the approximator learns alone
   * @param imitateEvery steps between two lessons from the engine
   * @param whiteness the weight of the pull toward white, the paper's beta
   * @param anchor the weight of the loss on synthetic pairs, which keeps pages faithful and clean
   */
  private record Settings(
      double rate,
      double approximatorRate,
      int warmUp,
      int imitateEvery,
      float whiteness,
      float anchor) {}

  private static final Settings PUBLISHED = new Settings(5e-5, 1e-4, 20_000, 1, 1, 0);
  private static final Settings FROM_SCRATCH = new Settings(1e-4, 1e-3, 3_000, 1, 0.1f, 10);

  /** An approximator that already reads like the engine needs few lessons, and gentle ones. */
  private static final Settings WITH_LIKENESS = new Settings(5e-4, 2e-5, 0, 16, 0.1f, 10);

  private final Workshop workshop;
  private final LineSource lines;
  private final PairSource pairs;
  private final TextReader engine;
  private final Alphabet alphabet;
  private final Trainee generator;
  private final Trainee approximator;
  private final Settings settings;
  private final int warmUp;

  OcrApproximator(Workshop workshop, TrainingData data) {
    this.workshop = workshop;
    lines = data.lines();
    pairs = data.pairs();
    engine = data.reader();
    generator = workshop.generator(Bundle.GENERATOR, 0.9);
    Size size = workshop.size();
    Optional<TextReader.Likeness> likeness =
        engine.likeness().filter(unused -> size == Size.COMPACT);
    alphabet = likeness.map(TextReader.Likeness::alphabet).orElseGet(Alphabet::ascii);
    int classes = alphabet.symbols().size();
    if (likeness.isPresent()) {
      settings = WITH_LIKENESS;
      approximator =
          workshop.borrow(
              "likeness",
              0.9,
              weights -> Recognisers.columnCrnn(weights, classes),
              likeness.get().weights());
    } else {
      settings = size == Size.PAPER ? PUBLISHED : FROM_SCRATCH;
      approximator = workshop.add("crnn", 0.9, weights -> Recognisers.crnn(weights, size, classes));
    }
    warmUp = workshop.inherits("crnn") ? 0 : settings.warmUp();
  }

  @Override
  public Map<String, Float> step(Step step) {
    List<LineSource.Line> batch = lines.batch(step.random(), BATCH);
    NDArray noisy = workshop.tensor(batch.stream().map(LineSource.Line::surroundings).toList());
    Map<String, Float> losses = new TreeMap<>();
    if (step.index() % settings.imitateEvery() == 0) {
      losses.put("imitation", imitate(LineWindows.cut(generator.apply(noisy), batch), step));
    }
    if (step.index() >= warmUp) {
      List<int[][]> labels = batch.stream().map(line -> alphabet.spell(line.text(), true)).toList();
      losses.put(
          "generator",
          Trainee.descend(
              settings.rate() * step.pace(),
              () -> {
                NDArray cleaned = generator.apply(noisy);
                NDArray reading =
                    Ctc.robustLoss(
                        approximator.apply(LineWindows.cut(cleaned, batch)), labels, alphabet);
                losses.put("reading", reading.getFloat());
                // The paper's images run from 0 to 1, so its squared distances are a quarter of
                // these.
                NDArray loss =
                    reading.add(times(Losses.leastSquares(cleaned, 1), settings.whiteness() / 4));
                return settings.anchor() == 0
                    ? loss
                    : loss.add(
                        times(
                            SyntheticPairs.loss(
                                workshop, generator, pairs, step.random(), ANCHOR_PAIRS),
                            settings.anchor()));
              },
              generator));
    }
    return losses;
  }

  private float imitate(NDArray cleaned, Step step) {
    List<GreyImage> jittered = new ArrayList<>();
    for (GreyImage line : Tensors.images(cleaned)) {
      for (int i = 0; i < JITTERS; i++) {
        double sigma = GreyImage.WHITE * 0.01 * step.random().nextInt(6);
        jittered.add(
            GreyImage.draw(
                line.width(),
                line.height(),
                (x, y) -> line.at(x, y) + sigma * step.random().nextGaussian()));
      }
    }
    List<int[][]> readings =
        jittered.stream().map(line -> alphabet.spell(engine.read(line), false)).toList();
    return Trainee.descend(
        settings.approximatorRate() * step.pace(),
        () -> Ctc.loss(approximator.apply(workshop.tensor(jittered)), readings, alphabet),
        approximator);
  }

  @Override
  public PatchSource probe() {
    return (random, side) -> lines.batch(random, 1).get(0).surroundings().crop(0, 0, side, side);
  }
}
