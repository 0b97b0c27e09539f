package dev.scanwash.model.recipe;

import static dev.scanwash.model.nn.Tensors.times;
import static java.util.stream.Collectors.joining;

import ai.djl.ndarray.NDArray;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.loss.Losses;
import dev.scanwash.model.net.Contrast;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReaderLayout;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TrainableNetwork;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains a generator and a reader as one, on real rows and on made-up ones.
 *
 * <p>The real rows need no true text: a teacher labels them. The made-up ones keep the reader from
 * forgetting other print. Two losses on pixels keep the cleaned page faithful and its lines easy to
 * find. With the part {@code cyclegan}, a {@link StreamCycle} adds the stream's own damage.
 */
public final class Adaptation implements Recipe {
  /**
   * The recipe's options.
   *
   * @param patchGan whether the discriminator is a PatchGAN in place of the BiLSTM
   * @param newReader whether a model without a reader gets Tesseract's network to start from, in
   *     place of the shipped reader
   * @param cleanSide whether a discriminator judges cleaned strips too. Only an ablation lacks it
   */
  public record Options(Set<Part> parts, boolean patchGan, boolean newReader, boolean cleanSide)
      implements RecipeSpec {
    public static final Options DEFAULT = new Options(Part.DEFAULT, false);

    public Options(Set<Part> parts, boolean patchGan, boolean newReader) {
      this(parts, patchGan, newReader, true);
    }

    public Options(Set<Part> parts, boolean patchGan) {
      this(parts, patchGan, false);
    }

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String describe() {
      String listed = parts.stream().sorted().map(Part::toString).collect(joining(","));
      return NAME
          + (parts.equals(Part.DEFAULT) ? "" : " --parts " + listed)
          + (patchGan ? " --patchgan" : "")
          + (newReader ? " --new-reader" : "")
          + (cleanSide ? "" : " with no discriminator on the clean side");
    }

    @Override
    public Architecture architecture(Size size) {
      return SyntheticPairs.SPEC.architecture(size);
    }

    @Override
    public Recipe create(TrainingContext context, TrainingData data) {
      return new Adaptation(context, data, this);
    }
  }

  public static final String NAME = "adaptation";

  private static final double RATE = 1e-3;

  /** For a model whose reader is already tuned, which the full rate sets back at first. */
  private static final double GENTLE_RATE = 6e-4;

  /** How much faster a new reader learns in the layers that give its new classes. */
  private static final double NEW_PARTS_PACE = 2.5;

  /** Weights in the loss, in which that of the reading is 1. */
  private static final double PAIR_WEIGHT = 3;

  private static final double GUIDE_WEIGHT = 3;

  private static final int PATCHES = 2;

  private final TrainingContext context;
  private final PatchSource noisy;
  private final PairSource pairs;
  private final RowBatches rows;
  private final Optional<PairSource> guides;
  private final Optional<StreamCycle> cycle;
  private final double rate;
  private final Alphabet alphabet;
  private final TrainableNetwork generator;
  private final TrainableNetwork reader;
  private final boolean tunesReader;
  private final ReaderLayout layout;

  private Adaptation(TrainingContext context, TrainingData data, Options options) {
    this.context = context;
    noisy = data.noisy();
    pairs = data.pairs();
    guides = data.printGuides();
    boolean fresh = options.newReader() && context.inheritedReader().isEmpty();
    rate = fresh ? RATE : GENTLE_RATE;
    generator = context.generator(Bundle.GENERATOR, 0.9);
    tunesReader = options.parts().contains(Part.READER) && data.engine().takesTunedReader();
    ReaderWeights start =
        tunesReader
            ? context
                .inheritedReader()
                .orElseGet(
                    () ->
                        options.newReader()
                            ? data.stockReader().widened()
                            : Bundle.shipped().reader().orElseThrow())
            : data.engine().readerWeights().orElseThrow();
    alphabet = start.alphabet();
    layout = start.layout();
    reader =
        tunesReader
            ? context.tune(start, 0.9, TrainableReader.of(start))
            : context.borrow("engine", 0.9, TrainableReader.of(start), start.tensors());
    reader.optimiser().setPace(tensor -> fresh && Crnn.isNew(tensor) ? NEW_PARTS_PACE : 1);
    Discriminator.Kind kind =
        options.patchGan() ? Discriminator.Kind.PATCH : Discriminator.Kind.STRIP_BILSTM;
    cycle =
        data.damage()
            .filter(unused -> options.parts().contains(Part.CYCLEGAN))
            .map(
                stream ->
                    new StreamCycle(context, stream, data, generator, kind, options.cleanSide()));
    rows = new RowBatches(data.rows(), data.print(), cycle);
  }

  @Override
  public Map<String, Float> step(Step step) {
    RandomGenerator random = step.random();
    Map<String, Float> losses = new TreeMap<>();
    cycle.ifPresent(gan -> losses.putAll(gan.step(step)));
    RowBatches.Batch batch = rows.next(random);
    TrainableNetwork.minimise(
        rate * step.rateFactor(),
        () -> {
          NDArray reading = readingLoss(batch, random);
          NDArray pixels = pixelLoss(random);
          losses.put("reading", Tensors.scalar(reading));
          losses.put("pixels", Tensors.scalar(pixels));
          return reading.add(pixels);
        },
        (tunesReader ? List.of(reader, generator) : List.of(generator))
            .toArray(TrainableNetwork[]::new));
    return losses;
  }

  private NDArray readingLoss(RowBatches.Batch batch, RandomGenerator random) {
    List<LineSource.Line> lines =
        Stream.concat(batch.real().stream(), batch.madeUp().stream()).toList();
    List<int[][]> labels =
        IntStream.range(0, lines.size())
            .mapToObj(i -> alphabet.spell(lines.get(i).text(), i < batch.real().size()))
            .toList();
    NDArray uncleaned = context.surroundings(lines);
    NDArray windows = Contrast.stretch(LineWindows.cut(generator.apply(uncleaned), lines));
    if (layout.channels() > 1) {
      windows = windows.concat(LineWindows.cut(uncleaned, lines), 1);
    }
    return reader.as(TrainableReader.class).loss(windows, labels, alphabet, random);
  }

  private NDArray pixelLoss(RandomGenerator random) {
    NDArray loss =
        times(SyntheticPairs.loss(context, generator, pairs, random, PATCHES), PAIR_WEIGHT);
    if (guides.isPresent()) {
      TrainingContext.Pairs real = context.pairs(guides.get(), random, PATCHES);
      loss =
          loss.add(times(Losses.guided(generator.apply(real.noisy()), real.clean()), GUIDE_WEIGHT));
    }
    return cycle.isEmpty() ? loss : loss.add(cycle.get().cleanerLoss(random));
  }

  @Override
  public PatchSource probe() {
    return noisy;
  }
}
