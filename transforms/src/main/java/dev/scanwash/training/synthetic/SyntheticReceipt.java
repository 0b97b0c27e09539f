package dev.scanwash.training.synthetic;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Resampling;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A made-up receipt and its true text. The same seed gives the same receipt. */
public record SyntheticReceipt(GreyImage image, String text) {
  private static final double HEIGHT = TextLine.TEXT_HEIGHT;
  private static final double PITCH = 1.8 * HEIGHT;
  private static final int MARGIN = 40;

  /** Black on white, in a plain font. */
  public static SyntheticReceipt clean(long seed, int items) {
    var random = new SplittableRandom(seed);
    return print(new ReceiptText(random).receipt(items), Printer.plain(), random);
  }

  /** Any rows of text, black on white, in a plain font. */
  public static SyntheticReceipt of(String... rows) {
    return print(
        Arrays.stream(rows).map(row -> new ReceiptText.Row(row, "")).toList(),
        Printer.plain(),
        new SplittableRandom(0));
  }

  /** Fresh from a till, in any of many fonts. */
  public static SyntheticReceipt printed(long seed, int items) {
    var random = new SplittableRandom(seed);
    return print(
        new ReceiptText(random).receipt(items), Printer.random(Typefaces.COMMON, random), random);
  }

  /** Faded, marked and badly photographed. */
  public static SyntheticReceipt worn(long seed, int items) {
    SyntheticReceipt fresh = printed(seed, items);
    var random = new SplittableRandom(~seed);
    var marks = new Canvas(fresh.image.width(), fresh.image.height(), new AffineTransform());
    Clutter.scatter(marks, fresh.image.width(), fresh.image.height(), random);
    GreyImage page =
        Damage.overlay(Damage.wear(fresh.image, 0.8, random), marks.image(), 0.7)
            .map(grey -> 60 + 0.7 * grey);
    return fresh.with(Damage.photograph(Damage.shade(page, 1, random), 0.6, random));
  }

  /** Seen on a dark table, turned clockwise, and narrowed at the top by a share of its width. */
  public SyntheticReceipt onTable(double degrees, double taper) {
    List<Point> corners = Box.covering(image).corners();
    double inset = taper * image.width() / 2;
    Homography view =
        Homography.between(
                corners,
                List.of(
                    new Point(inset, 0),
                    new Point(image.width() - inset, 0),
                    corners.get(2),
                    corners.get(3)))
            .then(Homography.rotation(Math.toRadians(degrees)));
    Box frame = view.apply(Box.covering(image)).grown(MARGIN);
    return with(
        Resampling.warp(
            image,
            view.then(Homography.shift(-frame.x(), -frame.y())),
            frame.width(),
            frame.height(),
            55));
  }

  public SyntheticReceipt with(GreyImage other) {
    return new SyntheticReceipt(other, text);
  }

  private static SyntheticReceipt print(
      List<ReceiptText.Row> rows, Printer printer, RandomGenerator random) {
    int width =
        2 * MARGIN
            + (int)
                rows.stream()
                    .mapToDouble(row -> printer.width(row.text() + "    ", HEIGHT))
                    .max()
                    .orElse(0);
    var canvas = new Canvas(width, (int) (2 * MARGIN + PITCH * rows.size()), new AffineTransform());
    double baseline = MARGIN + HEIGHT;
    for (ReceiptText.Row row : rows) {
      if (row.equals(ReceiptText.Row.RULE)) {
        Clutter.rule(canvas, baseline - HEIGHT / 2, width, random);
      } else {
        double left =
            row.right().isEmpty() ? (width - printer.width(row.left(), HEIGHT)) / 2 : MARGIN;
        canvas.fill(printer.printed(row.left(), left, baseline, HEIGHT), 0);
        canvas.fill(
            printer.printed(
                row.right(), width - MARGIN - printer.width(row.right(), HEIGHT), baseline, HEIGHT),
            0);
      }
      baseline += PITCH;
    }
    return new SyntheticReceipt(
        canvas.image(),
        rows.stream()
            .map(ReceiptText.Row::text)
            .filter(text -> !text.isEmpty())
            .collect(joining("\n", "", "\n")));
  }
}
