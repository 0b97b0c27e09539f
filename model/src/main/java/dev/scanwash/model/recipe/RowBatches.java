package dev.scanwash.model.recipe;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.train.LineSource.Line;
import dev.scanwash.model.train.PrintSource;
import dev.scanwash.model.train.RowSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Mixes the rows of each step. Where there is a CycleGAN, its reverse generator damages many of
 * them, which gives hard rows whose text is known. The rest hold the model to what it knows.
 */
record RowBatches(Optional<RowSource> rows, PrintSource print, Optional<StreamCycle> cycle) {
  /** The real rows of a batch together, in heights of a row: about 200 characters. */
  private static final double LENGTH = 70;

  /** Made-up rows for each real one. */
  private static final double PRINT_SHARE = 0.9;

  /** The shares that get the learnt damage: of rows that read well, of others, of made-up ones. */
  private static final double OF_PLAIN = 0.6;

  private static final double OF_TROUBLED = 0.15;
  private static final double OF_MADE_UP = 0.7;

  /** The share of the batches that hold only words that stand alone, such as a quantity. */
  private static final double LONE_SHARE = 0.05;

  private static final int LONE_WORDS = 32;

  /** The frames of the made-up rows when no real row could be labelled. */
  private static final List<Line> PLAIN_FRAMES =
      Collections.nCopies(
          8,
          new Line(
              GreyImage.filled(320, RowSource.HEIGHT, GreyImage.WHITE),
              6,
              6,
              308,
              Crnn.LINE_HEIGHT,
              ""));

  /** Rows in surroundings of one size. Only the made-up ones vouch for their letter case. */
  record Batch(List<Line> real, List<Line> madeUp) {}

  Batch next(RandomGenerator random) {
    if (random.nextDouble() < LONE_SHARE) {
      return new Batch(List.of(), madeUp(loneWords(random), random));
    }
    List<Line> real = new ArrayList<>();
    List<Line> toDamage = new ArrayList<>();
    for (RowSource.Row row :
        rows.map(source -> source.batchOfLength(random, LENGTH)).orElse(List.of())) {
      (picks(row.isPlain() ? OF_PLAIN : OF_TROUBLED, random) ? toDamage : real).add(row.line());
    }
    real.addAll(damaged(toDamage, random));
    return new Batch(
        real,
        madeUp(
            real.isEmpty()
                ? PLAIN_FRAMES
                : real.subList(0, (int) Math.ceil(PRINT_SHARE * real.size())),
            random));
  }

  private static List<Line> loneWords(RandomGenerator random) {
    GreyImage paper = GreyImage.filled(96, RowSource.HEIGHT, GreyImage.WHITE);
    return Collections.nCopies(
        LONE_WORDS, new Line(paper, 6, 6, random.nextInt(18, 84), Crnn.LINE_HEIGHT, ""));
  }

  private List<Line> madeUp(List<Line> frames, RandomGenerator random) {
    List<Line> lines = new ArrayList<>();
    List<Line> toDamage = new ArrayList<>();
    for (Line frame : frames) {
      if (picks(OF_MADE_UP, random)) {
        toDamage.add(print.plain(random, frame).line());
      } else {
        lines.add(print.fill(random, frame).line());
      }
    }
    lines.addAll(damaged(toDamage, random));
    return lines;
  }

  private boolean picks(double share, RandomGenerator random) {
    return cycle.isPresent() && random.nextDouble() < share;
  }

  private List<Line> damaged(List<Line> lines, RandomGenerator random) {
    List<GreyImage> plain = lines.stream().map(Line::surroundings).toList();
    List<GreyImage> images = cycle.map(gan -> gan.damage(plain, random)).orElse(plain);
    return IntStream.range(0, lines.size())
        .mapToObj(i -> lines.get(i).with(images.get(i), lines.get(i).text()))
        .toList();
  }
}
