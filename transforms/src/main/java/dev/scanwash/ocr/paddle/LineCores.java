package dev.scanwash.ocr.paddle;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Regions;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Makes lines of the detector's map, which marks the core of each. */
final class LineCores {
  /** PaddleOCR's thresholds, out of 255: for a pixel of a core, and for a core's mean. */
  private static final int MARKED = 77;

  private static final int CREDIBLE = 128;

  /** A core lies this many times its area over its perimeter inside the text's box. */
  private static final double UNCLIP = 1.5;

  /** The height of capitals against that of the box. */
  private static final double CAPITALS = 0.62;

  /** How far the baseline is below a core's middle, in heights of capitals. */
  private static final double FOOT = 0.46;

  /** A core that is shorter, or thinner on average, is a speck. In pixels of the map. */
  private static final int SHORTEST = 3;

  private static final int THINNEST = 2;

  private LineCores() {}

  /**
   * The lines, in an image that is some times wider and taller than the map.
   *
   * @param bridge cores that are nearer than this are joined, in pixels of the map
   */
  static List<TextLine> lines(GreyImage chances, int bridge, double across, double down) {
    int[] labels =
        Regions.labels(Filters.close(chances.map(chance -> chance >= MARKED ? 1 : 0), bridge, 1));
    Map<Integer, Core> cores = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] > 0) {
        cores
            .computeIfAbsent(labels[i], unused -> new Core())
            .add(i % chances.width(), i / chances.width(), chances.pixels()[i] & 0xff);
      }
    }
    return cores.values().stream()
        .filter(Core::isCredible)
        .map(core -> core.line(across, down))
        .toList();
  }

  /** The marked pixels of one line, column by column. */
  private static final class Core {
    private final NavigableMap<Integer, IntSummaryStatistics> columns = new TreeMap<>();
    private final IntSummaryStatistics chances = new IntSummaryStatistics();

    void add(int x, int y, int chance) {
      columns.computeIfAbsent(x, unused -> new IntSummaryStatistics()).accept(y);
      chances.accept(chance);
    }

    boolean isCredible() {
      return chances.getAverage() >= CREDIBLE
          && columns.size() >= SHORTEST
          && chances.getCount() >= (long) THINNEST * columns.size();
    }

    /** PaddleOCR would fit a rectangle. A curve follows a line on curled paper. */
    TextLine line(double across, double down) {
      double length = columns.size() * across;
      double thickness =
          columns.values().stream()
                  .mapToLong(IntSummaryStatistics::getCount)
                  .sorted()
                  .toArray()[columns.size() * 2 / 3]
              * down;
      double margin = UNCLIP * length * thickness / (2 * (length + thickness));
      double height = CAPITALS * (thickness + 2 * margin);
      List<Point> middles =
          columns.entrySet().stream()
              .map(
                  column ->
                      new Point(
                          (column.getKey() + 0.5) * across,
                          (column.getValue().getAverage() + 0.5) * down + (FOOT - 0.5) * height))
              .toList();

      double left = columns.firstKey() * across - margin;
      return TextLine.through(
          middles,
          left,
          left + length + 2 * margin,
          height,
          0,
          chances.getAverage() / GreyImage.WHITE);
    }
  }
}
