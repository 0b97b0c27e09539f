package dev.scanwash.model.infer;

import static java.util.stream.Collectors.joining;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.StandardCapabilities;
import dev.scanwash.model.core.Engines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What a machine has to compute on.
 *
 * @param gpus how many PyTorch sees
 * @param hasDriver whether NVIDIA's driver is loaded, which it is only where there is a GPU
 * @param hasCuda whether PyTorch was built for CUDA; false if it was not asked
 * @param faults what is wrong with each GPU that must not be used, by its number
 */
public record Devices(int gpus, boolean hasDriver, boolean hasCuda, Map<Integer, String> faults) {
  private static @Nullable Devices here;

  /** They are looked for, and tried, once in a process. */
  public static synchronized Devices here() {
    if (here == null) {
      here = find();
      LoggerFactory.getLogger(Devices.class).info("auto takes {}", here.describe());
    }
    return here;
  }

  /** PyTorch takes seconds to load, so it is asked only where there is a sign of a GPU. */
  private static Devices find() {
    boolean hasDriver = Files.exists(Path.of("/dev/nvidiactl"));
    if (!hasDriver && Engines.cudaGpus() == 0) {
      return new Devices(0, false, false, Map.of());
    }
    Engine torch = Engines.torch();
    return tried(
        torch.getGpuCount(),
        hasDriver,
        torch.hasCapability(StandardCapabilities.CUDA),
        KnownTile::on);
  }

  /** A GPU that PyTorch has no kernels for is still counted, and fails on its first tile. */
  static Devices tried(
      int gpus, boolean hasDriver, boolean hasCuda, Function<Device, KnownTile> work) {
    Map<Integer, String> faults = new TreeMap<>();
    IntStream.range(0, gpus)
        .forEach(
            gpu ->
                KnownTile.faultOf(Device.gpu(gpu), work)
                    .ifPresent(fault -> faults.put(gpu, fault)));
    return new Devices(gpus, hasDriver, hasCuda, faults);
  }

  /** The GPUs that agree with the CPU. */
  List<Device> sound() {
    return IntStream.range(0, gpus)
        .filter(gpu -> !faults.containsKey(gpu))
        .mapToObj(Device::gpu)
        .toList();
  }

  /** The CPU, and then each sound GPU. */
  public List<Device> all() {
    return Stream.concat(Stream.of(Device.cpu()), sound().stream()).toList();
  }

  /** What {@code auto} takes, and if that is not every GPU, why. */
  public String describe() {
    int usable = sound().size();
    if (gpus > 0) {
      String why =
          faults.entrySet().stream()
              .map(fault -> "GPU " + fault.getKey() + " " + fault.getValue())
              .collect(joining(", and "));
      return (usable == 0 ? "the CPU" : gpus == 1 ? "the GPU" : usable + " GPUs")
          + (why.isEmpty() ? "" : ", because " + why);
    } else if (!hasDriver) {
      return "the CPU, because there is no NVIDIA GPU";
    }
    return hasCuda
        ? "the CPU, because CUDA finds no GPU; check the driver and CUDA_VISIBLE_DEVICES"
        : "the CPU, because this build of PyTorch has no CUDA; docs/cluster.md says how to use the GPU";
  }
}
