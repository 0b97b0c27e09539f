package dev.scanwash.training.synthetic;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.TextLine;
import java.util.List;

/**
 * An upright page whose lines are known.
 *
 * @param negative those of the lines that are light on dark
 * @param isExact whether it is a made-up sheet of paper. A real page's lines are a teacher's: their
 *     heights are rough, lone digits are missing, and where its paper ends is not known
 */
public record LinedPage(
    GreyImage image, List<TextLine> lines, List<TextLine> negative, boolean isExact) {
  /** The height of its ordinary capitals, in pixels. */
  public static final int TEXT_HEIGHT = 16;
}
