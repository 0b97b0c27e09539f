package dev.scanwash.model.infer;

import ai.djl.Device;
import dev.scanwash.model.core.ScanwashException;
import java.io.Serializable;
import java.util.List;

/** What the user asked to compute on: {@code auto}, {@code cpu}, {@code gpu} or {@code gpu:N}. */
public record DeviceChoice(String name) implements Serializable {
  public static final DeviceChoice AUTO = new DeviceChoice("auto");
  public static final DeviceChoice CPU = new DeviceChoice("cpu");

  public DeviceChoice {
    if (!name.matches("auto|cpu|gpu(:\\d{1,3})?")) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a device; use auto, cpu, gpu or gpu:N.");
    }
  }

  /** The device for the n-th worker of this process. */
  public Device forWorker(int worker) {
    return equals(CPU) ? Device.cpu() : forWorker(worker, Devices.here());
  }

  /** Fails if this machine lacks a GPU that was asked for. */
  public void require() {
    if (!equals(AUTO)) {
      forWorker(0);
    }
  }

  Device forWorker(int worker, Devices devices) {
    List<Device> gpus =
        devices.sound().stream()
            .filter(
                gpu ->
                    !name.contains(":")
                        || gpu.getDeviceId() == Integer.parseInt(name.substring("gpu:".length())))
            .toList();
    if (equals(CPU) || (equals(AUTO) && gpus.isEmpty())) {
      return Device.cpu();
    }
    if (gpus.isEmpty()) {
      throw new ScanwashException(
          "--device "
              + name
              + " needs a GPU that is not there or does not work, so use --device auto; it would take "
              + devices.describe()
              + ".");
    }
    return gpus.get(worker % gpus.size());
  }

  /** Whether work goes to a GPU here. It is no failure if one that was asked for is missing. */
  public boolean takesGpu() {
    return !equals(CPU) && !Devices.here().sound().isEmpty();
  }
}
