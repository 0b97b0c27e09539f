package dev.scanwash.it.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.ocr.tesseract.PlainTesseract;
import dev.scanwash.page.clean.Cleaner;
import dev.scanwash.page.geometry.StraightenedPage;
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
 * Plain Tesseract on the pages of a set. Labelled scans are read box by box, as in the thesis. In a
 * set of pairs whole pages are read, and the true text is model-labelled: it is plain Tesseract's
 * reading of the clean page.
 */
final class PlainReadings implements AutoCloseable {
  private static final int BLOCK = 6;
  private static final int LINE = 7;
  private static final int BOX_MARGIN = 4;

  private final PlainTesseract tesseract =
      new PlainTesseract(Languages.BUILT_IN, Languages.DEFAULT);
  private final List<Page> pages = new ArrayList<>();

  /** A page of the set, straightened and as it lies. */
  private record Page(LabelledScan straightened, LabelledScan lying) {}

  PlainReadings(Path set, Settings settings) throws IOException {
    try (var loader = new PageLoader(settings, System.out::println)) {
      if (PagePair.isSet(set)) {
        for (PagePair pair : PagePair.in(set)) {
          String truth = tesseract.read(load(loader, pair.clean(), true).image(), BLOCK).text();
          pages.add(
              new Page(
                  new LabelledScan(
                      List.of(load(loader, pair.noisy(), true).image()), truth, List.of()),
                  new LabelledScan(
                      List.of(load(loader, pair.noisy(), false).image()), truth, List.of())));
        }
      } else {
        for (ScanFile scan : ScanFile.list(List.of(set))) {
          pages.add(
              new Page(
                  LabelledScan.of(scan, List.of(load(loader, scan, true))),
                  LabelledScan.of(scan, List.of(load(loader, scan, false)))));
        }
      }
    }
  }

  private static StraightenedPage load(PageLoader loader, ScanFile scan, boolean straightened)
      throws IOException {
    List<StraightenedPage> all = new ArrayList<>();
    loader.forEach(scan, straightened, all::add);
    assertThat(all).as("the pages of %s", scan.path()).hasSize(1);
    return all.get(0);
  }

  /** The tally of each page when nothing at all is done to it. */
  List<Tally> asTheyLie() {
    return pages.stream().map(page -> read(page.lying, image -> image)).toList();
  }

  /** The tally of each page, straightened and cleaned. */
  List<Tally> after(Cleaner cleaner) {
    return pages.stream().map(page -> read(page.straightened, cleaner)).toList();
  }

  private Tally read(LabelledScan scan, Cleaner cleaner) {
    GreyImage page = cleaner.clean(scan.pages().get(0));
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
