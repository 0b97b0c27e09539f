package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Resampling;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.random.RandomGenerator;

/** What a sheet carries besides its lines: patterns, stamps, emblems, and the print of its back. */
final class Overprint {
  /** The side of the square that a stamp lies in, in pixels. */
  private static final int STAMP = 256;

  private Overprint() {}

  /** Most sheets get only some specks and strokes. */
  static GreyImage on(GreyImage print, RandomGenerator random) {
    int width = print.width();
    int height = print.height();
    var marks = new Canvas(width, height, new AffineTransform());
    if (random.nextBoolean()) {
      Clutter.scatter(marks, width, height, random);
    }
    GreyImage page = Damage.overlay(print, marks.image(), random.nextDouble(0.3, 1));
    int side = Math.max(width, height);

    return switch (random.nextInt(16)) {
      case 0, 1 ->
          Damage.overlay(page, pattern(width, height, random), random.nextDouble(0.12, 0.45));
      case 2 ->
          Damage.overlay(page, slantedWords(width, height, random), random.nextDouble(0.1, 0.35));
      case 3, 4, 9 -> stamped(page, random);
      case 5, 7, 8 -> withBack(page, random);
      case 6 -> Damage.overlay(page, Clutter.texture(Math.max(64, side), random), 0.35);
      default -> page;
    };
  }

  private static GreyImage stamped(GreyImage page, RandomGenerator random) {
    GreyImage stamped = page;
    for (int left = 1 + page.height() / STAMP; left > 0; left--) {
      GreyImage stamp =
          Clutter.stamp(STAMP, random)
              .crop(
                  STAMP / 2 - random.nextInt(page.width()),
                  STAMP / 2 - random.nextInt(page.height()),
                  page.width(),
                  page.height());
      stamped = Damage.overlay(stamped, Filters.darkest(stamp, 3, 3), random.nextDouble(0.6, 1));
    }
    return stamped;
  }

  /** With the print of the sheet's back showing through: mirrored, soft and pale. */
  static GreyImage withBack(GreyImage page, RandomGenerator random) {
    GreyImage back =
        Resampling.mirror(page)
            .crop(random.nextInt(-40, 40), random.nextInt(-30, 30), page.width(), page.height());
    return Damage.overlay(
        page, Filters.blur(back, random.nextDouble(0.6, 1.8)), random.nextDouble(0.03, 0.22));
  }

  /** A hatching, a weave, or rows of small shapes, in black. */
  static GreyImage pattern(int width, int height, RandomGenerator random) {
    double angle = random.nextInt(3) == 0 ? 0 : random.nextDouble(Math.PI);
    var canvas =
        new Canvas(
            width, height, AffineTransform.getRotateInstance(angle, width / 2.0, height / 2.0));
    double reach = Math.hypot(width, height) / 2;
    double across = 5 * Math.pow(6, random.nextDouble());
    double down = across * random.nextDouble(0.8, 2);
    double thickness = random.nextDouble(0.7, across / 4);
    int kind = random.nextInt(7);
    var marks = new Path2D.Double();
    for (double y = height / 2.0 - reach; y < height / 2.0 + reach; y += down) {
      marks.moveTo(width / 2.0 - reach, y);
      for (double x = width / 2.0 - reach; x < width / 2.0 + reach; x += across) {
        double wide = across * random.nextDouble(0.35, 0.7);
        double high = down * random.nextDouble(0.45, 0.65);
        switch (kind) {
          case 0 -> marks.lineTo(x, y);
          case 1 -> marks.curveTo(x - across / 2, y - down, x - across / 2, y + down, x, y);
          case 2 -> marks.append(new Rectangle2D.Double(x, y, across, down), false);
          case 3, 4, 5 -> marks.append(new Ellipse2D.Double(x, y, wide, high), false);
          default ->
              marks.append(
                  new Line2D.Double(
                      x, y, x + wide * random.nextInt(2), y + high * random.nextInt(2)),
                  false);
        }
      }
    }
    canvas.stroke(marks, thickness, 0);
    return canvas.image();
  }

  /** The security print of a ticket. */
  private static GreyImage slantedWords(int width, int height, RandomGenerator random) {
    double angle = random.nextDouble(0.25, 1) * (random.nextBoolean() ? 1 : -1);
    var canvas =
        new Canvas(
            width, height, AffineTransform.getRotateInstance(angle, width / 2.0, height / 2.0));
    Printer printer = Printer.plain();
    String word = new ReceiptText(random).token() + " ";
    double size = random.nextDouble(7, 34);
    double reach = Math.hypot(width, height);
    String row = word.repeat(1 + (int) (reach / printer.width(word, size)));
    double pitch = size * random.nextDouble(1.4, 4);
    for (double y = (height - reach) / 2; y < (height + reach) / 2; y += pitch) {
      canvas.fill(printer.ideal(row, (width - reach) / 2 - random.nextDouble(40), y, size), 0);
    }
    return canvas.image();
  }

  /** A few discs, bars and rings that overlap. */
  static void emblem(Canvas canvas, Rectangle2D place, RandomGenerator random) {
    for (int left = random.nextInt(1, 7); left > 0; left--) {
      double width = place.getWidth() * random.nextDouble(0.1, 1);
      double height = place.getHeight() * random.nextDouble(0.1, 1);
      double x = place.getX() + random.nextDouble() * (place.getWidth() - width);
      double y = place.getY() + random.nextDouble() * (place.getHeight() - height);
      Shape shape =
          random.nextBoolean()
              ? new Ellipse2D.Double(x, y, width, height)
              : new Rectangle2D.Double(x, y, width, height);
      if (random.nextBoolean()) {
        canvas.fill(shape, random.nextInt(3) == 0 ? GreyImage.WHITE : random.nextInt(160));
      } else {
        canvas.stroke(shape, random.nextDouble(1, 6), random.nextInt(100));
      }
    }
  }
}
