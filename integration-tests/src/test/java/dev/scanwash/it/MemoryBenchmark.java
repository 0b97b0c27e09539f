package dev.scanwash.it;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/**
 * Checks that memory does not grow with the work, as a ratio of two readings from one run. It needs
 * Linux's /proc. Arguments: {@code pdf} or {@code corpus}, and an empty folder.
 */
public final class MemoryBenchmark {
  private MemoryBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createDirectories(Path.of(args[1]).toAbsolutePath());
    switch (args[0]) {
      case "pdf" -> print("peak, 20 and 200 pages", pdf(folder, 20), pdf(folder, 200));
      case "corpus" -> print("peak, 100 and 1000 pages", corpus(folder, 100), corpus(folder, 1000));

      default -> throw new IllegalArgumentException("use pdf or corpus");
    }
  }

  private static GreyImage page(int seed) {
    return SyntheticReceipt.clean(seed, 2).image();
  }

  private static long pdf(Path folder, int pages) throws Exception {
    try (var document = new PDDocument()) {
      for (int seed = 0; seed < pages; seed++) {
        PDImageXObject image =
            PDImageXObject.createFromByteArray(document, Codecs.png(page(seed)), "page");
        var sheet =
            new PDPage(new PDRectangle(image.getWidth() * 0.36f, image.getHeight() * 0.36f));
        document.addPage(sheet);
        try (var content = new PDPageContentStream(document, sheet)) {
          content.drawImage(
              image, 0, 0, sheet.getMediaBox().getWidth(), sheet.getMediaBox().getHeight());
        }
      }
      document.save(folder.resolve(pages + ".pdf").toFile());
    }
    return peak(folder, "clean " + pages + ".pdf --pdf --out out");
  }

  private static long corpus(Path folder, int pages) throws Exception {
    Corpus corpus =
        Corpus.in(BeamFolder.at(folder.resolve(pages + "/corpus")), Long.MAX_VALUE / 2, 30);
    for (int i = 0; i < pages; i++) {
      corpus.offer(
          ScanInfo.of("", null, null, null).opened("" + i, 1, CleanerId.of("")), 1, page(i));
    }
    return peak(folder, "retrain --steps 30 --state " + pages);
  }

  private static long peak(Path folder, String arguments) throws Exception {
    try (Launch launch = Launch.start(folder, arguments)) {
      long peak = 0;
      while (launch.isAlive()) {
        peak = Math.max(peak, launch.megabytes("VmHWM"));
        Thread.sleep(50);
      }
      launch.finish(0);
      return peak;
    }
  }

  private static void print(String what, long small, long large) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d MB and %d MB, ratio %.2f%n",
        what,
        small,
        large,
        large / (double) small);
  }
}
