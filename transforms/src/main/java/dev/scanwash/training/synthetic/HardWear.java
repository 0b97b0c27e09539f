package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Resampling;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The wear of the worst pages. It stops short of what no one could read, for a network would learn
 * to invent print there. Nothing here moves the print.
 *
 * @param unit the height of the capitals, against the 20 px of a straightened page
 */
public record HardWear(double unit, RandomGenerator random) {
  /** Thermal print that fades in patches, and the white streaks of a print head or a feed. */
  public GreyImage faded(GreyImage page) {
    int paper = page.quantile(0.75);
    double left = often(0.5) ? Math.pow(0.14, random.nextDouble()) : 1;
    double depth = often(0.6) ? random.nextDouble(0.8) : 0;
    GreyImage patches = Damage.field(page, pixels(25, 220), random);
    double[] columns = streaks(page.width(), often(0.12));
    double[] rows = streaks(page.height(), often(0.1));
    return GreyImage.draw(
        page.width(),
        page.height(),
        (x, y) ->
            paper
                - (paper - page.at(x, y))
                    * left
                    * (1 - depth * patches.at(x, y) / 255)
                    * columns[x]
                    * rows[y]);
  }

  private double[] streaks(int length, boolean any) {
    double[] kept = new double[length];
    Arrays.fill(kept, 1);
    double pitch = unit * 4 * Math.pow(15, random.nextDouble());
    double irregular = random.nextDouble(0.01, 0.5);
    double left = random.nextDouble(0.01, 0.6);
    for (double at = random.nextDouble(pitch);
        any && at < length;
        at += 2 + pitch * random.nextDouble(1 - irregular, 1 + irregular)) {
      Arrays.fill(
          kept, (int) at, Math.min(length, (int) at + pixels(1, 3)), random.nextDouble(left));
    }
    return kept;
  }

  /** Dim light, shadows with soft and sharp edges, creases, and glare. */
  public GreyImage lit(GreyImage page) {
    double level = often(0.4) ? random.nextDouble(0.3, 1) : random.nextDouble(0.85, 1.05);
    GreyImage shaded = Damage.shade(page, often(0.6) ? random.nextDouble(1.5) : 0, random);
    double crease = often(0.25) ? random.nextDouble(-0.25, 0.45) : 0;
    double angle =
        often(0.5) ? Math.PI / 2 + 0.1 * random.nextGaussian() : random.nextDouble(2 * Math.PI);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double creaseAt =
        cos * random.nextDouble(page.width()) + sin * random.nextDouble(page.height());
    double reach = unit * random.nextDouble(3, 150);
    double glare = often(0.15) ? random.nextDouble(0.4, 0.85) : 0;
    GreyImage sheen = Damage.field(page, pixels(60, 200), random);
    return GreyImage.draw(
        page.width(),
        page.height(),
        (x, y) -> {
          double past = cos * x + sin * y - creaseAt;
          double dark = Math.min(1, Math.max(0, past)) * crease / (1 + Math.abs(past) / reach);
          double grey = level * shaded.at(x, y) * (1 - dark);
          double shine = sheen.at(x, y) / 255.0;
          return grey + (GreyImage.WHITE - grey) * glare * shine * shine;
        });
  }

  /** A photo that is out of focus, shaken, small, noisy and compressed. */
  public GreyImage photographed(GreyImage page) {
    double blur = unit * random.nextDouble();
    GreyImage soft =
        often(0.35)
            ? Filters.smear(page, 7.5 * blur, random.nextDouble(Math.PI))
            : Filters.blur(page, (often(0.5) ? 2 : 1) * blur);
    GreyImage small = shrunk(soft, often(0.6) ? random.nextDouble(7.5, 16) : 20);
    double ink = small.quantile(0.6) - small.quantile(0.03);
    double noise = Math.min(9, 0.8 + ink / 9) * random.nextDouble() * Math.sqrt(6);

    double sharpening = often(0.25) ? random.nextDouble(1.5) : 0;
    GreyImage shot = Damage.exposed(small, sharpening, noise, random);
    return Damage.compressed(shot, random.nextInt(ink < 40 ? 70 : 35, 96), page);
  }

  /** A copy in black and white alone, whose strokes clot or break. */
  public GreyImage photocopied(GreyImage page) {
    GreyImage soft = Filters.blur(page, unit * random.nextDouble(0.5, 1.4));
    GreyImage grain = Damage.field(page, pixels(2, 4), random);
    int ink = soft.quantile(0.02);
    double span = Math.max(60, soft.quantile(0.7) - ink);
    double threshold = soft.quantile(0.7) - span * random.nextDouble(0.3, 0.65);
    double roughness = span * random.nextDouble(0.55) / GreyImage.WHITE;
    GreyImage copy =
        GreyImage.draw(
            page.width(),
            page.height(),
            (x, y) ->
                soft.at(x, y) + roughness * (grain.at(x, y) - 128) < threshold
                    ? 0
                    : GreyImage.WHITE);
    return Resampling.resize(shrunk(copy, random.nextDouble(7, 18)), page.width(), page.height());
  }

  /** A halftone: each dot is black or white, and its error is spread over the next ones. */
  public GreyImage halftoned(GreyImage page) {
    GreyImage small = shrunk(page, 10 * Math.pow(2.2, random.nextDouble()));
    double exposure =
        random.nextDouble(0.68, 1) * GreyImage.WHITE / Math.max(1, small.quantile(0.7));
    double sideways = random.nextDouble(0.35, 0.5);
    int stride = small.width() + 2;
    double[] errors = new double[stride * (small.height() + 1)];
    GreyImage dots =
        GreyImage.draw(
            small.width(),
            small.height(),
            (x, y) -> {
              int at = y * stride + x + 1;
              double wanted = exposure * small.at(x, y) + errors[at];
              int dot = wanted < 118 + random.nextInt(20) ? 0 : GreyImage.WHITE;
              errors[at + 1] += (wanted - dot) * sideways;
              errors[at + stride - 1] += (wanted - dot) * (1 - sideways) * 0.35;
              errors[at + stride] += (wanted - dot) * (1 - sideways) * 0.55;
              errors[at + stride + 1] += (wanted - dot) * (1 - sideways) * 0.1;
              return dot;
            });
    return Resampling.resize(dots, page.width(), page.height());
  }

  /** Any of these ways from paper to a file. */
  public GreyImage captured(GreyImage page) {
    double way = random.nextDouble();
    if (way < 0.1) {
      return photocopied(page);
    }
    return way < 0.24
        ? Filters.blur(halftoned(page), unit * random.nextDouble(0.8, 2))
        : photographed(lit(faded(page)));
  }

  /** With capitals of at most so many pixels. */
  private GreyImage shrunk(GreyImage page, double capitals) {
    return Resampling.scale(page, Math.min(1, capitals / (TextLine.TEXT_HEIGHT * unit)));
  }

  private int pixels(double least, double most) {
    return Math.max(1, (int) Math.round(unit * random.nextDouble(least, most)));
  }

  private boolean often(double share) {
    return random.nextDouble() < share;
  }
}
