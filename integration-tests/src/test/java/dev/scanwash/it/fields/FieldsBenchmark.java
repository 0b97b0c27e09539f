package dev.scanwash.it.fields;

import dev.scanwash.read.ResultOptions;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;

/**
 * Takes a folder of JPEG receipts. It measures the share of a page's time that fields and codes
 * take, and how PDFs that join three of the receipts are parted.
 */
public final class FieldsBenchmark {
  private static final int PDFS = 20;

  private FieldsBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<Path> scans;
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      scans =
          new ArrayList<>(files.filter(file -> file.toString().endsWith(".jpg")).sorted().toList());
    }
    Collections.shuffle(scans, new Random(1));
    try (var reader = new ScanReader(Settings.defaults());
        var plain = new ScanReader(Settings.defaults().withResults(ResultOptions.TEXT_ONLY))) {
      part(reader, scans); // This also warms the compiler.
      long with = 0;
      long without = 0;
      for (Path file : scans) {
        with += nanos(reader, file);
        without += nanos(plain, file);
      }
      System.out.printf(
          Locale.ROOT,
          "fields and codes take %.1f%% of the time%n",
          100.0 * (with - without) / with);
    }
    System.exit(0);
  }

  private static long nanos(ScanReader reader, Path file) throws IOException {
    Scan scan = Scan.of("a", Files.readAllBytes(file));
    long start = System.nanoTime();
    reader.read(scan);
    return System.nanoTime() - start;
  }

  private static void part(ScanReader reader, List<Path> scans) throws IOException {
    int parted = 0;
    int passed = 0;
    for (int i = 0; i < PDFS; i++) {
      List<Path> three =
          Stream.of(3 * i, 3 * i + 1, 3 * i + 2).map(at -> scans.get(at % scans.size())).toList();
      Result result = reader.read(Scan.of("a", pdf(three))).result();
      if (result.extractions().size() == 3) {
        parted++;
      } else {
        System.out.println(
            three.stream().map(Path::getFileName).toList()
                + ": "
                + result.extractions().size()
                + " rows");
        passed += result.needsReview() ? 0 : 1;
      }
    }
    System.out.printf(
        Locale.ROOT, "of %d PDFs, %d give three rows, and %d pass as one%n", PDFS, parted, passed);
  }

  private static byte[] pdf(List<Path> scans) throws IOException {
    try (var document = new PDDocument()) {
      for (Path scan : scans) {
        var image = JPEGFactory.createFromByteArray(document, Files.readAllBytes(scan));
        var page = new PDPage(new PDRectangle(image.getWidth() / 4f, image.getHeight() / 4f));
        document.addPage(page);
        try (var content = new PDPageContentStream(document, page)) {
          content.drawImage(image, 0, 0, image.getWidth() / 4f, image.getHeight() / 4f);
        }
      }
      var bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }
}
