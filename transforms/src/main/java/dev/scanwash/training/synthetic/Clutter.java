package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Resampling;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** Marks that are not text, and that a cleaner should remove. */
final class Clutter {
  private Clutter() {}

  /** A solid, dashed or doubled rule across the canvas. */
  static void rule(Canvas canvas, double y, double width, RandomGenerator random) {
    double dash = random.nextBoolean() ? width + 40 : random.nextDouble(2, 14);
    double gap = random.nextDouble(1.5, 7);
    double thickness = random.nextDouble(0.8, 3);
    int lines = random.nextInt(4) == 0 ? 2 : 1;
    for (double x = -20; x < width + 20; x += dash + gap) {
      for (int line = 0; line < lines; line++) {
        canvas.fill(new Rectangle2D.Double(x, y + line * (thickness + 3), dash, thickness), 0);
      }
    }
  }

  /** A form's rule under or through a line that stands on y = 0, and perhaps the side of a box. */
  static void ruleThrough(Canvas canvas, double width, double height, RandomGenerator random) {
    double thickness = random.nextDouble(1, 3);
    double y =
        height
            * (random.nextInt(4) == 0
                ? random.nextDouble(-1.3, 0)
                : random.nextDouble(-0.15, 0.35));
    canvas.stroke(
        new Line2D.Double(
            random.nextDouble(-width, width / 2),
            y,
            width * random.nextDouble(0.6, 2),
            y + 2 * random.nextGaussian()),
        thickness,
        0);
    if (random.nextInt(3) == 0) {
      double x = random.nextBoolean() ? random.nextDouble(-6, -2) : width + random.nextDouble(2, 6);
      canvas.stroke(new Line2D.Double(x, -3 * height, x, 2 * height), thickness, 0);
    }
  }

  static void barCode(Canvas canvas, Rectangle2D place, RandomGenerator random) {
    double module = random.nextDouble(1.2, 3.2);
    for (double x = place.getX(); x < place.getMaxX(); x += module * random.nextInt(1, 4)) {
      double bar = module * random.nextInt(1, 4);
      canvas.fill(new Rectangle2D.Double(x, place.getY(), bar, place.getHeight()), 0);
      x += bar;
    }
  }

  static void squareCode(Canvas canvas, Rectangle2D place, RandomGenerator random) {
    int module = random.nextInt(4, 8);
    var cells = new Path2D.Double();
    for (double y = place.getY(); y < place.getMaxY() - module; y += module) {
      for (double x = place.getX(); x < place.getMaxX(); x += module) {
        if (random.nextBoolean()) {
          cells.append(new Rectangle2D.Double(x, y, module, module), false);
        }
      }
    }
    canvas.fill(cells, 0);
  }

  /** Specks, creases, pen strokes and the rims of stamps, over an area. */
  static void scatter(Canvas canvas, int width, int height, RandomGenerator random) {
    int spots = Math.max(1, width * height / (160 * 160));
    for (int i = 0; i < spots; i++) {
      double x = random.nextDouble(width);
      double y = random.nextDouble(height);
      switch (random.nextInt(12)) {
        case 0, 1 -> specks(canvas, x, y, random);
        case 2, 3 ->
            canvas.stroke(
                squiggle(x, y, 220, 0.15, random),
                random.nextDouble(0.7, 4),
                random.nextInt(130, 235));
        case 4 ->
            canvas.stroke(
                squiggle(x, y, 110, 1, random), random.nextDouble(1, 3), random.nextInt(30, 170));
        case 5 ->
            canvas.stroke(
                new Ellipse2D.Double(
                    x - 90, y - 60, random.nextDouble(100, 240), random.nextDouble(60, 200)),
                random.nextDouble(1, 4),
                random.nextInt(80, 210));
        default -> {}
      }
    }
  }

  /** A slanting rubber stamp: a word or two in a frame, in paler ink than the print. */
  static GreyImage stamp(int side, RandomGenerator random) {
    double angle = random.nextDouble(0.15, 0.8) * (random.nextBoolean() ? 1 : -1);
    var canvas =
        new Canvas(side, side, AffineTransform.getRotateInstance(angle, side / 2.0, side / 2.0));
    String word = new ReceiptText(random).token();
    List<Typeface> faces = Typefaces.COMMON.proportional();
    Printer printer = Printer.book(faces.get(random.nextInt(faces.size())), random);
    double height = random.nextDouble(16, 80);
    double x = random.nextDouble(-side / 2.0, side / 2.0);
    double baseline = random.nextDouble(side);
    int grey = random.nextInt(80, 190);
    Shape letters = printer.ideal(word, x, baseline, height);
    canvas.fill(letters, grey);
    canvas.stroke(letters, random.nextDouble(0.08) * height, grey);
    canvas.stroke(
        new Rectangle2D.Double(
            x - 10, baseline - height - 10, printer.width(word, height) + 20, height + 20),
        random.nextDouble(1.5, 4),
        grey);
    return Damage.wear(canvas.image(), 1, random);
  }

  /** Heavy grain, or the wood or cloth beside the paper, as an image to lay over a patch. */
  static GreyImage texture(int side, RandomGenerator random) {
    int across =
        random.nextInt(3) == 0 ? side / random.nextInt(10, 50) + 2 : side / random.nextInt(1, 6);
    double strength = random.nextDouble(40, 260);
    GreyImage noise =
        Resampling.resize(
            GreyImage.draw(
                across,
                side / random.nextInt(1, 6),
                (x, y) -> GreyImage.WHITE - strength * Math.pow(random.nextFloat(), 2)),
            side,
            side);
    return Resampling.turn(noise, random.nextInt(2));
  }

  private static void specks(Canvas canvas, double x, double y, RandomGenerator random) {
    for (int left = random.nextInt(2, 30); left > 0; left--) {
      double size = random.nextDouble(0.8, 3);
      canvas.fill(
          new Ellipse2D.Double(
              x + 50 * random.nextGaussian(),
              y + 50 * random.nextGaussian(),
              size,
              size * random.nextDouble(0.6, 1.6)),
          random.nextInt(200));
    }
  }

  private static CubicCurve2D squiggle(
      double x, double y, double length, double wildness, RandomGenerator random) {
    double angle = random.nextDouble(Math.PI);
    double dx = length * Math.cos(angle) / 2;
    double dy = length * Math.sin(angle) / 2;
    DoubleSupplier stray = () -> wildness * length / 2 * random.nextGaussian();
    return new CubicCurve2D.Double(
        x - dx,
        y - dy,
        x + stray.getAsDouble(),
        y + stray.getAsDouble(),
        x + stray.getAsDouble(),
        y + stray.getAsDouble(),
        x + dx,
        y + dy);
  }
}
