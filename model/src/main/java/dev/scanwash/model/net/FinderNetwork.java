package dev.scanwash.model.net;

import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Operations;
import java.util.function.UnaryOperator;

/**
 * The line finder's network: a small U-Net from a page's local contrast to the log-odds of each
 * {@link Channel}, at half of the page's size. The page's sides are multiples of {@link #GRID}.
 */
public final class FinderNetwork<T> implements UnaryOperator<T> {
  /** What a bundle calls this layout, which therefore never changes. */
  public static final String LAYOUT = "line-finder-1";

  public static final int GRID = 16;

  /** Pixels of the page along each side of a pixel of the output. */
  public static final int STRIDE = 2;

  /** The height in the middle of {@link Channel#HEIGHT}, whose ends are 4 times less and more. */
  private static final double MIDDLE_HEIGHT = 14;

  /** What it says of each pixel, from -1 to 1. The first three are chances. */
  public enum Channel {
    /** That it lies in the middle half of a line's capitals. */
    CORE,
    PAPER,
    /** That the line is light on dark. */
    NEGATIVE,
    /** That of the capitals, on a logarithmic scale. */
    HEIGHT,
    /** The line's angle, doubled so that it does not depend on which way is up. */
    AXIS_COS,
    AXIS_SIN;

    public static final int COUNT = values().length;
    public static final int CHANCES = 3;

    /** Its place among the outputs. */
    @SuppressWarnings("EnumOrdinal") // The order is part of the layout.
    public int index() {
      return ordinal();
    }
  }

  private final Operations<T> ops;
  private final NamedLayers<T> layers;

  public FinderNetwork(Operations<T> ops) {
    this.ops = ops;
    layers = new NamedLayers<>(ops);
    layers.declare("stem", Conv.of(4, 32, 3).withStride(2).withGain(2));
    layers.declareBlock("fine", 32, 1);
    layers.declare("down1", Conv.of(32, 48, 3).withStride(2));
    layers.declareBlock("middle", 48, 1);
    layers.declare("down2", Conv.of(48, 64, 3).withStride(2));
    layers.declareBlock("deep1", 64, 1);
    layers.declareBlock("deep2", 64, 2);
    layers.declareShuffled("up2", Conv.of(64, 4 * 48, 1).withGain(0.5));
    layers.declare("merge2", Conv.of(48, 48, 3));
    layers.declareShuffled("up1", Conv.of(48, 4 * 32, 1).withGain(0.5));
    layers.declare("merge1", Conv.of(32, 32, 3));
    layers.declareShuffled("head", Conv.of(32, 4 * Channel.COUNT, 1).withGain(0.1));
  }

  public static double encodeHeight(double pixels) {
    return Math.log(pixels / MIDDLE_HEIGHT) / Math.log(4);
  }

  public static double decodeHeight(double value) {
    return MIDDLE_HEIGHT * Math.pow(4, value);
  }

  /** The channels, from -1 to 1. */
  @Override
  public T apply(T page) {
    return ops.tanh(odds(page));
  }

  /** The channels before their tanh: [n, 1, h, w] to [n, channels, h/2, w/2]. */
  public T odds(T page) {
    T quarter = layers.block("fine", layers.activated("stem", ops.unshuffle(page)));
    T eighth = layers.block("middle", layers.activated("down1", quarter));
    T deep = layers.block("deep2", layers.block("deep1", layers.activated("down2", eighth)));
    eighth = layers.activated("merge2", ops.add(eighth, layers.layer("up2", deep)));
    return layers.layer(
        "head", layers.activated("merge1", ops.add(quarter, layers.layer("up1", eighth))));
  }
}
