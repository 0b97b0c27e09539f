package dev.scanwash.page.layout;

import dev.scanwash.model.infer.LineMap;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.net.FinderNetwork.Channel;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Traces the cores in the finder's map. */
final class Cores {
  /** The chance that a pixel of a core has at least, and that its pixels have on average. */
  private static final double MARKED = 0.35;

  private static final double CREDIBLE = 0.55;

  /** The same off the paper, where wood and cloth have many marks that are a little like print. */
  private static final double CREDIBLE_OFF_PAPER = 0.8;

  /** A core covers this share of a square of its height, or it is a speck. */
  private static final double LEAST_AREA = 0.1;

  /** The distance between the points of a spine, in text heights. */
  private static final double PITCH = 0.7;

  private final LineMap map;
  private final int[] pixels;

  private Cores(LineMap map, int[] pixels) {
    this.map = map;
    this.pixels = pixels;
  }

  /** The lines, in pixels of the image that was looked at. */
  static List<FoundLine> trace(LineMap map) {
    return Regions.pixels(map.where(Channel.CORE, MARKED)).stream()
        .flatMap(pixels -> new Cores(map, pixels).line().stream())
        .toList();
  }

  private Optional<FoundLine> line() {
    double height = FinderNetwork.decodeHeight(mean(Channel.HEIGHT));
    double chance = (mean(Channel.CORE) + 1) / 2;
    double area = pixels.length * FinderNetwork.STRIDE * FinderNetwork.STRIDE / (height * height);
    if (chance < (mean(Channel.PAPER) > 0 ? CREDIBLE : CREDIBLE_OFF_PAPER) || area < LEAST_AREA) {
      return Optional.empty();
    }
    double angle = Math.atan2(mean(Channel.AXIS_SIN), mean(Channel.AXIS_COS)) / 2;

    return Optional.of(
        new FoundLine(spine(angle, height), height, angle, mean(Channel.NEGATIVE) > 0, chance));
  }

  /** Surer pixels count more. */
  private double mean(Channel channel) {
    double sum = 0;
    double weights = 0;
    for (int pixel : pixels) {
      double weight = weight(pixel);
      sum += weight * map.at(channel, pixel);
      weights += weight;
    }
    return sum / weights;
  }

  private double weight(int pixel) {
    return (map.at(Channel.CORE, pixel) + 1) / 2 - 0.8 * MARKED;
  }

  /** The core's middle in each stretch along its axis, and at the two ends of its ink. */
  private List<Point> spine(double angle, double height) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] along = new double[pixels.length];
    Arrays.setAll(along, i -> x(pixels[i]) * cos + y(pixels[i]) * sin);
    DoubleSummaryStatistics ends = Arrays.stream(along).summaryStatistics();
    double length = ends.getMax() - ends.getMin() + FinderNetwork.STRIDE;
    int stretches = (int) Math.ceil(length / Math.max(2 * FinderNetwork.STRIDE, PITCH * height));
    double[] across = new double[stretches];
    double[] weights = new double[stretches];
    for (int i = 0; i < pixels.length; i++) {
      int stretch = (int) ((along[i] - ends.getMin()) * stretches / length);
      across[stretch] += weight(pixels[i]) * (y(pixels[i]) * cos - x(pixels[i]) * sin);
      weights[stretch] += weight(pixels[i]);
    }
    double ink = Math.max(FoundLine.OVERHANG * height, length - 2 * FoundLine.OVERHANG * height);
    double start = (ends.getMin() + ends.getMax() - ink) / 2;
    List<Point> spine = new ArrayList<>();
    for (int i = 0; i < Math.max(2, stretches); i++) {
      int stretch = Math.min(i, stretches - 1);
      if (weights[stretch] > 0) {
        spine.add(
            new Point(
                start + ink * i / Math.max(1, stretches - 1), across[stretch] / weights[stretch]));
      }
    }
    return Homography.rotation(angle).apply(spine);
  }

  private double x(int pixel) {
    return (pixel % map.width() + 0.5) * FinderNetwork.STRIDE;
  }

  private double y(int pixel) {
    return (Math.floorDiv(pixel, map.width()) + 0.5) * FinderNetwork.STRIDE;
  }
}
