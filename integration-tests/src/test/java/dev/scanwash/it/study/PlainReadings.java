package dev.scanwash.it.study;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.ocr.tesseract.PlainTesseract;
import dev.scanwash.page.clean.Cleaner;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Tally;
import dev.scanwash.training.dataset.BoxLabel;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.dataset.PageLoader;
import dev.scanwash.training.dataset.PagePair;
import dev.scanwash.vision.Box;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Plain Tesseract on the straightened pages of a set. Labelled scans are read box by box, as in the
 * thesis. In a set of pairs whole pages are read, and the true text is model-labelled: it is plain
 * Tesseract's reading of the clean page.
 */
final class PlainReadings implements AutoCloseable {
  private static final int BLOCK = 6;
  private static final int LINE = 7;
  private static final int BOX_MARGIN = 4;

  private final PlainTesseract tesseract =
      new PlainTesseract(Languages.BUILT_IN, Languages.DEFAULT);
  private final List<LabelledScan> scans = new ArrayList<>();

  PlainReadings(Path set, Settings settings) throws IOException {
    try (var loader = new PageLoader(settings, System.out::println)) {
      if (PagePair.isSet(set)) {
        for (PagePair pair : PagePair.in(set)) {
          List<GreyImage> both = new ArrayList<>();
          loader.forEach(pair.noisy(), true, page -> both.add(page.image()));
          loader.forEach(pair.clean(), true, page -> both.add(page.image()));
          String truth = tesseract.read(both.get(1), BLOCK).text();
          scans.add(new LabelledScan(both.subList(0, 1), truth, List.of()));
        }
      } else {
        for (ScanFile scan : ScanFile.list(List.of(set))) {
          loader.labelled(scan).ifPresent(scans::add);
        }
      }
    }
  }

  /** The tally of each page. */
  List<Tally> after(Cleaner cleaner) {
    return scans.stream().map(scan -> read(scan, cleaner.clean(scan.pages().get(0)))).toList();
  }

  private Tally read(LabelledScan scan, GreyImage page) {
    return scan.boxes().isEmpty()
        ? Tally.of(scan.truth(), tesseract.read(page, BLOCK).text())
        : scan.boxes().stream().map(label -> read(label, page)).reduce(Tally.NONE, Tally::plus);
  }

  private Tally read(BoxLabel label, GreyImage page) {
    Box box = Box.around(label.corners()).grown(BOX_MARGIN).within(page.width(), page.height());
    return Tally.of(label.text(), tesseract.read(box.of(page), LINE).text());
  }

  @Override
  public void close() {
    tesseract.close();
  }
}
