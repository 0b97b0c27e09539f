package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Resampling;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.io.function.Uncheck;

/** What time and cameras do to print whose capitals are about 20 px high. Nothing here moves it. */
public final class Damage {
  private Damage() {}

  /** Uneven fading, the white streaks of dead heating elements, grain, and ink that spreads. */
  public static GreyImage wear(GreyImage print, double severity, RandomGenerator random) {
    double spread = random.nextDouble(0.8, 1.7);
    GreyImage ink = Filters.blur(print, random.nextDouble(0.3, 0.9));
    GreyImage patches = field(print, random.nextInt(8, 90), random);
    GreyImage grain = field(print, random.nextInt(2, 4), random);
    double fading = severity * random.nextDouble(0.9);
    double graininess = severity * random.nextDouble(1.1);
    double[] columns = new double[print.width()];
    Arrays.fill(columns, 1);
    for (int left =
            random.nextInt(3) == 0 ? (int) (severity * random.nextDouble(print.width() / 12.0)) : 0;
        left > 0;
        left--) {
      int x = random.nextInt(print.width());
      Arrays.fill(
          columns, x, Math.min(print.width(), x + random.nextInt(1, 4)), random.nextDouble(0.7));
    }
    return GreyImage.draw(
        print.width(),
        print.height(),
        (x, y) -> {
          double darkness = Math.min(1, spread * (1 - ink.at(x, y) / 255.0));
          double kept =
              (1 - fading * patches.at(x, y) / 255)
                  * Math.max(0, 1 - graininess * grain.at(x, y) / 255);
          return 255 * (1 - darkness * kept * columns[x]);
        });
  }

  /** Shadows, and the shading of crumpled paper. */
  public static GreyImage shade(GreyImage page, double severity, RandomGenerator random) {
    GreyImage folds = field(page, random.nextInt(12, 120), random);
    double depth = severity * random.nextDouble(0.3);
    double shadow = random.nextInt(4) == 0 ? severity * random.nextDouble(0.5) : 0;
    double angle = random.nextDouble(2 * Math.PI);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double edge = cos * random.nextDouble(page.width()) + sin * random.nextDouble(page.height());
    double softness = random.nextDouble(3, 30);
    return GreyImage.draw(
        page.width(),
        page.height(),
        (x, y) ->
            page.at(x, y)
                * (1 - depth * folds.at(x, y) / 255)
                * (1 - shadow * Math.max(0, Math.min(1, (cos * x + sin * y - edge) / softness))));
  }

  /** A small, soft, noisy, sharpened and compressed photograph, enlarged to its old size. */
  public static GreyImage photograph(GreyImage page, double severity, RandomGenerator random) {
    GreyImage small =
        Resampling.scale(
            Filters.blur(page, severity * random.nextDouble(1.6)),
            1 - severity * random.nextDouble(0.2, 0.7));

    double sharpening = random.nextInt(3) == 0 ? random.nextDouble(1.2) : 0;
    double noise = severity * random.nextDouble(12);
    return compressed(exposed(small, sharpening, noise, random), random.nextInt(40, 95), page);
  }

  /** A camera's sharpening, and its noise of at most so many greys. */
  static GreyImage exposed(
      GreyImage image, double sharpening, double noise, RandomGenerator random) {
    GreyImage soft = Filters.blur(image, 1.2);
    return GreyImage.draw(
        image.width(),
        image.height(),
        (x, y) ->
            image.at(x, y)
                + sharpening * (image.at(x, y) - soft.at(x, y))
                + noise * (random.nextFloat() + random.nextFloat() - 1));
  }

  /** A shot that was saved as a JPEG, at the size of its page. */
  static GreyImage compressed(GreyImage shot, int quality, GreyImage page) {
    return Resampling.resize(
        Uncheck.get(() -> Codecs.decode(Codecs.jpeg(shot, quality))), page.width(), page.height());
  }

  /** Lays one transparency over another. */
  static GreyImage overlay(GreyImage under, GreyImage over, double opacity) {
    return GreyImage.draw(
        under.width(),
        under.height(),
        (x, y) -> under.at(x, y) * (1 - opacity * (1 - over.at(x, y) / 255.0)));
  }

  /** Smooth noise over an image, with features of about the given size in pixels. */
  static GreyImage field(GreyImage like, int size, RandomGenerator random) {
    return Resampling.spread(
        GreyImage.draw(
            like.width() / size + 2, like.height() / size + 2, (x, y) -> random.nextInt(256)),
        like.width(),
        like.height());
  }
}
