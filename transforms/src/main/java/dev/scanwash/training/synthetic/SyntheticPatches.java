package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.page.layout.Evening;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Regions;
import dev.scanwash.vision.Resampling;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.random.RandomGenerator;

/**
 * Patches of made-up print, damaged and flattened as a real page would be, with what they should be
 * cleaned to.
 *
 * @param paper real paper without print, flattened, to lay the ink on
 */
public record SyntheticPatches(PatchSource paper) implements PairSource {
  private static final Typefaces TYPEFACES = Typefaces.builtIn();

  /** The share of the patches that get hard wear. */
  private static final double HARD = 0.4;

  public static final SyntheticPatches ON_WHITE =
      new SyntheticPatches((random, side) -> GreyImage.filled(side, side, GreyImage.WHITE));

  /** The clean domain. */
  public static GreyImage clean(RandomGenerator random, int side) {
    return compose(random, side).clean();
  }

  @Override
  public Pair sample(RandomGenerator random, int side) {
    Pair print = withMargin(compose(random, side), random);
    GreyImage page = Damage.wear(print.noisy(), random.nextDouble(), random);
    if (random.nextInt(9) == 0) {
      page = Damage.overlay(page, Clutter.stamp(side, random), 1);
    }
    var marks = new Canvas(side, side, new AffineTransform());
    Clutter.scatter(marks, side, side, random);
    page = Damage.overlay(page, marks.image(), 1);
    page =
        Damage.overlay(
            paper.sample(random, side),
            page,
            random.nextInt(3) == 0 ? random.nextDouble(0.25, 0.7) : random.nextDouble(0.7, 1));
    GreyImage wanted = print.clean();
    int ground = random.nextInt(12);
    if (ground == 0) {
      page = Damage.overlay(page, Clutter.texture(side, random), 0.45);
    } else if (ground == 1) { // The paper ends here.
      GreyImage sheet = page;
      GreyImage table = Clutter.texture(side, random);
      double edge = random.nextDouble(-0.2, 0.8) * side;
      double lean = 0.1 * random.nextGaussian();
      double light = random.nextDouble(0.3, 1);
      boolean flipped = random.nextBoolean();
      BiPredicate<Integer, Integer> onPaper = (x, y) -> (flipped ? side - x : x) < edge + lean * y;
      page =
          GreyImage.draw(
              side, side, (x, y) -> onPaper.test(x, y) ? sheet.at(x, y) : light * table.at(x, y));
      wanted =
          GreyImage.draw(
              side, side, (x, y) -> onPaper.test(x, y) ? print.clean().at(x, y) : GreyImage.WHITE);
    }
    if (random.nextDouble() < HARD) {
      return new Pair(
          Lighting.flatten(Evening.of(new HardWear(1, random).captured(page), lines(wanted))),
          wanted);
    }
    if (random.nextDouble() < 0.6) {
      page =
          Damage.photograph(
              Damage.shade(page, random.nextDouble(), random),
              Math.sqrt(random.nextDouble()),
              random);
    }
    // The gain is the whole page's, and so is often too low for a faded part of it.
    GreyImage even = Lighting.even(page);
    double gain =
        print.clean().quantile(0.01) > GreyImage.WHITE / 2
            ? random.nextDouble(1, 2)
            : Lighting.gain(even);
    GreyImage flat = Lighting.deepen(even, 1 + (gain - 1) * Math.min(1, random.nextDouble(1.6)));
    return new Pair(random.nextInt(5) == 0 ? withShowThrough(flat, random) : flat, wanted);
  }

  /** Roughly where the lines of an ideal patch are. */
  private static List<TextLine> lines(GreyImage ideal) {
    return Regions.blobs(
            Filters.darkest(ideal, TextLine.TEXT_HEIGHT, 1).map(grey -> grey < 128 ? 1 : 0))
        .stream()
        .map(Regions.Blob::box)
        .filter(box -> box.height() > TextLine.TEXT_HEIGHT / 2)
        .map(box -> TextLine.level(box.x(), box.right(), box.bottom(), box.height()))
        .toList();
  }

  /** Leaves part of some patches bare, for most of a page's dirt lies where there is no print. */
  private static Pair withMargin(Pair print, RandomGenerator random) {
    if (random.nextInt(8) > 0) {
      return print;
    }
    int side = print.clean().width();
    int shift = random.nextInt(side / 3, side + 1) * (random.nextBoolean() ? 1 : -1);
    return new Pair(
        print.noisy().crop(0, shift, side, side), print.clean().crop(0, shift, side, side));
  }

  /** The print on the back of the sheet: mirrored, soft, and paler than that on the front. */
  private static GreyImage withShowThrough(GreyImage page, RandomGenerator random) {
    int side = page.width();
    GreyImage back =
        Resampling.scale(compose(random, 2 * side).noisy(), random.nextDouble(0.5, 1.1))
            .crop(0, 0, side, side);
    GreyImage seen =
        Damage.wear(
            Filters.blur(Resampling.mirror(back), random.nextDouble(0.5, 1.6)), 0.6, random);
    return Damage.overlay(page, seen, random.nextDouble(0.06, 0.3));
  }

  /** Undamaged print with its rules and codes, and the ideal text alone. */
  public static Pair compose(RandomGenerator random, int side) {
    var view =
        AffineTransform.getRotateInstance(0.02 * random.nextGaussian(), side / 2.0, side / 2.0);
    view.shear(0.04 * random.nextGaussian(), 0);
    var printed = new Canvas(side, side, view);
    var ideal = new Canvas(side, side, view);
    Printer printer = Printer.random(TYPEFACES, random);
    double usual = TextLine.TEXT_HEIGHT * size(random);
    double leading = usual * random.nextDouble(0.3, 1.0);
    for (double top = -random.nextDouble(usual); top < side; top += leading) {
      int kind = random.nextInt(40);
      if (kind < 3) {
        Clutter.rule(printed, top, side, random);
        top += 5;
      } else if (kind == 3 || kind == 39) {
        top -= random.nextInt(3) == 0 ? leading : 0;
        var place =
            new Rectangle2D.Double(
                random.nextDouble(-side, side / 2.0), top, 1.5 * side, random.nextDouble(36, 90));
        if (random.nextInt(3) == 0) {
          Clutter.squareCode(printed, place, random);
        } else {
          Clutter.barCode(printed, place, random);
        }
        // The next row often touches the code.
        top += place.getHeight() - (random.nextBoolean() ? leading : 0);
      } else if (kind == 4) {
        top += usual;
        printed.fill(printer.printed("*".repeat(side / 6), -10, top, usual), 0);
      } else {
        double height =
            kind < 8 && usual < 1.5 * TextLine.TEXT_HEIGHT
                ? usual * random.nextDouble(1.3, 2.2)
                : usual;
        top += height;
        double widening =
            kind < 7 ? usual / height : kind == 8 ? 1.9 : 1; // Tills double either side alone.
        writeRow(printed, ideal, printer.widened(widening), top, height, random);
      }
    }
    return new Pair(printed.image(), Filters.blur(ideal.image(), 0.5));
  }

  /** A patch's print against the page's: mostly alike, but shop names and totals are large. */
  private static double size(RandomGenerator random) {
    return switch (random.nextInt(16)) {
      case 0, 1 -> 1.5 * Math.pow(4, Math.pow(random.nextDouble(), 1.5));
      case 2 -> random.nextDouble(0.55, 0.8);
      default -> Math.exp(0.13 * random.nextGaussian());
    };
  }

  private static void writeRow(
      Canvas printed,
      Canvas ideal,
      Printer printer,
      double baseline,
      double height,
      RandomGenerator random) {
    int side = printed.image().width();
    var words = new ReceiptText(random);
    int style = random.nextInt(40);
    if (style == 0) { // White on a black band.
      printed.fill(
          new Rectangle2D.Double(-20, baseline - 1.25 * height, side + 40, 1.6 * height), 0);
    } else if (style < 3) {
      printed.fill(
          new Rectangle2D.Double(
              -20, baseline + random.nextDouble(1, 5), side + 40, random.nextDouble(1, 2.5)),
          0);
    }
    for (double x = random.nextDouble(-50, 30); x < side; ) {
      String token = words.token();
      printed.fill(printer.printed(token, x, baseline, height), style == 0 ? GreyImage.WHITE : 0);
      ideal.fill(printer.ideal(token, x, baseline, height), 0);
      x +=
          printer.width(token + " ", height)
              + (random.nextInt(4) == 0 ? random.nextDouble(100) : 0);
    }
  }
}
