package dev.scanwash.vision;

import dev.scanwash.model.core.GreyImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A mask as the runs of set pixels in its rows. A page is mostly paper, on which OpenCV's labelling
 * spends as long as on ink.
 */
public final class Runs {

  /** The index of each row's first run, and then the number of all runs. */
  private final int[] rowStarts;

  /** Where each run starts, and where it ends, in turn. */
  private int[] edges = new int[1024];

  private int count;

  private Runs(int height) {
    rowStarts = new int[height + 1];
  }

  /** Any pixel that is not black is set. */
  public static Runs of(GreyImage mask) {
    int width = mask.width();
    byte[] pixels = mask.pixels();
    byte[] bare = new byte[width];
    var runs = new Runs(mask.height());
    for (int y = 0; y < mask.height(); y++) {
      int row = y * width;
      for (int x = 0; x < width; ) {
        int gap = Arrays.mismatch(pixels, row + x, row + width, bare, 0, width - x);
        if (gap < 0) {
          break;
        }
        int from = x + gap;
        x = from;
        while (x < width && pixels[row + x] != 0) {
          x++;
        }
        runs.add(from, x);
      }
      runs.rowStarts[y + 1] = runs.count;
    }
    return runs;
  }

  private void add(int from, int to) {
    if (2 * count == edges.length) {
      edges = Arrays.copyOf(edges, 2 * edges.length);
    }
    edges[2 * count] = from;
    edges[2 * count++ + 1] = to;
  }

  private int height() {
    return rowStarts.length - 1;
  }

  /** The regions whose pixels touch at least at a corner, from the top down. */
  public List<Regions.Blob> blobs() {
    int[] parents = linked();
    Extent[] extents = new Extent[count];
    List<Extent> all = new ArrayList<>();
    for (int y = 0; y < height(); y++) {
      for (int run = rowStarts[y]; run < rowStarts[y + 1]; run++) {
        int first = root(parents, run);
        if (first == run) {
          extents[run] = new Extent(y);
          all.add(extents[run]);
        }
        extents[first].add(edges[2 * run], edges[2 * run + 1], y);
      }
    }
    return all.stream().map(Extent::blob).toList();
  }

  /** Each run's link to an earlier one of its region. */
  private int[] linked() {
    int[] parents = new int[count];
    Arrays.setAll(parents, run -> run);
    for (int y = 1; y < height(); y++) {
      int above = rowStarts[y - 1];
      int run = rowStarts[y];
      while (above < rowStarts[y] && run < rowStarts[y + 1]) {
        if (edges[2 * above] <= edges[2 * run + 1] && edges[2 * run] <= edges[2 * above + 1]) {
          int one = root(parents, above);
          int other = root(parents, run);
          parents[Math.max(one, other)] = Math.min(one, other);
        }
        if (edges[2 * above + 1] < edges[2 * run + 1]) {
          above++;
        } else {
          run++;
        }
      }
    }
    return parents;
  }

  private static int root(int[] parents, int run) {
    int at = run;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** A blob whose pixels are still being counted, from the top down. */
  private static final class Extent {
    private final int top;
    private int left = Integer.MAX_VALUE;
    private int right;
    private int bottom;
    private int area;

    Extent(int top) {
      this.top = top;
    }

    void add(int from, int to, int y) {
      left = Math.min(left, from);
      right = Math.max(right, to);
      bottom = y + 1;
      area += to - from;
    }

    Regions.Blob blob() {
      return new Regions.Blob(new Box(left, top, right - left, bottom - top), area);
    }
  }
}
