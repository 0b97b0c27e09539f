package dev.scanwash.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.model.core.Json;
import dev.scanwash.output.Draft;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Sink;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.score.WindowMetrics;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutcomeSummaryTest {
  private static final PrintStream QUIET =
      new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);

  @TempDir Path out;
  private Catalog catalog;

  @AfterEach
  void close() {
    catalog.close();
  }

  private static Outcome reject(String id) {
    return Outcome.of(ScanInfo.of(id, null, null, null), new RejectReason("empty", "</script><b>"));
  }

  private void commit(String... ids) throws IOException {
    var sink = new Sink(new OutputFolder(BeamFolder.at(out), false, false), catalog);
    for (String id : ids) {
      sink.commit(new Draft(reject(id), List.of()), "");
    }
  }

  private List<String> ids(OutcomeSummary summary) throws IOException {
    summary.save();
    return Files.readAllLines(out.resolve("summary.csv")).stream()
        .skip(1)
        .map(row -> row.split("\"")[1])
        .toList();
  }

  @Test
  void saysOnceThatAModelDriftsAndOnceThatTheDriftHasEnded() throws IOException {
    var printed = new ByteArrayOutputStream();
    var summary = open(new PrintStream(printed, true, UTF_8));
    String steady = "{\"model\": \"m\"}";
    String drifting = "{\"model\": \"m\", \"drift\": [\"It fell.\"]}";

    for (String window : List.of(steady, drifting, drifting, steady, steady)) {
      summary.add(Json.read(window.getBytes(UTF_8), WindowMetrics.class));
    }

    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "drift with model m: It fell. Look at the scans, and run scanwash retrain.",
            "drift with model m has ended: it has recovered, or the fall has lasted so long that it is now usual.");
  }

  private OutcomeSummary open() throws IOException {
    return open(QUIET);
  }

  private OutcomeSummary open(PrintStream terminal) throws IOException {
    catalog = Settings.defaults().withOutput(out.toString()).openCatalog(remark -> {});
    return new OutcomeSummary(new FolderViews(catalog, true), terminal);
  }

  @Test
  void aFolderWithoutACatalogIsTabledWholeAndReportedByItsLatestScans() throws IOException {
    for (int i = 0; i < 20_050; i++) {
      String id = (i < 50 ? "old-" : "new-") + i;
      Path file = Files.write(out.resolve(id + ".error.json"), Json.write(reject(id).reject()));
      Files.setLastModifiedTime(file, FileTime.fromMillis(1000L * i));
    }
    assertThat(ids(open())).hasSize(20_050);
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("20050 rejected", "new-50")
        .doesNotContain("old-");
  }

  @Test
  void aScanHasOneRowAndItsTextIsNeverMarkup() throws IOException {
    OutcomeSummary summary = open();
    commit("a", "a");
    assertThat(ids(summary)).containsExactly("a");
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("0 read, 1 rejected")
        .doesNotContain("</script><b>");
    commit("b");
    assertThat(ids(summary)).containsExactly("a", "b");
  }

  @Test
  void tablesAreWrittenOnlyWhenTheyAreStaleOrGone() throws IOException {
    OutcomeSummary summary = open();
    commit("a");
    summary.save();
    Files.writeString(out.resolve("items.csv"), "untouched");
    summary.save();
    assertThat(out.resolve("items.csv")).hasContent("untouched");

    Files.delete(out.resolve("summary.csv"));
    assertThat(ids(new OutcomeSummary(summary.views(), QUIET))).containsExactly("a");
  }

  @Test
  void aReceiptsFieldsReachTheSpreadsheetsAsNumbersAndText() throws IOException {
    OutcomeSummary summary = open();
    SyntheticReceipt refund =
        SyntheticReceipt.of(
            "Harbour Grocer", "14/03/2026", "Coffee -3.50", "Bread -2.25", "Total -5.75");
    try (var reader = new ScanReader(Settings.defaults().withOutput(out.toString()))) {
      summary.add(reader.read(Scan.of("=a", Codecs.png(refund.image()))));
    }
    summary.save();

    assertThat(Files.readAllLines(out.resolve("summary.csv")).get(1))
        .startsWith("\"'=a\",\"read\"")
        .contains("1,\"Harbour Grocer\",\"2026-03-14\"")
        .contains(",-5.75,\"false\",\"\",");
    assertThat(Files.readAllLines(out.resolve("items.csv")))
        .endsWith("\"'=a\",1,\"Coffee\",\"\",-3.50", "\"'=a\",1,\"Bread\",\"\",-2.25");
    try (var workbook = new ZipFile(out.resolve("summary.xlsx").toFile())) {
      // A workbook counts days from the end of 1899.
      assertThat(workbook.getInputStream(workbook.getEntry("xl/worksheets/sheet1.xml")))
          .asString(UTF_8)
          .containsPattern("<v>46095(\\.0)?</v>")
          .contains("<v>-5.75</v>");
      assertThat(workbook.getInputStream(workbook.getEntry("xl/worksheets/sheet2.xml")))
          .asString(UTF_8)
          .contains("<v>-2.25</v>");
    }
  }
}
