package dev.scanwash.model.net;

import dev.scanwash.model.ScanwashException;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Weights;
import java.util.Arrays;

/** The generators that a bundle can hold. Bundles store the id, so a layout never changes. */
public enum Architecture {
  COMPACT_1("compact-1", Size.COMPACT),
  RESNET_9("resnet-9", Size.PAPER);

  private final String id;
  private final Size size;

  Architecture(String id, Size size) {
    this.id = id;
    this.size = size;
  }

  public static Architecture of(Size size) {
    return size == Size.PAPER ? RESNET_9 : COMPACT_1;
  }

  public static Architecture withId(String id) {
    return Arrays.stream(values())
        .filter(each -> each.id.equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new ScanwashException(
                    "The bundle has the unknown architecture '"
                        + id
                        + "'; upgrade scanwash to use it."));
  }

  public String id() {
    return id;
  }

  public Size size() {
    return size;
  }

  public Layer build(Weights weights) {
    return switch (this) {
      case COMPACT_1 -> CompactGenerator.build(weights);
      case RESNET_9 -> Layer.chain(ResnetGenerator.stages(weights));
    };
  }
}
