package dev.scanwash.model.bundle;

import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.net.CompactGenerator;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.net.papers.Experts;
import dev.scanwash.model.net.papers.ResnetGenerator;
import dev.scanwash.model.net.papers.StackedAutoencoder;
import dev.scanwash.model.net.papers.UNet;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Operations;
import dev.scanwash.model.nn.TorchOperations;
import dev.scanwash.model.nn.Weights;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The registry of the generators that a bundle can hold. It stores the id, so a layout never
 * changes.
 */
public enum Architecture {
  COMPACT_1("compact-1", Size.COMPACT, Preprocessing.FLATTENED),
  COMPACT_2("compact-2", Size.COMPACT, Preprocessing.FLATTENED),
  RESNET_9("resnet-9", Size.PAPER, Preprocessing.FLATTENED),
  COMPACT_TRANSPOSED("compact-transposed-1", Size.COMPACT, Preprocessing.FLATTENED),
  RESNET_TRANSPOSED("resnet-9-transposed", Size.PAPER, Preprocessing.FLATTENED),
  COMPACT_EXPERTS("compact-experts-1", Size.COMPACT, Preprocessing.RAW),
  RESNET_EXPERTS("resnet-9-experts", Size.PAPER, Preprocessing.RAW),
  COMPACT_UNET("compact-unet-1", Size.COMPACT, Preprocessing.FLATTENED),
  UNET_8("unet-8", Size.PAPER, Preprocessing.RAW),
  POOLING_UNET("pooling-unet-4", Size.PAPER, Preprocessing.FLATTENED),
  COMPACT_STACKER("compact-stacker-1", Size.COMPACT, Preprocessing.STACKED),
  STACKER("stacker-64", Size.PAPER, Preprocessing.STACKED);

  private final String id;
  private final Size size;
  private final Preprocessing preprocessing;

  Architecture(String id, Size size, Preprocessing preprocessing) {
    this.id = id;
    this.size = size;
    this.preprocessing = preprocessing;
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

  public Preprocessing preprocessing() {
    return preprocessing;
  }

  /** Whether a pixel depends only on those near it, and white paper stays white. */
  public boolean isLocal() {
    return size == Size.COMPACT && preprocessing == Preprocessing.FLATTENED;
  }

  /** The generator on any back end; empty if it is written for PyTorch alone. */
  public <T> Optional<UnaryOperator<T>> describe(Operations<T> ops) {
    return switch (this) {
      case COMPACT_1 -> Optional.of(new CompactGenerator<>(ops));
      case COMPACT_2 -> Optional.of(new CompactGenerator<>(ops)::fromIdentity);
      default -> Optional.empty();
    };
  }

  /** The generator in PyTorch. */
  public Layer build(Weights weights) {
    var torch = new TorchOperations(weights);
    return switch (this) {
      case COMPACT_1, COMPACT_2 -> describe(torch).orElseThrow()::apply;
      case COMPACT_TRANSPOSED ->
          new CompactGenerator<>(torch, (name, conv) -> conv.declareTransposed(weights, name))
              ::apply;
      case RESNET_9, RESNET_TRANSPOSED ->
          ResnetGenerator.declare(weights, this == RESNET_TRANSPOSED);
      case COMPACT_EXPERTS, RESNET_EXPERTS -> new Experts(weights, size);
      case COMPACT_UNET, UNET_8 -> UNet.pix2pix(weights, size);
      case POOLING_UNET -> UNet.pooling(weights);
      case COMPACT_STACKER, STACKER -> new StackedAutoencoder(weights, size);
    };
  }
}
