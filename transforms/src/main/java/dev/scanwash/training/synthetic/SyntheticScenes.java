package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.train.LineMapSource;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** What the line finder learns from: made-up sheets on a table, and real pages, posed and worn. */
public final class SyntheticScenes implements LineMapSource {
  /** A sheet takes longer to print than to learn from, so each is posed many times. */
  private static final int SHEETS = 1500;

  private static final double REAL_SHARE = 0.33;

  /** Less between the paper and the table, out of 255, leaves no edge to learn. */
  private static final int LEAST_CONTRAST = 10;

  private final Typefaces typefaces;
  private final Prose prose = Prose.english();
  private final Optional<Function<RandomGenerator, LinedPage>> real;
  private final Map<Integer, LinedPage> sheets = new HashMap<>();

  public SyntheticScenes(Typefaces typefaces, Optional<Function<RandomGenerator, LinedPage>> real) {
    this.typefaces = typefaces;
    this.real = real;
  }

  @Override
  public Example sample(RandomGenerator random, int side) {
    // Half are like a straightened page, whose lines must be exact, and half like any scan.
    boolean straightened = random.nextBoolean();
    double height =
        straightened
            ? 12 * Math.exp(0.13 * random.nextGaussian())
            : 4 * Math.pow(7, Math.pow(random.nextDouble(), 1.2));
    double scale = height / LinedPage.TEXT_HEIGHT;
    double angle = straightened ? 0.02 * random.nextGaussian() : angle(random);
    LinedPage page =
        real.isPresent() && random.nextDouble() < REAL_SHARE
            ? real.get().apply(random)
            : sheet(random);
    Point middle = middle(page, random);
    Pose pose = Pose.random(middle, side, scale, angle, random);
    List<PosedPage> layers = new ArrayList<>(List.of(new PosedPage(page, pose, side)));
    if (page.isExact() && random.nextInt(straightened ? 8 : 2) == 0) {
      LinedPage other = sheet(random);
      layers.add(
          0,
          new PosedPage(
              other,
              Pose.random(
                  beside(page, middle, other, random),
                  side,
                  scale,
                  angle + 0.08 * random.nextGaussian(),
                  random),
              side));
    }
    GreyImage table = table(side, random);
    int paper =
        page.isExact() ? random.nextInt(Math.max(190, table.quantile(0.5)), 256) : GreyImage.WHITE;
    GreyImage scene = table;
    for (PosedPage layer : layers) {
      GreyImage under = scene;
      scene =
          GreyImage.draw(
              side, side, (x, y) -> layer.over(under.at(x, y) * 255.0 / paper, x, y) * paper / 255);
    }
    boolean inverted = random.nextInt(25) == 0;
    scene = worn(scene, page, height, random);
    if (straightened && random.nextBoolean()) {
      scene = Lighting.deepen(Lighting.flatten(scene), random.nextDouble(1, 1.6));
    }
    return targets(
            layers, side, page.isExact(), paper - table.quantile(0.15) >= LEAST_CONTRAST, inverted)
        .of(Lighting.localContrast(inverted ? scene.inverted() : scene));
  }

  /**
   * The point of another sheet that lies at a point of a page, if it lies beside the page's nearer
   * edge.
   */
  private static Point beside(LinedPage page, Point at, LinedPage other, RandomGenerator random) {
    double gap = 10 * Math.pow(12, random.nextDouble());
    int width = page.image().width();
    return new Point(
        2 * at.x() < width ? at.x() + other.image().width() + gap : at.x() - width - gap, at.y());
  }

  /** A real page has wear of its own, and gets less. */
  private static GreyImage worn(
      GreyImage scene, LinedPage page, double height, RandomGenerator random) {
    GreyImage backed =
        !page.isExact() && random.nextInt(6) == 0 ? Overprint.withBack(scene, random) : scene;
    return random.nextDouble() < (page.isExact() ? 0.8 : 0.45)
        ? new HardWear(height / TextLine.TEXT_HEIGHT, random).captured(backed)
        : backed;
  }

  private static Targets targets(
      List<PosedPage> layers, int side, boolean isExact, boolean hasEdge, boolean inverted) {
    int half = side / FinderNetwork.STRIDE;
    var targets = new Targets(half * half, inverted);
    for (int y = 0; y < half; y++) {
      for (int x = 0; x < half; x++) {
        targets.next();
        if (isExact) {
          targets.clear();
          targets.paper(!hasEdge);
        }
        for (PosedPage layer : layers) {
          layer.label((x + 0.5) * FinderNetwork.STRIDE, (y + 0.5) * FinderNetwork.STRIDE, targets);
        }
      }
    }
    return targets;
  }

  private LinedPage sheet(RandomGenerator random) {
    return sheets.computeIfAbsent(
        random.nextInt(SHEETS),
        seed -> SyntheticSheet.draw(typefaces, prose, new SplittableRandom(seed).split()));
  }

  private static double angle(RandomGenerator random) {
    return random.nextInt(3) == 0
        ? random.nextDouble(2 * Math.PI)
        : random.nextInt(4) * Math.PI / 2 + 0.08 * random.nextGaussian();
  }

  /** On a line, at the paper's edge, or anywhere. */
  private static Point middle(LinedPage page, RandomGenerator random) {
    if (page.isExact() && random.nextInt(4) == 0) {
      return new Point(
          page.image().width() * random.nextInt(2) + 50 * random.nextGaussian(),
          random.nextDouble(page.image().height()));
    }
    if (page.lines().isEmpty() || random.nextInt(5) < 2) {
      return new Point(
          random.nextDouble(page.image().width()), random.nextDouble(page.image().height()));
    }
    Point centre = page.lines().get(random.nextInt(page.lines().size())).centre();
    return new Point(
        centre.x() + 30 * random.nextGaussian(), centre.y() + 30 * random.nextGaussian());
  }

  /** A scanner's lid, wood, cloth or clutter. */
  private static GreyImage table(int side, RandomGenerator random) {
    GreyImage plain =
        GreyImage.filled(
            side, side, random.nextInt(3) == 0 ? random.nextInt(190, 256) : random.nextInt(5, 200));
    return switch (random.nextInt(7)) {
      case 0, 1 -> Damage.overlay(plain, Clutter.texture(side, random), random.nextDouble());
      case 2, 3, 5 ->
          Damage.overlay(plain, Overprint.pattern(side, side, random), random.nextDouble(0.2, 1));
      case 4 ->
          Damage.overlay(
              plain,
              GreyImage.draw(side, side, (x, y) -> random.nextInt(256)),
              random.nextDouble());
      default -> plain;
    };
  }
}
