package dev.scanwash.training.dataset;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.ocr.paddle.PaddleDetector;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.training.synthetic.LinedPage;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Real pages with the lines that PaddleOCR's detector sees on them, kept as files. */
final class LinedPageFiles {
  /** The detector's first look, which only tells the print's size, has about so many pixels. */
  private static final double FIRST_LOOK = 0.8e6;

  private static final double MOST_PIXELS = 6e6;

  /** A page with fewer long lines is blank, or lies on its side. */
  private static final int FEWEST_LINES = 4;

  private LinedPageFiles() {}

  record Stored(byte[] jpeg, List<TextLine> lines) {}

  /** Stores a page as it lies, if its lines run across it. */
  static void store(Folder folder, GreyImage scan, PaddleDetector teacher) throws IOException {
    double first = Math.sqrt(FIRST_LOOK / scan.pixels().length);
    List<TextLine> rough = teacher.find(Resampling.scale(scan, first));
    double[] heights =
        rough.stream()
            .filter(line -> line.ems() >= TextLine.LONG)
            .mapToDouble(TextLine::height)
            .sorted()
            .toArray();
    if (heights.length < Math.max(FEWEST_LINES, rough.size() / 5)) {
      return;
    }
    double scale = first * LinedPage.TEXT_HEIGHT / heights[heights.length / 2];
    GreyImage page =
        Resampling.scale(scan, Math.min(scale, Math.sqrt(MOST_PIXELS / scan.pixels().length)));
    // The detector is blind to dim print.
    List<TextLine> lines =
        teacher.find(Lighting.flatten(page)).stream()
            .filter(line -> line.height() < 5 * LinedPage.TEXT_HEIGHT)
            .toList();
    byte[] file = Json.write(new Stored(Codecs.jpeg(page, 93), lines));
    folder.write(Sha256.of(file).substring(0, 16), file);
  }

  /** Draws one of the pages in a folder; empty if there are none. */
  static Optional<Function<RandomGenerator, LinedPage>> open(Folder folder) {
    List<String> names = StoredFiles.names(folder);
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            random ->
                StoredFiles.read(
                    folder, names.get(random.nextInt(names.size())), LinedPageFiles::parse));
  }

  private static LinedPage parse(byte[] file) throws IOException {
    Stored stored = Json.read(file, Stored.class);
    return new LinedPage(Codecs.decode(stored.jpeg), stored.lines, List.of(), false);
  }
}
