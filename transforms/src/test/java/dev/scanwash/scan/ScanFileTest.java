package dev.scanwash.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanFileTest {
  @TempDir Path folder;

  @Test
  void onlyOutputsLabelsUnfinishedFilesAndLitterArePassedOver() throws Exception {
    List<String> listed =
        List.of(
            "a.jpg",
            "bill.march.txt",
            "expenses.csv",
            "invoice.xml",
            "notes.md",
            "order.json",
            "receipt.html",
            "receipt.txt");
    for (String name :
        Stream.concat(
                listed.stream(),
                Stream.of(
                    "a.gt.txt",
                    "a.boxes.tsv",
                    "a.fields.json",
                    "a.words.txt",
                    "a.jpg.txt",
                    "a.jpg.json",
                    "b.xml.error.json",
                    "summary.csv",
                    "summary.xlsx",
                    "report.html",
                    "c.pdf.crdownload",
                    "c.pdf.part",
                    "Thumbs.db",
                    ".DS_Store",
                    "~$a.docx",
                    "a.xmp"))
            .toList()) {
      Files.createFile(folder.resolve(name));
    }
    assertThat(ScanFile.list(List.of(folder))).extracting(ScanFile::id).isEqualTo(listed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\n", "\uFEFF", " \u00A0\n"})
  void anEmptyTrueTextIsNoLabel(String truth) throws Exception {
    Files.writeString(folder.resolve("a.gt.txt"), truth);
    assertThat(new ScanFile("a.jpg", folder.resolve("a.jpg")).truth()).isEmpty();
    assertThat(Scan.of("a", new byte[0]).withTruth(truth).scanInfo().truth()).isNull();
  }
}
