package dev.scanwash.model.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import dev.scanwash.model.train.TrainableNetwork;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdamTest {
  /** After gradients of 1 and 100, with a decay of 0.5. Clipping cuts the second to 2. */
  @ParameterizedTest
  @CsvSource({"true,1.25", "false,50.25"})
  void anOutlierIsClippedUnlessThatIsStopped(boolean clips, float mean) {
    try (var weights = new Weights(Device.cpu(), 1)) {
      NDArray weight = weights.declare("w", 0, 0, 1);
      try (var adam = new Adam(weights, 0.5);
          var unused = new NDScope()) {
        if (!clips) {
          adam.stopClipping();
        }
        for (double slope : new double[] {1, 100}) {
          TrainableNetwork.minimise(
              0.1,
              () -> Tensors.times(weight, slope).sum(),
              new TrainableNetwork(weights, x -> x, adam));
        }
        assertThat(adam.moments().snapshot().get("w.mean")[0]).isCloseTo(mean, within(1e-4f));
      }
    }
  }
}
