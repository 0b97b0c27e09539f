package dev.scanwash.it.fields;

import dev.scanwash.fields.Money;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.Settings;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Scan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** What the fields of one page cost in a bill of 100 pages, against a bill of one. */
public final class LongBillBenchmark {
  private static final int ROUNDS = 15;
  private static final int PAGES = 100;
  private static final int ROWS = 40;

  private LongBillBenchmark() {}

  public static void main(String[] args) throws Exception {
    double[] ratios = new double[ROUNDS];
    List<PageReport> one = pages(1);
    List<PageReport> hundred = pages(PAGES);
    for (int round = 0; round < ROUNDS; round++) {
      ratios[round] = nanos(hundred, 1) / nanos(one, PAGES);
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "a page of 100 costs %.2f times a lone one, which takes %.1f ms%n",
        ratios[ROUNDS / 2],
        nanos(one, PAGES) / PAGES / 1e6);
    System.exit(0);
  }

  private static double nanos(List<PageReport> pages, int times) throws Exception {
    try (var steps = new Steps(Settings.defaults())) {
      long start = System.nanoTime();
      for (int i = 0; i < times; i++) {
        steps.assemble(pages);
      }
      return System.nanoTime() - start;
    }
  }

  /** A guest's account, as a digital PDF. Each page has its heading, and each night its taxes. */
  private static List<PageReport> pages(int count) throws IOException {
    var random = new SplittableRandom(count);
    var file = new ByteArrayOutputStream();
    try (var document = new PDDocument()) {
      Money total = Money.ZERO;
      for (int number = 1; number <= count; number++) {
        List<String> rows =
            new ArrayList<>(
                List.of(
                    "Elmwood Inn",
                    "288 Chapel Road, Albany, NY 12207",
                    "Invoice number 48213",
                    "Page " + number + " of " + count));
        for (int night = 0; night < ROWS / 2; night++) {
          Money room = new Money(1000L * random.nextInt(80, 300));
          String day = LocalDate.of(2020, 1, 1).plusDays(number * ROWS / 2 + night) + "        ";
          rows.addAll(
              List.of(
                  day + "Room charge        $" + room.format(2),
                  day + "State tax 6%        $" + room.times(0.06).format(2)));
          total = total.plus(room.times(1.06));
        }
        rows.add(number == count ? "Total        $" + total.format(2) : "Continued");
        print(rows, document);
      }
      document.save(file);
    }
    List<PageReport> reports = new ArrayList<>();
    try (var steps = new Steps(Settings.defaults())) {
      steps.decode(
          Scan.of("bill.pdf", file.toByteArray()),
          page -> reports.add(steps.read(steps.clean(steps.prepare(page)))),
          reports::add);
    }
    return reports;
  }

  private static void print(List<String> rows, PDDocument document) throws IOException {
    var page = new PDPage();
    document.addPage(page);
    try (var content = new PDPageContentStream(document, page)) {
      content.beginText();
      content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 10);
      content.setLeading(15);
      content.newLineAtOffset(50, 750);
      for (String row : rows) {
        content.showText(row);
        content.newLine();
      }
      content.endText();
    }
  }
}
