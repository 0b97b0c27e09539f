package dev.scanwash.model.net;

import dev.scanwash.model.ScanwashException;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Weights;
import java.util.Arrays;

/** The generators that a bundle can hold. Bundles store the id, so a layout never changes. */
public enum Architecture {
  COMPACT_1("compact-1", Size.COMPACT, Intake.FLATTENED),
  RESNET_9("resnet-9", Size.PAPER, Intake.FLATTENED),
  COMPACT_TRANSPOSED("compact-transposed-1", Size.COMPACT, Intake.FLATTENED),
  RESNET_TRANSPOSED("resnet-9-transposed", Size.PAPER, Intake.FLATTENED),
  COMPACT_EXPERTS("compact-experts-1", Size.COMPACT, Intake.RAW),
  RESNET_EXPERTS("resnet-9-experts", Size.PAPER, Intake.RAW),
  COMPACT_UNET("compact-unet-1", Size.COMPACT, Intake.FLATTENED),
  UNET_8("unet-8", Size.PAPER, Intake.RAW),
  POOLING_UNET("pooling-unet-4", Size.PAPER, Intake.FLATTENED),
  COMPACT_STACKER("compact-stacker-1", Size.COMPACT, Intake.STACKED),
  STACKER("stacker-64", Size.PAPER, Intake.STACKED);

  private final String id;
  private final Size size;
  private final Intake intake;

  Architecture(String id, Size size, Intake intake) {
    this.id = id;
    this.size = size;
    this.intake = intake;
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

  public Intake intake() {
    return intake;
  }

  /** Whether a pixel depends only on those near it, and white paper stays white. */
  public boolean isLocal() {
    return size == Size.COMPACT && intake == Intake.FLATTENED;
  }

  public Layer build(Weights weights) {
    return switch (this) {
      case COMPACT_1 -> new CompactGenerator(weights, Upsampling.PLAIN).gated(Backbone.OPEN);
      case RESNET_9 -> ResnetGenerator.declare(weights, Upsampling.PLAIN).gated(Backbone.OPEN);
      case COMPACT_TRANSPOSED ->
          new CompactGenerator(weights, Upsampling.TRANSPOSED).gated(Backbone.OPEN);
      case RESNET_TRANSPOSED ->
          ResnetGenerator.declare(weights, Upsampling.TRANSPOSED).gated(Backbone.OPEN);
      case COMPACT_EXPERTS, RESNET_EXPERTS -> new Experts(weights, size);
      case COMPACT_UNET, UNET_8 -> UNetGenerators.pix2pix(weights, size);
      case POOLING_UNET -> UNetGenerators.pooling(weights);
      case COMPACT_STACKER, STACKER -> new StackedAutoencoder(weights, size);
    };
  }
}
