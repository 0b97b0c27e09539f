package dev.scanwash.fields.layout;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.scanwash.ocr.Reading;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cells, columns and blocks of a receipt's rows from the boxes of their words. */
public final class Layout {
  /**
   * Columns that are not level take turns in the rows, so a cell's neighbour may be some rows away.
   */
  private static final int REACH = 3;

  /** In heights of the print: the gap under a label or a heading, and that within a block. */
  private static final double LABEL_GAP = 3;

  private static final double BLOCK_GAP = 1.4;

  private static final int LONGEST_BLOCK = 8;

  /** Hardly any till roll is so many heights of its print wide, and an office's paper is wider. */
  private static final double WIDE = 45;

  private final List<Row> rows;
  private final List<List<Cell>> cells;
  private final double[] heights;
  private final double usualHeight;
  private final Map<Integer, Box> printOfPage = new HashMap<>();
  private final boolean isWide;

  public Layout(List<Row> rows) {
    this.rows = rows;
    cells =
        IntStream.range(0, rows.size()).mapToObj(line -> Cell.of(rows.get(line), line)).toList();
    heights = rows.stream().mapToDouble(row -> row.whole().height()).toArray();
    usualHeight = median(Arrays.stream(heights));
    rows.forEach(row -> printOfPage.merge(row.page(), Reading.bounds(row.words()), Box::union));
    double wordHeight =
        median(
            rows.stream()
                .flatMap(row -> row.words().stream())
                .mapToDouble(word -> word.box().height()));
    isWide = printOfPage.values().stream().anyMatch(print -> print.width() > WIDE * wordHeight);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  /** From left to right. A line outside the receipt has none. */
  public List<Cell> cellsIn(int line) {
    return line < 0 || line >= cells.size() ? List.of() : cells.get(line);
  }

  public Stream<Cell> cells() {
    return cells.stream().flatMap(List::stream);
  }

  /** The cell in which a stretch of a row starts. */
  public Cell cellOf(int line, Span span) {
    return cells.get(line).stream()
        .filter(cell -> cell.span().from() <= span.from())
        .reduce((left, right) -> right)
        .orElseThrow();
  }

  public Optional<Cell> leftOf(Cell cell) {
    return cells.get(cell.line()).stream()
        .filter(other -> other.span().to() < cell.span().from())
        .reduce((left, right) -> right);
  }

  /** The cell that stands over another, as a label or a heading does. */
  public Optional<Cell> above(Cell cell) {
    return next(cell, -1, LABEL_GAP);
  }

  /** The next line of a cell's paragraph. */
  public Optional<Cell> below(Cell cell) {
    return next(cell, 1, LABEL_GAP);
  }

  private Optional<Cell> next(Cell cell, int step, double mostGap) {
    Box box = cell.box();
    return IntStream.rangeClosed(1, REACH)
        .mapToObj(
            away ->
                cellsIn(cell.line() + step * away).stream()
                    .filter(other -> other.gapTo(box) < 0 && pageOf(other) == pageOf(cell))
                    .min(comparingInt(other -> other.gapTo(box))))
        .flatMap(Optional::stream)
        .findFirst()
        .filter(
            other ->
                Math.max(other.box().y() - box.bottom(), box.y() - other.box().bottom())
                    <= mostGap * Math.max(box.height(), other.box().height()));
  }

  private static int pageOf(Cell cell) {
    return cell.span().row().page();
  }

  /**
   * The cells that stand closely one under another with this one, as an address does, from the top.
   */
  public List<Cell> blockOf(Cell cell) {
    List<Cell> block = new ArrayList<>(run(cell, -1));
    Collections.reverse(block);
    block.remove(block.size() - 1);
    block.addAll(run(cell, 1));
    return block;
  }

  private List<Cell> run(Cell cell, int step) {
    return Stream.iterate(
            Optional.of(cell),
            Optional::isPresent,
            last -> last.flatMap(at -> next(at, step, BLOCK_GAP).filter(at::isAlignedWith)))
        .limit(LONGEST_BLOCK)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** The height of a row's print, in that of the usual row. */
  public double sizeOf(int line) {
    return heights[line] / usualHeight;
  }

  public double sizeOf(Cell cell) {
    return cell.span().height() / usualHeight;
  }

  /** How far down the print of its page a cell is, from 0 to 1. */
  public double depthOf(Cell cell) {
    Box print = printOf(cell);
    return (cell.box().centre().y() - print.y()) / Math.max(1, print.height());
  }

  public boolean isCentred(Cell cell) {
    Box print = printOf(cell);
    return Math.abs(cell.box().centre().x() - print.centre().x()) < 0.08 * print.width();
  }

  private Box printOf(Cell cell) {
    return requireNonNull(printOfPage.get(pageOf(cell)));
  }

  public boolean isOnFirstPage(int line) {
    return rows.get(line).page() == rows.get(0).page();
  }

  /** Whether it is a sheet of paper, and no till roll. */
  public boolean isWide() {
    return isWide;
  }
}
