package dev.scanwash.output;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.scan.FileNames;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Pyramid;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.util.Optional;

/**
 * The two image files of a page.
 *
 * @param before a JPEG of the page before it was cleaned
 * @param cleaned a PNG
 */
public record Pictures(byte[] before, byte[] cleaned) {
  /** The "before" picture is only for the report, so it is small. */
  private static final double BEFORE_SCALE = 0.7;

  private static final int BEFORE_QUALITY = 70;
  private static final double BEFORE_SIDE = 16_000;

  public static Pictures of(GreyImage before, GreyImage cleaned) {
    double scale = Math.min(BEFORE_SCALE, BEFORE_SIDE / Math.max(before.width(), before.height()));
    Pyramid.View level = new Pyramid(before).atLeast(scale);
    GreyImage small =
        Resampling.spread(
            level.image(),
            (int) Math.max(1, Math.round(before.width() * scale)),
            (int) Math.max(1, Math.round(before.height() * scale)));
    return new Pictures(Codecs.jpeg(small, BEFORE_QUALITY), Codecs.png(cleaned));
  }

  /** Writes them beside the other files whose names start with a stem. */
  public void writeTo(Folder folder, String stem, int page) throws IOException {
    folder.write(FileNames.before(stem, page), before);
    folder.write(FileNames.cleaned(stem, page), cleaned);
  }

  static Optional<Pictures> readFrom(Folder folder, String stem, int page) throws IOException {
    Optional<byte[]> before = folder.read(FileNames.before(stem, page));
    return folder
        .read(FileNames.cleaned(stem, page))
        .map(cleaned -> new Pictures(before.orElse(cleaned), cleaned));
  }
}
