package dev.scanwash.training.dataset;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The paper of a page as it would be without print. Where print lies, paper from elsewhere on the
 * page takes its place, so that a pattern on the paper has no holes.
 */
final class BarePaper {
  /** A word's box may lack a sign beside it, or an accent above. In pixels. */
  private static final int BESIDE = TextLine.TEXT_HEIGHT;

  private static final int ABOVE = 4;

  /** How many views of the page a sheet is pieced together from. What they all lack is white. */
  private static final int VIEWS = 12;

  private final GreyImage page;
  private final BitSet printed = new BitSet();

  BarePaper(GreyImage page, List<Box> print) {
    this.page = page;
    for (Box word : print) {
      Box near =
          new Box(
                  word.x() - BESIDE,
                  word.y() - ABOVE,
                  word.width() + 2 * BESIDE,
                  word.height() + 2 * ABOVE)
              .within(page.width(), page.height());
      for (int y = near.y(); y < near.bottom(); y++) {
        printed.set(y * page.width() + near.x(), y * page.width() + near.right());
      }
    }
  }

  GreyImage sheet(int width, int height, RandomGenerator random) {
    int[] lefts = random.ints(VIEWS, 0, page.width()).toArray();
    int[] tops = random.ints(VIEWS, 0, page.height()).toArray();
    return GreyImage.draw(
        width,
        height,
        (x, y) -> {
          for (int view = 0; view < VIEWS; view++) {
            int column = (lefts[view] + x) % page.width();
            int row = (tops[view] + y) % page.height();
            if (!printed.get(row * page.width() + column)) {
              return page.at(column, row);
            }
          }
          return GreyImage.WHITE;
        });
  }
}
