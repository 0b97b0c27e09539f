package dev.scanwash.page.geometry;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Regions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parts a scan into its receipts, which are patches of paper with print on them. */
final class Sheets {
  /** A receipt has this weight of lines, and this share of the fullest one's. */
  private static final double LEAST_TEXT = 12;

  private static final double LEAST_SHARE = 0.15;

  /**
   * The window that takes the rim off the paper, with any table in it and any bridge to the next.
   * In pixels of the finder's map.
   */
  private static final int RIM = 5;

  /**
   * Pieces are one receipt with a dark band across it, if their sides are flush to this share of
   * their width.
   */
  private static final double FLUSH = 0.04;

  /** No dark band is taller than this many text heights. */
  private static final double TALLEST_BAND = 4;

  /** The least difference between paper and what it lies on, out of 255. */
  private static final int LEAST_CONTRAST = 8;

  private Sheets() {}

  /** In reading order. Each line of the survey is on one of them. */
  static List<Sheet> of(Survey survey) {
    List<Sheet> patches = printedPatches(survey);
    double fullest =
        patches.stream().mapToDouble(patch -> FoundLine.weight(patch.lines())).max().orElse(0);
    List<Sheet> sheets = new ArrayList<>();
    for (Sheet patch : patches) {
      if (FoundLine.weight(patch.lines()) >= Math.max(LEAST_TEXT, LEAST_SHARE * fullest)) {
        add(patch, sheets);
      }
    }
    Optional<Outline> around = sheets.stream().reduce(Sheet::joinedTo).map(Sheet::paper);
    if (sheets.size() < 2
        || !sheets.stream().allMatch(sheet -> standsOut(sheet, around.orElseThrow(), survey))) {
      Outline all =
          new Outline(
              survey
                  .paper()
                  .fromWhole()
                  .inverse()
                  .apply(Box.covering(survey.paper().image()).corners()));
      Optional<Outline> paper =
          patches.stream()
              .reduce(Sheet::joinedTo)
              .filter(whole -> standsOut(whole, all, survey))
              .map(Sheet::paper);
      return List.of(new Sheet(survey.lines(), paper.orElse(all)));
    }
    List<FoundLine> stray = new ArrayList<>(survey.lines());
    sheets.forEach(sheet -> stray.removeAll(sheet.lines()));
    Map<Sheet, List<FoundLine>> nearest =
        stray.stream().collect(groupingBy(line -> nearest(line, sheets)));
    return inReadingOrder(
        sheets.stream().map(sheet -> sheet.with(nearest.getOrDefault(sheet, List.of()))).toList());
  }

  /**
   * Whether what is not paper in an area is darker than a sheet. The finder is unsure of a wide
   * blank.
   */
  private static boolean standsOut(Sheet sheet, Outline area, Survey survey) {
    Homography toMap = survey.paper().fromWhole();
    int ground = tone(survey, area.mapped(toMap), 0, 0.3);
    return tone(survey, sheet.paper().mapped(toMap), GreyImage.WHITE, 0.6) - ground
        >= LEAST_CONTRAST;
  }

  /** A quantile of the greys inside an outline, where the map of the paper has some value. */
  private static int tone(Survey survey, Outline outline, int mapped, double share) {
    GreyImage map = survey.paper().image();
    IntStream.Builder greys = IntStream.builder();
    for (int y = 0; y < map.height(); y++) {
      Outline.Span span = outline.spanAt(y + 0.5);
      for (int x = (int) Math.max(0, span.left()); x < Math.min(map.width(), span.right()); x++) {
        if (map.at(x, y) == mapped) {
          greys.add(survey.tone().at(x, y));
        }
      }
    }
    int[] sorted = greys.build().sorted().toArray();
    return sorted.length == 0 ? GreyImage.WHITE : sorted[(int) (share * sorted.length)];
  }

  private static Sheet nearest(FoundLine line, List<Sheet> sheets) {
    Point at = line.centre();
    return Collections.min(
        sheets,
        comparingDouble(
            sheet ->
                sheet.paper().contains(at)
                    ? 0
                    : sheet.lines().stream()
                        .mapToDouble(
                            other ->
                                Math.hypot(
                                    other.centre().x() - at.x(), other.centre().y() - at.y()))
                        .min()
                        .orElseThrow()));
  }

  private static List<Sheet> printedPatches(Survey survey) {
    GreyImage mask = Filters.darkest(survey.paper().image(), RIM, RIM);
    Homography toMask = survey.paper().fromWhole();
    int[] labels = Regions.labels(mask);
    Map<Integer, List<FoundLine>> lines = new TreeMap<>();
    for (FoundLine line : survey.lines()) {
      Box at = Box.around(List.of(toMask.apply(line.centre()))).within(mask.width(), mask.height());
      lines
          .computeIfAbsent(labels[at.y() * mask.width() + at.x()], unused -> new ArrayList<>())
          .add(line);
    }
    lines.remove(0);
    return lines.entrySet().stream()
        .map(
            patch ->
                new Sheet(
                    patch.getValue(),
                    outline(labels, mask.width(), patch.getKey()).mapped(toMask.inverse())))
        .toList();
  }

  private static Outline outline(int[] labels, int width, int label) {
    List<Point> ends = new ArrayList<>();
    for (int y = 0; y < labels.length / width; y++) {
      int left = 0;
      int right = width;
      while (left < right && labels[y * width + left] != label) {
        left++;
      }
      while (left < right && labels[y * width + right - 1] != label) {
        right--;
      }
      ends.addAll(left < right ? new Box(left, y, right - left, 1).corners() : List.of());
    }
    return new Outline(Regions.hull(ends));
  }

  private static void add(Sheet patch, List<Sheet> sheets) {
    for (Sheet other : sheets) {
      if (reachesInto(patch, other) || reachesInto(other, patch) || continues(other, patch)) {
        sheets.remove(other);
        add(other.joinedTo(patch), sheets);
        return;
      }
    }
    sheets.add(patch);
  }

  /** Whether a line of one has an end on the other, as where a shadow or a rule cuts a page. */
  private static boolean reachesInto(Sheet one, Sheet other) {
    return one.lines().stream()
        .anyMatch(
            line ->
                other.paper().contains(line.spine().get(0))
                    || other.paper().contains(line.spine().get(line.spine().size() - 1)));
  }

  /** Whether one piece goes on below another, after a band. */
  private static boolean continues(Sheet one, Sheet other) {
    Homography level = Perspective.turn(one.lines());
    List<Box> both =
        Stream.of(one, other)
            .map(sheet -> sheet.paper().mapped(level).bounds())
            .sorted(comparingInt(Box::y))
            .toList();
    Box above = both.get(0);
    Box below = both.get(1);
    return below.y() - above.bottom()
            < TALLEST_BAND * FoundLine.typical(one.lines(), FoundLine::height)
        && Math.max(Math.abs(above.x() - below.x()), Math.abs(above.right() - below.right()))
            < FLUSH * above.width();
  }

  /** In rows from the top, each from the left. */
  private static List<Sheet> inReadingOrder(List<Sheet> sheets) {
    List<Sheet> left = new ArrayList<>(sheets);
    List<Sheet> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      Box highest =
          left.stream()
              .map(sheet -> sheet.paper().bounds())
              .min(comparingInt(Box::y))
              .orElseThrow();
      ordered.addAll(
          left.stream()
              .filter(sheet -> sheet.paper().bounds().levelWith(highest) >= 0.5)
              .sorted(comparingInt(sheet -> sheet.paper().bounds().x()))
              .toList());
      left.removeAll(ordered);
    }
    return ordered;
  }
}
