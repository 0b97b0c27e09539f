package dev.scanwash.model.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.onnx.OnnxOperations;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnnxNetworkTest {
  private final Map<String, float[]> weights = Bundle.shipped().network(Bundle.GENERATOR);

  private final Random random = new Random(1);
  private final GreyImage noisy =
      GreyImage.draw(
          176, 96, (x, y) -> (x % 14 < 3 && y % 32 < 20 ? 90 : 240) + 25 * random.nextGaussian());

  @Test
  void theGraphGivesThePixelsThatTheTrainedLayersGive() {
    Bundle shipped = Bundle.shipped();
    Map<String, float[]> tensors = new TreeMap<>(shipped.tensors());
    tensors.keySet().removeIf(name -> name.startsWith(Bundle.RANGES));

    // Sums in another order may tip the rounding of a few pixels.
    assertThat(error(new Bundle(shipped.architecture(), tensors, Map.of(), shipped.card())))
        .isLessThan(20);
  }

  @Test
  void theGraphOfEightBitsIsWithinTwoGreysOfThemOnAverage() {
    assertThat(error(Bundle.shipped())).isBetween(20, 2 * noisy.pixels().length);
  }

  @Test
  void aGeneratorThatHasLearntNothingKeepsAFaintStroke() {
    GreyImage faint = GreyImage.draw(64, 64, (x, y) -> x % 16 < 3 ? 200 : 255);
    try (var untrained = new Weights(Device.cpu(), 1);
        var unused = new NDScope()) {
      Layer generator = Architecture.COMPACT_2.build(untrained);
      GreyImage cleaned =
          Tensors.images(generator.apply(Tensors.of(untrained.arrays(), List.of(faint)))).get(0);

      assertThat(cleaned.at(33, 32)).isBetween(190, 210);
    }
  }

  private int error(Bundle bundle) {
    try (Network graph = OnnxNetwork.of(bundle).orElseThrow();
        var layers = new TorchNetwork(bundle, Device.cpu())) {
      GreyImage expected = layers.clean(List.of(noisy)).get(0);
      assertThat(difference(expected, noisy)).isGreaterThan(10 * noisy.pixels().length);
      return difference(graph.clean(List.of(noisy)).get(0), expected);
    }
  }

  @Test
  void weightsThatAreMissingOrOfAnotherLengthAreRefused() {
    weights.put("head.bias", new float[3]);
    for (Map<String, float[]> wrong : List.of(weights, Map.<String, float[]>of())) {
      assertThatThrownBy(() -> Architecture.COMPACT_1.describe(new OnnxOperations(wrong)))
          .isInstanceOf(ScanwashException.class)
          .hasMessageContaining("do not fit");
    }
  }

  private static int difference(GreyImage a, GreyImage b) {
    return IntStream.range(0, a.pixels().length)
        .map(i -> Math.abs((a.pixels()[i] & 0xff) - (b.pixels()[i] & 0xff)))
        .sum();
  }
}
