package dev.scanwash.model.infer;

import dev.scanwash.model.core.GreyImage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A part of a tile that has ink in it, with a margin of paper. Sizes are in pixels. */
record InkPiece(int left, int top, int width, int height) {
  /** Wider than it is tall, for a stroke that has faded away lies beside those that have not. */
  private static final int SIDE_MARGIN = 8;

  private static final int TOP_MARGIN = 4;

  /** Cuts a tile along its blank rows and columns. The pieces hold all ink, and do not overlap. */
  static List<InkPiece> of(GreyImage tile) {
    List<InkPiece> pieces = new ArrayList<>();
    new InkPiece(0, 0, tile.width(), tile.height()).split(inkByRow(tile), pieces);
    return pieces;
  }

  private static BitSet[] inkByRow(GreyImage tile) {
    var rows = new BitSet[tile.height()];
    for (int y = 0; y < rows.length; y++) {
      rows[y] = new BitSet(tile.width());
      for (int x = 0; x < tile.width(); x++) {
        if (tile.at(x, y) < Generator.PALEST_INK) {
          rows[y].set(x);
        }
      }
    }
    return rows;
  }

  private void split(BitSet[] ink, List<InkPiece> pieces) {
    var rows = new BitSet();
    var columns = new BitSet();
    for (int y = 0; y < height; y++) {
      BitSet row = ink[top + y].get(left, left + width);
      rows.set(y, !row.isEmpty());
      columns.or(row);
    }
    List<Run> bands = runs(rows, TOP_MARGIN, height);
    List<Run> stretches =
        bands.size() > 1 ? List.of(new Run(0, width)) : runs(columns, SIDE_MARGIN, width);
    for (Run band : bands) {
      for (Run stretch : stretches) {
        var part =
            new InkPiece(left + stretch.start, top + band.start, stretch.length, band.length);
        if (part.equals(this)) {
          pieces.add(part);
        } else {
          part.split(ink, pieces);
        }
      }
    }
  }

  private record Run(int start, int length) {}

  /** The runs of set bits, each grown by a margin, and joined where they then meet. */
  private static List<Run> runs(BitSet bits, int margin, int length) {
    var grown = new BitSet();
    bits.stream()
        .forEach(i -> grown.set(Math.max(0, i - margin), Math.min(length, i + margin + 1)));
    List<Run> runs = new ArrayList<>();
    for (int start = grown.nextSetBit(0); start >= 0; ) {
      int end = grown.nextClearBit(start);
      runs.add(new Run(start, end - start));
      start = grown.nextSetBit(end);
    }
    return runs;
  }

  /** A piece of the same size, somewhere else. */
  InkPiece at(int x, int y) {
    return new InkPiece(x, y, width, height);
  }

  /** Draws this part of one image onto the place of a piece in another. */
  void copy(GreyImage from, InkPiece place, GreyImage to) {
    to.paste(from.crop(left, top, width, height), place.left, place.top);
  }
}
