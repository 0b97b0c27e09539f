package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.net.FinderNetwork.Channel;
import dev.scanwash.model.train.LineMapSource;
import dev.scanwash.vision.Point;
import java.util.Arrays;

/** Writes the line finder's targets one pixel after another, each with how much it counts. */
final class Targets {
  /**
   * Weights in the loss. Cores are few of the pixels, and a lost line costs more than a false one.
   */
  private static final double NO_CORE = 3;

  private static final double CORE = 5;
  private static final double PAPER = 0.6;
  private static final double NEGATIVE = 1.5;
  private static final double HEIGHT = 24;
  private static final double AXIS = 3;

  /** Larger cores have more pixels, so each of those counts less. In pixels. */
  private static final double USUAL_HEIGHT = 12;

  /** A line that is shorter than this many text heights counts as if it were so long. */
  private static final double LONE = 1.8;

  private final float[] values;
  private final float[] known;
  private final boolean inverted;
  private int at = -Channel.COUNT;

  Targets(int pixels, boolean inverted) {
    values = new float[pixels * Channel.COUNT];
    known = new float[values.length];
    this.inverted = inverted;
  }

  /** Goes on to a pixel of which nothing is known yet. */
  void next() {
    at += Channel.COUNT;
  }

  /** No line is here. */
  void clear() {
    Arrays.fill(known, at, at + Channel.COUNT, 0);
    set(Channel.CORE, -1, NO_CORE);
  }

  void unknownCore() {
    set(Channel.CORE, 0, 0);
  }

  void paper(boolean isPaper) {
    set(Channel.PAPER, isPaper ? 1 : -1, inverted && !isPaper ? 0 : PAPER);
  }

  /** A core that covers a share of the pixel, and the way across it. */
  void core(double share, double height, Point down, boolean isNegative) {
    double weight = weight(height);
    double length = Math.hypot(down.x(), down.y());
    double cos = down.y() / length;
    double sin = -down.x() / length;
    set(Channel.CORE, 2 * share - 1, NO_CORE + share * (CORE - NO_CORE));
    set(Channel.NEGATIVE, isNegative != inverted ? 1 : -1, NEGATIVE * weight);
    set(Channel.AXIS_COS, 0.8 * (cos * cos - sin * sin), AXIS * weight);
    set(Channel.AXIS_SIN, 0.8 * 2 * sin * cos, AXIS * weight);
  }

  /** The same from a teacher, which does not say whether a line is light on dark. */
  void roughCore(double height, Point down) {
    core(1, height, down, false);
    known[at + Channel.NEGATIVE.index()] = 0;
  }

  /** A lone digit has few pixels, and must not be lost for that. The length is in text heights. */
  void length(double ems) {
    for (int channel = 0; channel < Channel.COUNT; channel++) {
      known[at + channel] *= (float) Math.max(1, LONE / Math.max(0.5, ems));
    }
  }

  void height(double pixels) {
    set(
        Channel.HEIGHT,
        Math.max(-0.95, Math.min(0.95, FinderNetwork.encodeHeight(pixels))),
        HEIGHT * weight(pixels));
  }

  private static double weight(double height) {
    return Math.min(1, USUAL_HEIGHT / height);
  }

  private void set(Channel channel, double value, double weight) {
    values[at + channel.index()] = (float) value;
    known[at + channel.index()] = (float) weight;
  }

  LineMapSource.Example of(GreyImage patch) {
    return new LineMapSource.Example(patch, values, known);
  }
}
