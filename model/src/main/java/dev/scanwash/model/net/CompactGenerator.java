package dev.scanwash.model.net;

import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Operations;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * CycleGAN's encoder, residual blocks and decoder, cut down for a CPU.
 *
 * <p>It learns a correction to its input. Skip connections carry the strokes past the narrow
 * middle. It has no norm, so a pixel's value does not depend on the tile that it falls in, and
 * tiles meet without a seam.
 */
public final class CompactGenerator<T> implements UnaryOperator<T> {
  /** The channels in each residual block, in the order in which a page meets them. */
  public static final List<Integer> BLOCK_WIDTHS = List.of(32, 48, 48, 32);

  private final Operations<T> ops;
  private final NamedLayers<T> layers;

  /** Upsamples by shuffling pixels, which leaves no checkerboard. */
  public CompactGenerator(Operations<T> ops) {
    this(
        ops,
        (name, conv) ->
            ops.shuffledConv(name, Conv.of(conv.in(), 4 * conv.out(), 1).withGain(conv.gain())));
  }

  /** Upsamples by the given layers. A seed's weights depend on the order of these declarations. */
  public CompactGenerator(
      Operations<T> ops, BiFunction<String, Conv, UnaryOperator<T>> upsampling) {
    this.ops = ops;
    layers = new NamedLayers<>(ops);
    layers.declare("down2", Conv.of(32, 48, 3).withStride(2));
    layers.declareBlock("deep1", 48, 1);
    layers.declareBlock("deep2", 48, 2);
    layers.put(
        "up2", upsampling.apply("up2", Conv.of(48, 32, 3).withGain(NamedLayers.BRANCH_GAIN)));
    layers.declare("down1", Conv.of(16, 32, 3).withStride(2));
    layers.declareBlock("encode", 32, 1);
    layers.declareBlock("decode", 32, 1);
    layers.put("up1", upsampling.apply("up1", Conv.of(32, 16, 3).withGain(0.5)));
    layers.declare("stem", Conv.of(4, 16, 3));
    layers.declare("merge", Conv.of(16, 16, 3));
    layers.declareShuffled("head", Conv.of(16, 4, 3).withGain(0.05));
  }

  /** Adds a correction to the page. It sees paper as 0, so that zero padding is more paper. */
  public static <T> T corrected(Operations<T> ops, T page, UnaryOperator<T> correction) {
    return ops.tanh(ops.add(ops.add(page, page), correction.apply(ops.oneMinus(page))));
  }

  @Override
  public T apply(T page) {
    return gated(page, Collections.nCopies(BLOCK_WIDTHS.size(), UnaryOperator.identity()));
  }

  /** Cleans a page with a gate inside each residual block. */
  public T gated(T page, List<UnaryOperator<T>> gates) {
    return corrected(ops, page, ink -> correction(ink, gates));
  }

  /**
   * Cleans a page with the correction added to its log-odds. Without one the page stays as it is,
   * where {@link #corrected} starts from a contrast curve, which fades faint strokes.
   */
  public T fromIdentity(T page) {
    List<UnaryOperator<T>> open =
        Collections.nCopies(BLOCK_WIDTHS.size(), UnaryOperator.identity());
    return ops.tanh(ops.add(ops.atanh(page), correction(ops.oneMinus(page), open)));
  }

  private T correction(T ink, List<UnaryOperator<T>> gates) {
    T half = layers.activated("stem", ops.unshuffle(ink)); // [n, 16, h/2, w/2]
    T quarter =
        layers.block("encode", layers.activated("down1", half), gates.get(0)); // [n, 32, h/4, w/4]
    T eighth =
        layers.block(
            "deep1", layers.activated("down2", quarter), gates.get(1)); // [n, 48, h/8, w/8]
    eighth = layers.block("deep2", eighth, gates.get(2));
    quarter = layers.block("decode", ops.add(quarter, layers.layer("up2", eighth)), gates.get(3));
    return layers.layer(
        "head", layers.activated("merge", ops.add(half, layers.layer("up1", quarter))));
  }
}
