package dev.scanwash.model.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import dev.scanwash.model.Fixtures;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork.Channel;
import dev.scanwash.model.recipe.FinderTraining;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingLoop;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FinderTest {
  private static final GreyImage BARS =
      new Fixtures().noisy().sample(new SplittableRandom(1), 96).crop(0, 0, 96, 64);

  /** Rows of a letter H, as their local contrast. */
  private static final GreyImage PRINT =
      GreyImage.draw(
          96,
          64,
          (x, y) ->
              y % 20 >= 4 && y % 20 < 16 && x % 10 < 7 && (x % 10 % 5 < 2 || y % 20 / 2 == 5)
                  ? 85
                  : 165);

  private static Bundle train(Bundle start, int steps) throws IOException {
    var folder = new Fixtures.Memory();
    try (var context = new TrainingContext(start, Architecture.COMPACT_2, Device.cpu(), 1)) {
      new TrainingLoop("finder", FinderTraining.SPEC, 1, folder, history -> {})
          .run(context, new Fixtures(), new Schedule(steps, 600));
    }
    return BundleFormat.decode(
        BundleFormat.encode(TrainingLoop.candidate(folder, steps)), "trained");
  }

  private static LineMap map(Finder finder) {
    return map(finder, PRINT);
  }

  private static LineMap map(Finder finder, GreyImage contrast) {
    try (finder) {
      return finder.map(contrast);
    }
  }

  @Test
  void theGraphOfEightBitsGivesTheMapThatTheTrainedLayersGive() {
    LineMap graph = map(Finder.of(Bundle.shipped(), Device.cpu()));
    LineMap layers = map(Finder.inPyTorch(Bundle.shipped(), Device.cpu()));

    assertThat(List.of(graph.width(), graph.height())).containsExactly(48, 32);
    assertThat(difference(graph, layers, Channel.CORE, IntStream.range(0, 48 * 32)))
        .isLessThan(0.06);
    // The other channels mean something only on a line.
    int[] cores = IntStream.range(0, 48 * 32).filter(i -> layers.at(Channel.CORE, i) > 0).toArray();
    assertThat(Channel.values())
        .allMatch(channel -> difference(graph, layers, channel, IntStream.of(cores)) < 0.06);
  }

  private static double difference(LineMap one, LineMap other, Channel channel, IntStream pixels) {
    return pixels
        .mapToDouble(i -> Math.abs(one.at(channel, i) - other.at(channel, i)))
        .average()
        .orElseThrow();
  }

  @Test
  void aBundleWithoutAFinderGetsTheShippedOne() {
    assertThat(map(Finder.of(Fixtures.untrained(1), Device.cpu())).planes())
        .isEqualTo(map(Finder.of(Bundle.shipped(), Device.cpu())).planes());
  }

  @Test
  void theRecipeTeachesAFinderItsPagesAndLeavesTheGeneratorAlone() throws IOException {
    Bundle start = Fixtures.untrained(1);
    Bundle trained = train(start, 40);
    LineMap map = map(Finder.of(trained, Device.cpu()), BARS);

    assertThat(trained.network(Bundle.GENERATOR))
        .usingRecursiveComparison()
        .isEqualTo(start.network(Bundle.GENERATOR));
    assertThat(trained.hasFinder()).isTrue();
    assertThat(map.at(Channel.CORE, 21 * 48 + 24)).isPositive();
    assertThat(map.at(Channel.CORE, 13 * 48 + 24)).isNegative();
  }

  @Test
  void aFinderOfALaterReleaseIsRefusedByName() {
    Bundle shipped = Bundle.shipped();
    var later =
        new Bundle(
            shipped.architecture(),
            shipped.tensors(),
            Map.of(Bundle.FINDER, new Bundle.Network("line-finder-9", Map.of(), null)),
            shipped.card());

    assertThatThrownBy(() -> BundleFormat.decode(BundleFormat.encode(later), "later"))
        .hasMessageContainingAll("line-finder-9", "upgrade scanwash");
  }
}
