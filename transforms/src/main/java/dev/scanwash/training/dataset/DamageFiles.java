package dev.scanwash.training.dataset;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.vision.Box;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Strips and bare paper from the pages that read badly, and strips from those that read well. */
record DamageFiles(TileFiles strips, TileFiles papers, Optional<TileFiles> plain)
    implements DamageSource {
  private static final String STRIPS = "damaged-strips";
  private static final String PAPERS = "damaged-paper";
  private static final String PLAIN = "plain-strips";

  /** What the worst pages give, and what a page that reads well gives. */
  private static final int MOST_STRIPS = 80;

  private static final int MOST_PAPERS = 10;
  private static final int PLAIN_STRIPS = 40;

  /** Fewer strips show too few typefaces to stand for all undamaged print. */
  private static final int FEWEST_PLAIN = 3 * PLAIN_STRIPS;

  private static final int STRIP_WIDTH = 192;
  private static final int PAPER_WIDTH = 512;
  private static final int PAPER_HEIGHT = 160;

  /**
   * Stores samples of a flattened page.
   *
   * @param weight how much its damage counts, up to 1; 0 for a page that reads well
   */
  static void store(Folder work, GreyImage page, PageLabels labels, double weight)
      throws IOException {
    List<Box> print = labels.print();
    List<Box> words = print.stream().filter(box -> box.width() >= STRIP_WIDTH / 3).toList();
    if (words.isEmpty()) {
      return;
    }
    var random = new SplittableRandom(page.hashCode());
    for (int i = 0; i < (weight == 0 ? PLAIN_STRIPS : weight * MOST_STRIPS); i++) {
      Box word = words.get(random.nextInt(words.size()));
      int left = (int) (word.x() + random.nextDouble() * (word.width() - STRIP_WIDTH));
      int top = (int) word.centre().y() - RowSource.HEIGHT / 2;
      TileFiles.store(
          work.child(weight == 0 ? PLAIN : STRIPS),
          page.crop(left, top, STRIP_WIDTH, RowSource.HEIGHT));
    }
    // Print that nobody has seen would be taught as dirt, so such a page lends only white paper.
    var paper =
        new BarePaper(
            page,
            labels.isWitnessed() ? print : List.of(new Box(0, 0, page.width(), page.height())));
    for (int i = 0; i < weight * MOST_PAPERS; i++) {
      TileFiles.store(work.child(PAPERS), paper.sheet(PAPER_WIDTH, PAPER_HEIGHT, random));
    }
  }

  /** What was stored, or nothing if every page read well. */
  static Optional<DamageSource> open(Folder work) {
    Optional<TileFiles> plain =
        TileFiles.open(work.child(PLAIN)).filter(files -> files.names().size() >= FEWEST_PLAIN);
    return TileFiles.open(work.child(STRIPS))
        .flatMap(
            strips ->
                TileFiles.open(work.child(PAPERS))
                    .map(papers -> new DamageFiles(strips, papers, plain)));
  }

  @Override
  public GreyImage strip(RandomGenerator random, int width) {
    return cut(strips, random, width);
  }

  @Override
  public Optional<GreyImage> plainStrip(RandomGenerator random, int width) {
    return plain.map(files -> cut(files, random, width));
  }

  private static GreyImage cut(TileFiles files, RandomGenerator random, int width) {
    return files
        .tile(random)
        .crop(random.nextInt(STRIP_WIDTH - width + 1), 0, width, RowSource.HEIGHT);
  }

  @Override
  public GreyImage paper(RandomGenerator random, int width, int height) {
    GreyImage sheet = papers.tile(random);
    int left = random.nextInt(Math.max(1, PAPER_WIDTH - width));
    int top = random.nextInt(Math.max(1, PAPER_HEIGHT - height));
    return GreyImage.draw(
        width, height, (x, y) -> sheet.at((left + x) % PAPER_WIDTH, (top + y) % PAPER_HEIGHT));
  }
}
