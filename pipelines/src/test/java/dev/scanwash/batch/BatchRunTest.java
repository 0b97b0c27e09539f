package dev.scanwash.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.read.Settings;
import dev.scanwash.report.FolderViews;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchRunTest {
  @TempDir Path folder;

  private Settings settings() {
    return Settings.defaults().withCleaner("none").withOutput(folder.resolve("out").toString());
  }

  private void write(String name, String total) throws IOException {
    BeamFolder.at(folder)
        .write(name, Codecs.png(SyntheticReceipt.of("Tea " + total, "Total " + total).image()));
  }

  private String clean(String input, Settings settings, boolean force) throws Exception {
    var printed = new ByteArrayOutputStream();
    try (Catalog catalog = settings.openCatalog(remark -> {})) {
      var summary =
          new OutcomeSummary(new FolderViews(catalog, true), new PrintStream(printed, true, UTF_8));
      new BatchRun(settings, new ThreadPool(1), summary, force)
          .read(ScanFile.list(List.of(folder.resolve(input))));
    }
    return printed.toString(UTF_8);
  }

  private String clean(String input) throws Exception {
    return clean(input, settings(), false);
  }

  @Test
  void aReusedNameKeepsBothReceiptsAndSaysSo() throws Exception {
    write("march/scan001.png", "39.41");
    write("april/scan001.png", "70.50");
    String march = Sha256.of(Files.readAllBytes(folder.resolve("march/scan001.png")));
    String april = Sha256.of(Files.readAllBytes(folder.resolve("april/scan001.png")));
    String aside = "replaced/" + march.substring(0, 12) + "/scan001.png";
    clean("march");
    assertThat(clean("april")).contains("is kept as " + folder.resolve("out/" + aside + ".json"));
    assertThat(clean("march")).contains("0 read", "1 skipped").doesNotContain("is kept as");

    List<String> rows = Files.readAllLines(folder.resolve("out/summary.csv"));
    String laterColumns = ",\"\",\"\",\"\",\"merchant, date\",\"\",\"\",\"\",\"receipt\",\"\",\"\"";
    assertThat(rows).hasSize(3);
    assertThat(rows.get(1))
        .startsWith("\"" + aside)
        .contains(",39.41,")
        .endsWith(march + "\",\"" + april + "\"" + laterColumns);
    assertThat(rows.get(2))
        .startsWith("\"scan001.png")
        .contains(",70.50,")
        .endsWith(april + "\",\"\"" + laterColumns);
    assertThat(Files.readAllLines(folder.resolve("out/items.csv")))
        .endsWith("\"" + aside + "\",1,\"Tea\",\"\",39.41", "\"scan001.png\",1,\"Tea\",\"\",70.50");

    write("march/scan001.png", "39.41");
    assertThat(clean("march")).contains("1 read");
    assertThat(folder.resolve("out/scan001.png.txt")).content().contains("39.41");
  }

  @Test
  void aScanIsSkippedOnlyWhileNothingAboutItChanges() throws Exception {
    write("in/a.png", "1.50");
    Files.writeString(folder.resolve("in/broken.png"), "broken");
    assertThat(clean("in")).contains("1 read, 1 rejected").doesNotContain("skipped");
    assertThat(clean("in")).contains("0 read, 1 rejected", "1 skipped");
    assertThat(clean("in", settings(), true)).contains("1 read");
    assertThat(clean("in", settings().withLocale(Locale.GERMANY), false)).contains("1 read");
    assertThat(clean("in")).contains("1 read");
    assertThat(clean("in", settings().withCleaner("otsu"), false)).contains("1 read");
    assertThat(clean("in")).contains("1 read");
    Files.writeString(folder.resolve("in/a.gt.txt"), "Tea");
    assertThat(clean("in")).contains("1 read");
    Files.delete(folder.resolve("out/a.png.json"));
    assertThat(clean("in")).contains("1 read");
    Files.write(folder.resolve("out/a.png.json"), new byte[0]);
    assertThat(clean("in")).contains("1 read");
    write("in/a.png", "2.50");
    assertThat(clean("in")).contains("1 read");
  }
}
