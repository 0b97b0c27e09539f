package dev.scanwash.page.layout;

import dev.scanwash.vision.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The slope of the rows at each place of a page, from the lines near it. */
final class SlopeField {
  /**
   * How far a line speaks for the paper along its row, and for the rows above and below. In pixels.
   */
  private static final double ALONG = 1.5 * TextLine.TEXT_HEIGHT;

  private static final double ACROSS = 7.0 * TextLine.TEXT_HEIGHT;

  /**
   * A shorter line has no slope worth trusting, and a longer one is taken in pieces. In text
   * heights.
   */
  private static final double SHORTEST_GUIDE = 2.5;

  private static final double LONGEST_GUIDE = 7;

  /**
   * A line slants if its slope is this far from that of most print within the next distance, in
   * pixels.
   */
  private static final double SLANT = 0.08;

  private static final double AROUND = 14.0 * TextLine.TEXT_HEIGHT;

  /** The slope is worked out once for each cell of this size, in pixels. */
  private static final int CELL = 2 * TextLine.TEXT_HEIGHT;

  /** A row is followed across a gap in this many straight steps. */
  private static final int STEPS = 8;

  private final Map<Point, Double> slopes = new HashMap<>();
  private final List<TextLine> guides;

  SlopeField(List<TextLine> lines) {
    List<TextLine> pieces =
        lines.stream()
            .filter(line -> line.ems() >= SHORTEST_GUIDE)
            .flatMap(SlopeField::pieces)
            .toList();
    guides = withoutSlanting(pieces);
  }

  private static Stream<TextLine> pieces(TextLine line) {
    int count = (int) Math.ceil(line.ems() / LONGEST_GUIDE);
    double length = (line.right() - line.left()) / count;
    return IntStream.range(0, count)
        .mapToObj(i -> line.between(line.left() + i * length, line.left() + (i + 1) * length));
  }

  /** Leaves out what does not run with the print around it, as a rubber stamp does not. */
  private static List<TextLine> withoutSlanting(List<TextLine> guides) {
    List<Point> centres = guides.stream().map(TextLine::centre).toList();
    double[] slopes = guides.stream().mapToDouble(line -> line.slope(line.centre().x())).toArray();
    List<TextLine> kept = new ArrayList<>();
    for (int i = 0; i < slopes.length; i++) {
      double agreement = 0;
      for (int j = 0; j < slopes.length; j++) {
        double dx = centres.get(i).x() - centres.get(j).x();
        double dy = centres.get(i).y() - centres.get(j).y();
        if (j != i && dx * dx + dy * dy < AROUND * AROUND) {
          // Where paper curls, a line still agrees with many of its neighbours.
          agreement += Math.abs(slopes[i] - slopes[j]) < SLANT ? 3 : -1;
        }
      }
      if (agreement >= 0) {
        kept.add(guides.get(i));
      }
    }
    return kept;
  }

  /** Where text that passes through a point would be at another x. */
  double follow(Point start, double x) {
    double step = (x - start.x()) / STEPS;
    double y = start.y();
    for (int i = 0; i < STEPS; i++) {
      var cell = new Point(middleOfCell(start.x() + (i + 0.5) * step), middleOfCell(y));
      y += step * slopes.computeIfAbsent(cell, this::slopeAt);
    }
    return y;
  }

  private static double middleOfCell(double position) {
    return CELL * (Math.floor(position / CELL) + 0.5);
  }

  private double slopeAt(Point place) {
    double sum = 0;
    double weights = 1; // With no line near, the page is level.
    for (TextLine guide : guides) {
      double nearest = Math.max(guide.left(), Math.min(guide.right(), place.x()));
      double along = (nearest - place.x()) / ALONG;
      double across = (guide.middle(nearest) - place.y()) / ACROSS;
      double nearness = guide.ems() / (1 + along * along + across * across);
      sum += nearness * nearness * guide.slope(nearest);
      weights += nearness * nearness;
    }
    return sum / weights;
  }
}
