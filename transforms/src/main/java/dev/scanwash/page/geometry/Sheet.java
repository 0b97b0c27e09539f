package dev.scanwash.page.geometry;

import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Regions;
import java.util.List;
import java.util.stream.Stream;

/**
 * One receipt of a scan.
 *
 * @param paper the outline of its paper
 */
record Sheet(List<FoundLine> lines, Outline paper) {
  /** The paper that is kept around a line at least, in its heights. */
  private static final double ROOM = 0.5;

  /** The outline of its paper and of all its lines, so that no mask removes one. */
  Outline outline() {
    return new Outline(
        Regions.hull(
            Stream.concat(
                    paper.corners().stream(),
                    lines.stream().flatMap(line -> line.surroundings(ROOM).stream()))
                .toList()));
  }

  Sheet with(List<FoundLine> more) {
    return new Sheet(Stream.concat(lines.stream(), more.stream()).toList(), paper);
  }

  Sheet joinedTo(Sheet other) {
    List<Point> corners =
        Stream.concat(paper.corners().stream(), other.paper.corners().stream()).toList();
    return new Sheet(lines, new Outline(Regions.hull(corners))).with(other.lines);
  }

  /** Whether most of its print is light on dark. */
  boolean isNegative() {
    return FoundLine.typical(lines, line -> line.isNegative() ? 1 : 0) > 0;
  }
}
