package dev.scanwash.page.layout;

import ai.djl.Device;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Finder;
import dev.scanwash.model.infer.LineMap;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Pyramid;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Finds lines of text with a bundle's finder. */
public final class LineFinder implements AutoCloseable {
  /** The scale at which a straightened page is looked at. Its capitals are then 12 px high. */
  private static final double PAGE_SCALE = 0.6;

  /** The grey that the local contrast has on bare paper, with which a look is filled up. */
  private static final int BARE = 150;

  /** A place is off the paper if it has less than this chance of being on it. */
  private static final double PAPER = 0.5;

  /**
   * A line has this share of the usual one's contrast. Print that a cleaner has wiped keeps half.
   */
  private static final double FAINTEST = 0.25;

  /**
   * A page gets a closer look if this share of its print is below this height, as a form's labels
   * are.
   */
  private static final double SMALL_SHARE = 0.1;

  private static final double SMALL_PRINT = 0.75 * TextLine.TEXT_HEIGHT;
  private static final double CLOSE_SCALE = 0.9;

  private final Finder network;

  /**
   * What one look at an image shows.
   *
   * @param lines in the pixels of the whole image
   * @param paper white where there is paper
   * @param seen the copy that was looked at
   */
  public record Look(List<FoundLine> lines, Pyramid.View paper, GreyImage seen) {}

  public LineFinder(Bundle bundle, Device device) {
    network = Finder.of(bundle, device);
  }

  /** Looks at a copy of a scan, in which the print may lie in any way. */
  public Look look(Pyramid.View view) {
    GreyImage contrast = Lighting.localContrast(view.image());
    GreyImage filled = GreyImage.filled(toGrid(contrast.width()), toGrid(contrast.height()), BARE);
    filled.paste(contrast, 0, 0);
    LineMap map = network.map(filled);
    Homography back = view.fromWhole().inverse();
    return new Look(
        Cores.trace(map).stream().map(line -> line.mapped(back)).toList(),
        new Pyramid.View(
            map.where(FinderNetwork.Channel.PAPER, PAPER)
                .crop(
                    0,
                    0,
                    (contrast.width() + 1) / FinderNetwork.STRIDE,
                    (contrast.height() + 1) / FinderNetwork.STRIDE),
            view.fromWhole().then(Homography.scale(1.0 / FinderNetwork.STRIDE))),
        view.image());
  }

  /** The lines that run across a straightened page. */
  public List<TextLine> find(GreyImage page) {
    return find(page, page);
  }

  /**
   * The same for a page that has been cleaned. In the mean of its two states dirt is paler, and
   * print that the cleaner has wiped is still there.
   */
  public List<TextLine> find(GreyImage uncleaned, GreyImage cleaned) {
    GreyImage both = Filters.mean(uncleaned, cleaned);
    Pyramid.View mean = new Pyramid(both).exactly(PAGE_SCALE);
    List<FoundLine> level = level(mean);
    if (!level.isEmpty()
        && FoundLine.quantile(level, FoundLine::height, SMALL_SHARE) < SMALL_PRINT) {
      level = level(new Pyramid(both).exactly(CLOSE_SCALE));
    }
    if (level.isEmpty()) {
      return List.of();
    }
    // The finder sees any contrast. On an evened page, a pale line is grain or the print of the
    // back.
    var contrasts = new IdentityHashMap<FoundLine, Integer>();
    ToDoubleFunction<FoundLine> contrast =
        line -> contrasts.computeIfAbsent(line, unused -> contrast(line, mean));
    double least = FAINTEST * FoundLine.quantile(level, contrast, 0.75);
    return Rows.joined(
        level.stream()
            .filter(line -> contrast.applyAsDouble(line) >= least)
            .map(line -> InkFit.fitted(line.asText(), both))
            .toList());
  }

  private List<FoundLine> level(Pyramid.View view) {
    return look(view).lines().stream().filter(FoundLine::isLevel).toList();
  }

  private static int contrast(FoundLine line, Pyramid.View page) {
    GreyImage part = page.cropped(Box.around(line.surroundings(0))).image();
    return part.quantile(0.7) - part.quantile(0.02);
  }

  private static int toGrid(int side) {
    return side + Math.floorMod(-side, FinderNetwork.GRID);
  }

  @Override
  public void close() {
    network.close();
  }
}
