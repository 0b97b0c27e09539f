package dev.scanwash.page.layout;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.vision.Box;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lines of one row, each made straight and of one height, set side by side for a line reader.
 * The wide gap before a price shrinks to a space, which saves the time of reading it.
 */
public final class Strip {

  /**
   * The white between two lines, in pixels of the strip. With their margins it reads as one space.
   */
  private static final int GAP = 8;

  /** A column holds ink if it has this share of the darkness of its word. */
  private static final double INK = 0.4;

  private final List<TextLine> lines;
  private final int[] starts;

  private final int height;

  /** A strip of a height in pixels. */
  public Strip(List<TextLine> lines, int height) {
    this.height = height;
    this.lines = lines;
    starts = new int[lines.size() + 1];
    for (int i = 0; i < lines.size(); i++) {
      TextLine line = lines.get(i);
      starts[i + 1] =
          starts[i]
              + (int) Math.ceil((line.ems() + 2 * TextLine.MARGIN) * line.height() / pitch(line))
              + GAP;
    }
  }

  public int width() {
    return starts[lines.size()] - GAP;
  }

  /** The middle of each gap between two lines. */
  public int[] gaps() {
    return IntStream.range(1, lines.size()).map(i -> starts[i] - GAP / 2).toArray();
  }

  public GreyImage draw(GreyImage page) {
    return draw(page, 0);
  }

  /** The strip with some more rows of pixels above and below it. */
  public GreyImage draw(GreyImage page, int context) {
    GreyImage strip = GreyImage.filled(width(), height + 2 * context, GreyImage.WHITE);
    for (int i = 0; i < lines.size(); i++) {
      TextLine line = lines.get(i);
      double pitch = pitch(line);
      for (int column = starts[i]; column < starts[i + 1] - GAP; column++) {
        double x = pageX(i, column + 0.5);
        double top = line.middle(x) - line.height() * (0.5 + TextLine.HEADROOM);
        drawColumn(page, x - 0.5, top + (0.5 - context) * pitch - 0.5, pitch, strip, column);
      }
    }
    return strip;
  }

  /**
   * Where the ink in a stretch of the strip lies on the page. A reader is vague about where a word
   * ends.
   */
  public Box locate(int from, int to, GreyImage drawn) {
    int paper = drawn.at(0, 0);
    int[] darkest = new int[Math.max(1, to - from)];
    Arrays.fill(darkest, GreyImage.WHITE);
    for (int y = height / 4; y < height * 4 / 5; y++) {
      for (int x = Math.max(0, from); x < Math.min(to, drawn.width()); x++) {
        darkest[x - from] = Math.min(darkest[x - from], drawn.at(x, y));
        paper = Math.max(paper, drawn.at(x, y));
      }
    }
    double ink = paper - INK * (paper - Arrays.stream(darkest).min().orElseThrow());
    IntSummaryStatistics inked =
        IntStream.range(0, darkest.length).filter(x -> darkest[x] <= ink).summaryStatistics();
    return inked.getCount() == 0
        ? locate(from, to)
        : locate(from + inked.getMin(), from + inked.getMax() + 1);
  }

  private Box locate(int from, int to) {
    int i = 0;
    while (i + 1 < lines.size() && starts[i + 1] <= (from + to) / 2) {
      i++;
    }
    TextLine line = lines.get(i);
    double left = pageX(i, Math.max(from, starts[i]));
    // A box is rounded outward, and shrunken print would have that error enlarged in the scan.
    return line.trimmed(0.5, 0.5)
        .box(left, Math.max(left + 1, pageX(i, Math.min(to, starts[i + 1] - GAP))));
  }

  private double pageX(int index, double column) {
    TextLine line = lines.get(index);
    return line.left() - TextLine.MARGIN * line.height() + (column - starts[index]) * pitch(line);
  }

  /** Pixels of the page for each pixel of the strip. */
  private double pitch(TextLine line) {
    return line.windowHeight() / height;
  }

  /** Samples the page linearly, down from a point. Positions are in 256ths of a pixel. */
  private static void drawColumn(
      GreyImage page, double x, double y, double pitch, GreyImage strip, int column) {
    int left = (int) Math.floor(x);
    int across = (int) (256 * (x - left));
    boolean inside =
        left >= 0
            && left + 1 < page.width()
            && y >= 0
            && y + strip.height() * pitch + 1 < page.height();
    byte[] pixels = page.pixels();
    for (int row = 0; row < strip.height(); row++) {
      int position = (int) (256 * (y + row * pitch));
      int top = position >> 8;
      int at = top * page.width() + left;
      int below = at + page.width();
      int upper =
          inside
              ? mix(pixels[at] & 0xff, pixels[at + 1] & 0xff, across)
              : mix(grey(page, left, top), grey(page, left + 1, top), across);
      int lower =
          inside
              ? mix(pixels[below] & 0xff, pixels[below + 1] & 0xff, across)
              : mix(grey(page, left, top + 1), grey(page, left + 1, top + 1), across);
      strip.pixels()[row * strip.width() + column] =
          (byte) ((mix(upper, lower, position & 0xff) + (1 << 15)) >> 16);
    }
  }

  private static int mix(int from, int to, int share) {
    return 256 * from + (to - from) * share;
  }

  private static int grey(GreyImage page, int x, int y) {
    return x < 0 || y < 0 || x >= page.width() || y >= page.height()
        ? GreyImage.WHITE
        : page.at(x, y);
  }
}
