package dev.scanwash.page.geometry;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Pyramid;
import dev.scanwash.vision.Regions;
import dev.scanwash.vision.Resampling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines and the paper of a scan. An ordinary page takes one small look, and print of another
 * size one or two more.
 *
 * @param tone the scan at the size of the map of its paper
 */
record Survey(List<FoundLine> lines, Pyramid.View paper, GreyImage tone) {
  /** The first look has about this many pixels, but no side below the next constant. */
  private static final double FIRST_PIXELS = 0.2e6;

  private static final double FIRST_SIDE = 300;

  /** No look has more pixels than this, unless the first has, or enlarges a scan more than so. */
  private static final double MOST_PIXELS = 4e6;

  private static final double MOST_ENLARGEMENT = 2.5;

  /**
   * The heights of print that a look shows well, and the one that a further look aims at. In its
   * pixels.
   */
  private static final double SMALLEST = 6.5;

  private static final double LARGEST = 24;
  private static final double BEST = 9.5;

  /** The share of the print that may be smaller than a look shows well. */
  private static final double SMALL_SHARE = 0.2;

  /**
   * Less text is none, and less than the next constant may be only the headings. By their weight.
   */
  private static final double LEAST_TEXT = 1;

  private static final double PLENTY = 25;

  /**
   * A finder that is less sure of its lines may be seeing the columns of print that is too small
   * for it.
   */
  private static final double SURE = 0.78;

  private static final int FURTHER_LOOKS = 2;

  /** The scale of the look for large print, against the last one. */
  private static final double AFAR = 0.3;

  /** In text heights. */
  private static final double SHORTEST_WORD = 2;

  /** Empty if the scan has no text. */
  static Optional<Survey> of(Pyramid scan, LineFinder finder) {
    Box whole = scan.bounds();
    double pixels = (double) whole.width() * whole.height();
    double scale =
        Math.max(
            Math.min(MOST_ENLARGEMENT / 2, Math.sqrt(FIRST_PIXELS / pixels)),
            Math.min(1, FIRST_SIDE / Math.min(whole.width(), whole.height())));
    LineFinder.Look look = finder.look(scan.exactly(scale));
    double closest = Math.min(MOST_ENLARGEMENT, Math.max(scale, Math.sqrt(MOST_PIXELS / pixels)));
    for (int left = FURTHER_LOOKS; left > 0; left--) {
      double better = Math.min(closest, betterScale(look.lines(), scale));
      if (Math.abs(better / scale - 1) < 0.15) {
        break;
      }
      LineFinder.Look next = finder.look(scan.exactly(better));
      if (FoundLine.weight(next.lines()) <= FoundLine.weight(look.lines()) / 2) {
        break;
      }
      look = next;
      scale = better;
    }
    if (FoundLine.weight(look.lines().stream().filter(line -> line.chance() >= SURE).toList())
        < LEAST_TEXT) {
      return Optional.empty();
    }
    List<FoundLine> lines = look.lines();
    for (FoundLine far : finder.look(scan.exactly(AFAR * scale)).lines()) {
      if (far.height() * scale > LARGEST && far.chance() >= SURE) {
        lines = withLarge(far, lines);
      }
    }
    GreyImage paper = look.paper().image();
    return Optional.of(
        new Survey(
            lines, look.paper(), Resampling.spread(look.seen(), paper.width(), paper.height())));
  }

  /**
   * Large print takes the place of its pieces. From afar, a block of small words can pass for it
   * too.
   */
  private static List<FoundLine> withLarge(FoundLine large, List<FoundLine> lines) {
    var place = new Outline(Regions.hull(large.surroundings(0)));
    Map<Boolean, List<FoundLine>> inside =
        lines.stream().collect(Collectors.partitioningBy(line -> place.contains(line.centre())));
    boolean isSmallPrint =
        requireNonNull(inside.get(true)).stream()
            .anyMatch(
                line ->
                    line.height() < large.height() / 2
                        && line.ems() >= SHORTEST_WORD
                        && line.chance() >= SURE);
    return isSmallPrint
        ? lines
        : Stream.concat(requireNonNull(inside.get(false)).stream(), Stream.of(large)).toList();
  }

  private static double betterScale(List<FoundLine> lines, double scale) {
    if (lines.isEmpty() || FoundLine.typical(lines, FoundLine::chance) < SURE) {
      return 2 * scale;
    }
    double small = FoundLine.quantile(lines, FoundLine::height, SMALL_SHARE);
    if (small * scale < SMALLEST || small * scale > LARGEST) {
      return BEST / small;
    }
    return FoundLine.weight(lines) < PLENTY && small * scale < 1.5 * BEST ? 2 * scale : scale;
  }
}
