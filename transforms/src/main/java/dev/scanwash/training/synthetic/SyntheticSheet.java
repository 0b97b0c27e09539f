package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Lays out a made-up till roll, invoice, form or letter, and notes where each line is. */
final class SyntheticSheet {
  private static final double HEIGHT = LinedPage.TEXT_HEIGHT;

  /** A wider gap ends a line, in text heights. */
  private static final double WIDEST_SPACE = 1.25;

  /** What tills repeat to make a rule. */
  private static final List<String> RULES =
      List.of("*", "*", "*", "=", "-", ":", ":", ".", "~", "* ", "- ");

  private final RandomGenerator random;
  private final Typefaces typefaces;
  private final Prose prose;
  private final ReceiptText receipt;
  private final boolean isTill;
  private final int width;
  private final int height;
  private final double margin;
  private final Canvas canvas;
  private final Printer usual;
  private final List<TextLine> lines = new ArrayList<>();
  private final List<TextLine> negative = new ArrayList<>();

  private SyntheticSheet(Typefaces typefaces, Prose prose, RandomGenerator random) {
    this.random = random;
    this.typefaces = typefaces;
    this.prose = prose;
    receipt = new ReceiptText(random);
    isTill = random.nextDouble() < 0.55;
    width = isTill ? random.nextInt(280, 560) : random.nextInt(520, 800);
    height = random.nextInt(360, 640);
    margin = random.nextDouble(4, isTill ? 45 : 90);
    canvas = new Canvas(width, height, new AffineTransform());
    usual = isTill ? Printer.random(typefaces, random) : book();
  }

  static LinedPage draw(Typefaces typefaces, Prose prose, RandomGenerator random) {
    var sheet = new SyntheticSheet(typefaces, prose, random);
    double top = random.nextDouble(5, 70);
    while (top < sheet.height - 3 * HEIGHT) {
      top = sheet.block(top) + (random.nextInt(5) == 0 ? random.nextDouble(110) : 0);
    }
    GreyImage print = Damage.wear(sheet.canvas.image(), Math.pow(random.nextDouble(), 2), random);
    return new LinedPage(Overprint.on(print, random), sheet.lines, sheet.negative, true);
  }

  /** Draws something below a height, and gives the height at which it ends. */
  private double block(double top) {
    return switch (random.nextInt(20)) {
      case 0, 1, 2, 12 -> rule(top);
      case 3, 4 -> picture(top);
      case 5, 6, 7, 8 -> heading(top);
      case 9, 10, 11 -> table(top, 1);
      default -> table(top, random.nextInt(2, isTill ? 5 : 7));
    };
  }

  private double rule(double top) {
    if (random.nextBoolean()) {
      Clutter.rule(canvas, top + 2, width, random);
      return top + random.nextDouble(7, 20);
    }
    String mark = RULES.get(random.nextInt(RULES.size()));
    Printer printer = usual.widened(mark.equals(":") ? random.nextDouble(0.3, 1) : 1);
    int count = (int) ((width - 2 * margin) / printer.width(mark, HEIGHT));
    canvas.fill(printer.printed(mark.repeat(count), margin, top + HEIGHT, HEIGHT), 0);
    return top + 1.5 * HEIGHT;
  }

  private double picture(double top) {
    double side = random.nextDouble(30, 130);
    double left = random.nextDouble(width - side);
    switch (random.nextInt(3)) {
      case 0 -> Clutter.squareCode(canvas, new Rectangle2D.Double(left, top, side, side), random);
      case 1 ->
          Clutter.barCode(canvas, new Rectangle2D.Double(left / 3, top, width * 0.6, side), random);
      default -> Overprint.emblem(canvas, new Rectangle2D.Double(left, top, side, side), random);
    }
    return top + side + random.nextDouble(10);
  }

  private double heading(double top) {
    double size = HEIGHT * Math.pow(3.6, Math.pow(random.nextDouble(), 1.6));
    Printer printer = random.nextBoolean() ? book() : usual.widened(random.nextDouble(0.5, 1.5));
    boolean onBand = random.nextInt(3) == 0;
    double room =
        size * (onBand ? 0.1 * Math.pow(11, random.nextDouble()) : random.nextDouble(0.25, 0.6));
    if (onBand) {
      canvas.fill(
          new Rectangle2D.Double(margin / 2, top, width - margin, size + 2 * room),
          random.nextInt(120));
    }
    var cell = new Rectangle2D.Double(margin, top + room, width - 2 * margin, size);
    int first = lines.size();
    write(printer, words(), cell, random.nextDouble(0.3, 1), 0.5, onBand ? GreyImage.WHITE : 0);
    negative.addAll(onBand ? lines.subList(first, lines.size()) : List.of());
    return top + size + 2 * room;
  }

  /** Rows of cells, which may be boxed, underlined or shaded as on a form. */
  private double table(double top, int columns) {
    Printer printer = printerOfATable();
    double size = HEIGHT * (random.nextInt(4) == 0 ? random.nextDouble(0.55, 1.25) : 1);
    double pitch = size * (1.2 + Math.pow(random.nextDouble(), 1.5) * (isTill ? 0.9 : 1.6));
    int ruling = random.nextInt(isTill ? 20 : 6);
    double[] edges = edges(columns);
    List<Supplier<String>> contents =
        Stream.generate(() -> columns == 1 || random.nextInt(3) == 0 ? words() : figures())
            .limit(columns)
            .toList();
    double[] alignments = random.ints(columns, 0, 3).mapToDouble(side -> side / 2.0).toArray();
    // Many columns hold one token each, such as a quantity or a price.
    double[] fills =
        random.doubles(columns).map(draw -> columns > 1 && draw < 0.5 ? 0 : 1).toArray();
    double y = top;
    for (int left = random.nextInt(1, columns == 1 ? 6 : 13);
        left > 0 && y + pitch < height - 6;
        left--, y += pitch) {
      for (int i = 0; i < columns; i++) {
        double scale = (width - 2 * margin) / edges[columns];
        var box =
            new Rectangle2D.Double(
                margin + edges[i] * scale, y, (edges[i + 1] - edges[i]) * scale, pitch);
        frame(box, ruling, size);
        var cell =
            new Rectangle2D.Double(
                box.x + 0.45 * size, y + (pitch - size) / 2, box.width - 0.9 * size, size);
        if (random.nextInt(9) > 0) {
          write(
              printer,
              contents.get(i),
              cell,
              fills[i] * random.nextDouble(0.3, 1.3),
              alignments[i],
              0);
        }
      }
    }
    return y;
  }

  /** Where the columns start and end, on any scale. One of the first is wide. */
  private double[] edges(int columns) {
    double[] edges = random.doubles(columns + 1L, 0.4, 1.6).toArray();
    edges[0] = 0;
    edges[1 + random.nextInt(Math.min(2, columns))] *= 2.5;
    Arrays.parallelPrefix(edges, Double::sum);
    return edges;
  }

  private Printer printerOfATable() {
    return random.nextInt(isTill ? 8 : 3) == 0 ? book() : usual;
  }

  private void frame(Rectangle2D box, int ruling, double size) {
    double thickness = random.nextDouble(0.8, 2.2);
    if (ruling == 0) {
      canvas.stroke(box, thickness, 0);
    } else if (ruling == 1) { // A typist often misses the line.
      double y = box.getCenterY() + size * random.nextDouble(0.2, 0.8);
      canvas.fill(new Rectangle2D.Double(box.getX(), y, box.getWidth(), thickness), 0);
    } else if (ruling == 2 && random.nextInt(3) == 0) {
      canvas.fill(box, random.nextInt(140, 230));
    }
  }

  /** Fills a share of a cell with at least one token, if that fits. */
  private void write(
      Printer printer,
      Supplier<String> tokens,
      Rectangle2D cell,
      double share,
      double alignment,
      int grey) {
    double size = cell.getHeight();
    String text = "";
    for (int tries = 0;
        tries < 30 && printer.width(text, size) <= share * cell.getWidth();
        tries++) {
      String longer = (text + (random.nextInt(9) == 0 ? "  " : " ") + tokens.get()).strip();
      if (printer.typeface().canPrint(longer) && printer.width(longer, size) <= cell.getWidth()) {
        text = longer;
      }
    }
    double x = cell.getX() + alignment * (cell.getWidth() - printer.width(text, size));
    for (String word : text.split(" ", -1)) {
      Shape ink = printer.printed(word, x, cell.getMaxY(), size);
      Rectangle2D bounds = ink.getBounds2D();
      if (!bounds.isEmpty() && cell.getMaxY() < height) {
        canvas.fill(ink, grey);
        note(bounds.getMinX(), bounds.getMaxX(), cell.getMaxY(), size);
      }
      x += printer.width(word + " ", size);
    }
  }

  private void note(double left, double right, double baseline, double size) {
    double start = left;
    if (!lines.isEmpty()) {
      TextLine last = lines.get(lines.size() - 1);
      if (Math.abs(last.baseline().at(left) - baseline) < 1
          && left - last.right() < WIDEST_SPACE * size) {
        start = lines.remove(lines.size() - 1).left();
      }
    }
    lines.add(TextLine.level(start, right, baseline, size));
  }

  private Supplier<String> words() {
    List<ForeignScript> scripts = List.of(ForeignScript.values());
    ForeignScript script = scripts.get(random.nextInt(scripts.size()));
    return switch (random.nextInt(12)) {
      case 0 -> () -> random.nextInt(4) == 0 ? receipt.token() : script.word(random);
      case 1, 2, 3 -> () -> prose.token(random);
      case 4, 5, 6 -> () -> prose.word(random).toUpperCase(Locale.ROOT);
      default -> receipt::token;
    };
  }

  private Supplier<String> figures() {
    return switch (random.nextInt(8)) {
      case 7 -> () -> ":";
      case 0, 6 -> () -> "" + (random.nextBoolean() ? 1 : random.nextInt(1, 12));
      case 1 -> receipt::thousands;
      case 2, 3 -> receipt::sign;
      default -> receipt::token;
    };
  }

  private Printer book() {
    List<Typeface> faces = random.nextInt(5) == 0 ? typefaces.all() : typefaces.proportional();
    return Printer.book(faces.get(random.nextInt(faces.size())), random);
  }
}
