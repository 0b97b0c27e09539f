package dev.scanwash.model.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.scanwash.model.core.Engines;
import dev.scanwash.model.nn.Tensors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DevicesTest {
  @ParameterizedTest
  @CsvSource({"auto,0,0,cpu", "auto,3,2,gpu1", "cpu,0,2,cpu", "gpu,2,2,gpu0", "gpu:1,0,2,gpu1"})
  void workersSpreadOverTheDevices(String choice, int worker, int gpus, String expected) {
    assertThat(new DeviceChoice(choice).forWorker(worker, new Devices(gpus, true, true, Map.of())))
        .isEqualTo(Device.fromName(expected));
  }

  @ParameterizedTest
  @CsvSource({"gpu,0", "gpu:2,2"})
  void aMissingGpuIsAnError(String choice, int gpus) {
    assertThatThrownBy(
            () -> new DeviceChoice(choice).forWorker(0, new Devices(gpus, true, true, Map.of())))
        .hasMessageContaining("needs a GPU");
  }

  @ParameterizedTest
  @CsvSource({
    "2,true,true,2 GPUs",
    "0,false,false,no NVIDIA GPU",
    "0,true,false,has no CUDA",
    "0,true,true,check the driver"
  })
  void autoSaysWhatItTakesAndWhy(int gpus, boolean driver, boolean cuda, String words) {
    assertThat(new Devices(gpus, driver, cuda, Map.of()).describe()).contains(words);
  }

  @Test
  void aCopyFromAGpuLeavesNoManagerBehind() {
    try (NDManager host = Engines.torch().newBaseManager(Device.cpu());
        NDManager gpu = host.newSubManager(Device.gpu())) {
      NDArray array = host.create(new float[] {1, 2});
      array.attach(gpu); // DJL decides by the manager's device, so no GPU is needed.
      assertThat(Tensors.floats(array)).containsExactly(1, 2);
      assertThat(gpu.getManagedArrays()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CUDA out of memory",
        "CUDA error: CUBLAS_STATUS_ALLOC_FAILED when calling `cublasCreate(handle)`",
        "cuDNN error: CUDNN_STATUS_ALLOC_FAILED",
        "cuDNN error: CUDNN_STATUS_INTERNAL_ERROR_DEVICE_ALLOCATION_FAILED"
      })
  void runningOutOfMemoryHalvesTheBatch(String message) {
    List<Integer> items = IntStream.range(0, 9).boxed().toList();
    List<Integer> sizes = new ArrayList<>();
    assertThat(
            new HalvingBatches(8)
                .map(
                    items,
                    batch -> {
                      sizes.add(batch.size());
                      if (batch.size() > 3) {
                        throw new EngineException(message);
                      }
                      return batch;
                    }))
        .isEqualTo(items);
    assertThat(sizes).containsExactly(8, 4, 2, 2, 2, 2, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no kernel image",
        "cleans a known tile otherwise",
        "reads a known row otherwise",
        "finds the lines of a known tile otherwise"
      })
  void aFaultyGpuIsLeftOutByAutoAndStopsAChoiceOfIt(String fault) {
    KnownTile right = KnownTile.on(Device.cpu());
    Supplier<KnownTile> faulty =
        () ->
            switch (fault.charAt(0)) {
              case 'c' ->
                  new KnownTile(right.cleaned().map(grey -> 255), right.chances(), right.lines());
              case 'r' ->
                  new KnownTile(right.cleaned(), new float[right.chances().length], right.lines());
              case 'f' ->
                  new KnownTile(
                      right.cleaned(),
                      right.chances(),
                      new LineMap(1, 1, new byte[right.lines().planes().length]));
              default ->
                  throw new EngineException(
                      "CUDA error: no kernel image is available\nat some frame");
            };

    Devices one = Devices.tried(1, true, true, gpu -> faulty.get());
    Devices two =
        Devices.tried(2, true, true, gpu -> gpu.getDeviceId() == 0 ? faulty.get() : right);

    assertThat(DeviceChoice.AUTO.forWorker(0, one)).isEqualTo(Device.cpu());
    assertThat(one.describe()).startsWith("the CPU, because GPU 0").contains(fault).hasLineCount(1);
    assertThatThrownBy(() -> new DeviceChoice("gpu").forWorker(0, one)).hasMessageContaining(fault);
    assertThat(DeviceChoice.AUTO.forWorker(0, two)).isEqualTo(Device.gpu(1));
  }

  @Test
  void aHalvedBatchGrowsAgain() {
    var batches = new HalvingBatches(8);
    List<Integer> sizes = new ArrayList<>();

    batches.map(
        Collections.nCopies(2000, 0),
        batch -> {
          sizes.add(batch.size());
          if (sizes.size() == 1) {
            throw new EngineException("CUDA out of memory");
          }
          return batch;
        });

    assertThat(sizes).startsWith(8, 4, 4).containsSequence(4, 8, 8).allMatch(size -> size <= 8);
  }
}
