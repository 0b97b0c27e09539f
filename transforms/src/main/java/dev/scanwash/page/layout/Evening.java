package dev.scanwash.page.layout;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evens a straightened page by its lines. Each place gets the paper and the ink of the nearest
 * print, so a faded row reaches the generator as strong as any other.
 */
public final class Evening {
  /** The darkness that the darker strokes are brought to, out of 255. */
  private static final double STRENGTH = 180;

  /** More would make ink of the paper's grain: in all, and against the page's usual print. */
  private static final double MOST_GAIN = 16;

  private static final double MOST_AGAINST_USUAL = 4;

  /** A line is measured in stretches of this many text heights, which always hold some ink. */
  private static final double STRETCH = 4;

  /** The shares of a stretch's pixels that are as dark as its ink, and as its paper. */
  private static final double INK = 0.04;

  private static final double PAPER = 0.7;

  /** The levels are worked out in cells of this side, in pixels. */
  private static final int CELL = 8;

  /** How far a stretch speaks for the page, along its row and across it. In text heights. */
  private static final double ALONG = 2;

  private static final double ACROSS = 0.5;

  /** What the page's usual levels count for in each cell, against a stretch that lies on it. */
  private static final float USUAL_WEIGHT = 0.01f;

  /**
   * Away from the lines, what has less than this share of the print's darkness is paper. The
   * generator then skips it.
   */
  private static final double GRAIN = 0.2;

  private Evening() {}

  private record Stretch(Point centre, double height, int paper, int contrast) {}

  public static GreyImage of(GreyImage page, List<TextLine> lines) {
    GreyImage even = Lighting.even(page);
    List<Stretch> stretches = lines.stream().flatMap(line -> measure(line, even)).toList();
    if (stretches.isEmpty()) {
      return even;
    }
    int usualPaper = median(stretches, Stretch::paper);
    int usualContrast = median(stretches, Stretch::contrast);
    int columns = (page.width() + CELL - 1) / CELL;
    int rows = (page.height() + CELL - 1) / CELL;
    float[] weights = new float[columns * rows];
    float[] papers = new float[weights.length];
    float[] contrasts = new float[weights.length];
    Arrays.fill(weights, USUAL_WEIGHT);
    Arrays.fill(papers, (float) (USUAL_WEIGHT * (usualPaper - GRAIN * usualContrast)));
    Arrays.fill(contrasts, USUAL_WEIGHT * usualContrast);
    for (Stretch stretch : stretches) {
      Bell along = Bell.around(stretch.centre.x(), ALONG * stretch.height, columns);
      Bell across = Bell.around(stretch.centre.y(), ACROSS * stretch.height, rows);
      for (int y = 0; y < across.weights.length; y++) {
        for (int x = 0; x < along.weights.length; x++) {
          int cell = (across.first + y) * columns + along.first + x;
          float weight = across.weights[y] * along.weights[x];
          weights[cell] += weight;
          papers[cell] += weight * stretch.paper;
          contrasts[cell] += weight * stretch.contrast;
        }
      }
    }
    double least = Math.max(STRENGTH / MOST_GAIN, usualContrast / MOST_AGAINST_USUAL);
    float[] gains = new float[weights.length];
    for (int cell = 0; cell < weights.length; cell++) {
      papers[cell] /= weights[cell];
      gains[cell] =
          (float) Math.max(1, STRENGTH / Math.max(least, contrasts[cell] / weights[cell]));
    }
    return Lighting.stretch(even, columns, papers, gains);
  }

  /** A Gaussian's weights on the cells of a row or a column. */
  private record Bell(int first, float[] weights) {
    static Bell around(double middle, double deviation, int cells) {
      int first = (int) Math.max(0, (middle - 3.5 * deviation) / CELL);
      int last = (int) Math.min(cells - 1, (middle + 3.5 * deviation) / CELL);
      float[] weights = new float[Math.max(0, last - first + 1)];
      for (int i = 0; i < weights.length; i++) {
        double distance = ((first + i + 0.5) * CELL - middle) / deviation;
        weights[i] = (float) Math.exp(-distance * distance / 2);
      }
      return new Bell(first, weights);
    }
  }

  private static Stream<Stretch> measure(TextLine line, GreyImage even) {
    int count = (int) Math.max(1, Math.round(line.ems() / STRETCH));
    double length = (line.right() - line.left()) / count;
    return IntStream.range(0, count)
        .mapToObj(i -> line.box(line.left() + i * length, line.left() + (i + 1) * length))
        .map(
            box -> {
              GreyImage part =
                  box.grown((int) (line.height() / 5)).within(even.width(), even.height()).of(even);
              int paper = part.quantile(PAPER);
              return new Stretch(box.centre(), line.height(), paper, paper - part.quantile(INK));
            });
  }

  private static int median(List<Stretch> stretches, ToIntFunction<Stretch> measure) {
    return stretches.stream().mapToInt(measure).sorted().toArray()[stretches.size() / 2];
  }
}
