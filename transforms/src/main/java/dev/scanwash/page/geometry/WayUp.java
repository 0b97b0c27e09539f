package dev.scanwash.page.geometry;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Resampling;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The ways in which a page with level lines can lie. */
enum WayUp {
  UPRIGHT(1, 1),
  UPSIDE_DOWN(-1, -1),
  MIRRORED(-1, 1),
  MIRRORED_UPSIDE_DOWN(1, -1);

  /** The longest lines are read: first a few, and if they leave doubt, more. */
  private static final int FEW = 2;

  private static final int MORE = 6;

  /** Enough of a line to tell, in heights of its strip. */
  private static final int LONGEST_SAMPLE = 8;

  /** A legibility that leaves no doubt, out of 100. Print that lies otherwise reaches about 50. */
  private static final double PLAIN = 85;

  /**
   * Few pages are upside down or mirrored, so one must read this well that way, and this much
   * better.
   */
  private static final double LEGIBLE = 65;

  private static final double LEAD = 12;

  private final int across;
  private final int down;

  WayUp(int across, int down) {
    this.across = across;
    this.down = down;
  }

  /**
   * How most of the print lies on an evened page, by what a reader makes of its longest lines.
   *
   * @param sideways whether it lay on its side in the scan, and so is as likely upside down as not
   */
  static WayUp of(GreyImage page, List<FoundLine> level, boolean sideways, Legibility reader) {
    List<GreyImage> samples =
        level.stream()
            .sorted(comparingDouble(line -> -line.weight()))
            .limit(MORE)
            .map(line -> new Strip(List.of(line.asText()), Crnn.LINE_HEIGHT).draw(page))
            .map(
                strip ->
                    strip.crop(
                        0,
                        0,
                        Math.min(strip.width(), LONGEST_SAMPLE * strip.height()),
                        strip.height()))
            .toList();

    if (samples.isEmpty()
        || UPRIGHT.legibility(samples.subList(0, Math.min(FEW, samples.size())), reader) >= PLAIN) {
      return UPRIGHT;
    }
    Map<WayUp, Double> scores = new EnumMap<>(WayUp.class);
    for (WayUp way : values()) {
      double legibility = way.legibility(samples, reader);
      if (way == UPRIGHT || (sideways && way == UPSIDE_DOWN)) {
        scores.put(way, legibility);
      } else if (legibility >= LEGIBLE) {
        scores.put(way, legibility - LEAD);
      }
    }
    return Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private double legibility(List<GreyImage> samples, Legibility reader) {
    return samples.stream().map(this::righted).mapToDouble(reader::of).average().orElseThrow();
  }

  /** An image that lies this way, set upright. */
  GreyImage righted(GreyImage image) {
    return Resampling.turn(across == down ? image : Resampling.mirror(image), 1 - down);
  }

  /** From an image that lies this way to the upright one. */
  Homography mapping(int width, int height) {
    return Homography.of(
        across, 0, across < 0 ? width : 0, 0, down, down < 0 ? height : 0, 0, 0, 1);
  }
}
