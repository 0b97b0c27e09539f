package dev.scanwash.model.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.Device;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.Fixtures;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.ReverseGenerator;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.model.train.TrainingContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StreamCycleTest {
  private static final int SIDE = RowSource.HEIGHT;
  private static final GreyImage INK = GreyImage.filled(SIDE, SIDE, 0);

  /** A printer whose paper slips, so that whole rows of pixels stay white. */
  private static final DamageSource SLIPPING =
      new DamageSource() {
        @Override
        public GreyImage strip(RandomGenerator random, int width) {
          GreyImage bars = Fixtures.bars(width, random);
          int[] dice = random.ints(SIDE / 2, 0, 4).toArray();
          return GreyImage.draw(width, SIDE, (x, y) -> dice[y / 2] == 0 ? 255 : bars.at(x, y));
        }

        @Override
        public Optional<GreyImage> plainStrip(RandomGenerator random, int width) {
          return Optional.of(Fixtures.bars(width, random));
        }

        @Override
        public GreyImage paper(RandomGenerator random, int width, int height) {
          return GreyImage.filled(width, height, GreyImage.WHITE);
        }
      };

  private static StreamCycle cycle(TrainingContext context) {
    context.generator(Bundle.GENERATOR, 0.9);
    return new StreamCycle(
        context, SLIPPING, new Fixtures(), x -> x, Discriminator.Kind.STRIP_BILSTM, true);
  }

  private static TrainingContext context(long seed) {
    return new TrainingContext(null, Architecture.COMPACT_1, Device.cpu(), seed);
  }

  private static List<GreyImage> damagedInk(StreamCycle cycle) {
    try (var unused = new NDScope()) {
      return cycle.damage(Collections.nCopies(16, INK), new SplittableRandom(0));
    }
  }

  /** How much more the greys change from row to row than from column to column. */
  private static double stripes(List<GreyImage> images) {
    return change(images, 0, 2) / change(images, 2, 0);
  }

  private static double change(List<GreyImage> images, int across, int down) {
    return images.stream()
        .flatMapToInt(
            image ->
                IntStream.range(0, 32 * 32)
                    .map(
                        i -> {
                          int x = 8 + i % 32;
                          int y = 8 + i / 32;
                          return Math.abs(image.at(x, y) - image.at(x + across, y + down));
                        }))
        .sum();
  }

  @Tag("training")
  @Test
  void theReverseGeneratorFindsWhichWayTheDamageRuns() {
    try (TrainingContext context = context(1)) {
      StreamCycle cycle = cycle(context);
      assertThat(stripes(damagedInk(cycle))).isBetween(0.5, 2.0);

      for (int step = 0; step < 40; step++) {
        try (var unused = new NDScope()) {
          cycle.step(new Recipe.Step(step, 1, new SplittableRandom(step)));
        }
      }

      assertThat(stripes(damagedInk(cycle))).isGreaterThan(3);
    }
  }

  @Test
  void itGoesOnWithTheReverseGeneratorOfAnEarlierRun() {
    Bundle plain = Fixtures.untrained(1);
    Map<String, float[]> tensors = new TreeMap<>(plain.tensors());
    try (var weights = new Weights(Device.cpu(), 7)) {
      new ReverseGenerator(weights);
      weights
          .snapshot()
          .forEach((name, all) -> tensors.put(ReverseGenerator.NAME + "/" + name, all));
    }
    var earlier = new Bundle(plain.architecture(), tensors, Map.of(), plain.card());

    try (TrainingContext one = context(1);
        TrainingContext other = context(2);
        TrainingContext fresh = context(2)) {
      one.follow(earlier);
      other.follow(earlier);

      assertThat(damagedInk(cycle(other)))
          .isEqualTo(damagedInk(cycle(one)))
          .isNotEqualTo(damagedInk(cycle(fresh)));
    }
  }
}
