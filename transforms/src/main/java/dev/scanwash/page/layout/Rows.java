package dev.scanwash.page.layout;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.vision.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Puts lines into rows, so that an item keeps its price even where the paper curls. */
public final class Rows {
  /** No row climbs more steeply than this, in pixels for each pixel across. */
  private static final double STEEPEST = 0.4;

  /**
   * How far a line may lie from where its row should be, in the taller one's heights. The next row
   * is about 1.5 away.
   */
  private static final double MOST_MISS = 0.75;

  /** What a pixel of gap costs against a pixel of miss, so that the nearer neighbour wins. */
  private static final double GAP_COST = 0.1;

  /**
   * Lines are one if less than a wide space parts them, in text heights, and if they are this alike
   * in height.
   */
  private static final double WIDEST_SPACE = 1;

  private static final double MOST_HEIGHT_RATIO = 1.3;

  private final SlopeField field;

  private Rows(List<TextLine> lines) {
    field = new SlopeField(lines);
  }

  private record Link(int from, int to, double cost) {}

  /** Rows from top to bottom, each from left to right. */
  public static List<List<TextLine>> of(List<TextLine> unsorted) {
    List<TextLine> lines = unsorted.stream().sorted(comparingDouble(TextLine::left)).toList();
    var flow = new Rows(lines);
    var groups = new Groups(lines.size());
    var followed = new BitSet();
    var preceded = new BitSet();
    for (Link link : flow.links(lines)) {
      if (!followed.get(link.from()) && !preceded.get(link.to())) {
        followed.set(link.from());
        preceded.set(link.to());
        groups.join(link.from(), link.to());
      }
    }
    double axis = lines.stream().mapToDouble(line -> line.centre().x()).average().orElse(0);
    return groups.of(lines).stream()
        .map(row -> Map.entry(flow.level(row, axis), row))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Joins lines that continue one another, as they do on both sides of a faded character. */
  static List<TextLine> joined(List<TextLine> pieces) {
    List<TextLine> lines = new ArrayList<>();
    for (List<TextLine> row : of(pieces)) {
      TextLine line = row.get(0);
      for (TextLine next : row.subList(1, row.size())) {
        double taller = Math.max(line.height(), next.height());
        if (next.left() - line.right() < WIDEST_SPACE * taller
            && taller < MOST_HEIGHT_RATIO * Math.min(line.height(), next.height())) {
          line = line.joinedTo(next);
        } else {
          lines.add(line);
          line = next;
        }
      }
      lines.add(line);
    }
    return lines;
  }

  /** The pairs of lines that could follow one another, likeliest first. */
  private List<Link> links(List<TextLine> lines) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      TextLine a = lines.get(i);
      var end = new Point(a.right(), a.middle(a.right()));
      for (int j = i + 1; j < lines.size(); j++) {
        TextLine b = lines.get(j);
        double gap = b.left() - a.right();
        double taller = Math.max(a.height(), b.height());
        if (gap > -taller && Math.abs(b.middle(b.left()) - end.y()) < taller + STEEPEST * gap) {
          double miss = Math.abs(b.middle(b.left()) - field.follow(end, b.left()));
          if (miss < MOST_MISS * taller) {
            links.add(new Link(i, j, miss + GAP_COST * gap));
          }
        }
      }
    }
    links.sort(comparingDouble(Link::cost));
    return links;
  }

  /** The height at which a row crosses a vertical axis. */
  private double level(List<TextLine> row, double axis) {
    return row.stream()
        .mapToDouble(
            line -> {
              double x = Math.max(line.left(), Math.min(line.right(), axis));
              return field.follow(new Point(x, line.middle(x)), axis);
            })
        .average()
        .orElseThrow();
  }
}
