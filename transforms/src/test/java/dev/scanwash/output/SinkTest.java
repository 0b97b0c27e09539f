package dev.scanwash.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.read.Assembly;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.file.PathUtils;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinkTest {
  private static final String ID = "till/scan001.jpg";

  @TempDir Path out;

  /** A scan whose every file shows its total, sent at a time. */
  private record Sent(String total, long time, long offset) {
    String sha256() {
      return Sha256.of(original());
    }

    ScanInfo info() {
      var origin = new Origin("t", 0, offset, total + "@" + time, time, 0);
      return ScanInfo.of(ID, null, null, origin).opened(sha256(), 1, CleanerId.of("none"));
    }

    Pictures pictures() {
      GreyImage page =
          GreyImage.draw(
              40,
              20,
              (x, y) -> x < total.length() ? total.charAt(x) : (x + total.hashCode()) % 7 * 40);
      return Pictures.of(page, page);
    }

    byte[] original() {
      return pictures().cleaned();
    }

    String aside() {
      return FileNames.replacedStem(ID, sha256());
    }
  }

  private static Result commit(Path out, Sent scan) throws IOException {
    BeamFolder folder = BeamFolder.at(out);
    WaitingFiles.in(folder).put(scan.info(), 1, scan.pictures());
    WaitingFiles.in(folder).putOriginal(scan.info(), scan.original());
    var box = new Box(0, 0, 40, 20);
    var reading = new Reading(List.of(List.of(new Word(scan.total(), 90, box))));
    var page =
        new PageInfo(
            scan.info(),
            1,
            box,
            new Placement(40, 20, 0, 0, Homography.IDENTITY),
            Millis.cleaning(System.nanoTime()),
            null,
            null,
            null);
    Draft draft =
        Assembly.of(
            List.of(new PageReport(page, reading, "test", null, List.of(), List.of(), true)),
            ResultOptions.TEXT_ONLY,
            true);
    return commit(out, draft).result();
  }

  private static Outcome commit(Path out, Draft draft) throws IOException {
    try (Catalog catalog =
        Settings.defaults().withOutput(out.toString()).openCatalog(remark -> {})) {
      return new Sink(new OutputFolder(catalog.folder(), true, true), catalog)
          .commit(draft, "options");
    }
  }

  private void reject(Sent scan) throws IOException {
    var draft =
        new Draft(Outcome.of(scan.info(), new RejectReason("truncated", "Cut.")), List.of());
    commit(out, draft);
  }

  private static Result assertFilesAreOf(Path out, Sent scan, String stem) throws IOException {
    Result result = Json.read(Files.readAllBytes(out.resolve(stem + ".json")), Result.class);
    assertThat(result.sha256()).isEqualTo(scan.sha256());
    assertThat(out.resolve(result.pages().get(0).image()))
        .hasBinaryContent(scan.pictures().cleaned());
    assertThat(out.resolve(stem + ".p1.before.jpg")).hasBinaryContent(scan.pictures().before());
    assertThat(result.original()).isEqualTo(stem + ".original.png");
    assertThat(out.resolve(result.original())).hasBinaryContent(scan.original());
    assertThat(out.resolve(stem + ".txt")).hasContent(scan.total());
    assertThat(out.resolve(stem + ".hocr")).content().contains(scan.total());
    try (PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(out.resolve(stem + ".pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(scan.total());
    }
    return result;
  }

  /** The checksum of each file, apart from those of the catalog. */
  private Map<String, String> files() throws IOException {
    Map<String, String> all = new TreeMap<>();
    BeamFolder folder = BeamFolder.at(out);
    folder.walk(file -> all.put(file.name(), Sha256.of(folder.require(file.name()))));
    all.keySet().removeIf(name -> name.startsWith(".scanwash-catalog/"));
    return all;
  }

  @Test
  void anEarlierScanKeepsItsFilesAndItsReplayChangesNothing() throws IOException {
    var march = new Sent("39.41", 1, 0);
    var april = new Sent("70.50", 2, 1);
    byte[] published = Json.write(commit(out, march));
    commit(out, april);
    assertFilesAreOf(out, april, ID);
    assertThat(assertFilesAreOf(out, march, march.aside()).filing().replacedBy())
        .isEqualTo(april.sha256());

    Map<String, String> before = files();
    assertThat(Json.write(commit(out, march))).isEqualTo(published);
    assertThat(files()).isEqualTo(before).hasSize(14);
  }

  @Test
  void aScanThatComesBackTakesItsNameAgainAndIsKeptOnce() throws IOException {
    var other = new Sent("70.50", 2, 1);
    commit(out, new Sent("39.41", 1, 0));
    commit(out, other);
    var again = new Sent("39.41", 3, 2);
    commit(out, again);
    Map<String, String> before = files();
    commit(out, new Sent("39.41", 1, 0));
    assertFilesAreOf(out, again, ID);
    assertFilesAreOf(out, other, other.aside());
    assertThat(files()).isEqualTo(before).hasSize(14);
  }

  @Test
  void aRejectLeavesTheResultAndGoesWhenALaterScanIsRead() throws IOException {
    var good = new Sent("39.41", 1, 0);
    var cut = new Sent("39.", 2, 1);
    commit(out, good);
    reject(cut);
    commit(out, good);
    assertFilesAreOf(out, good, ID);
    assertThat(out.resolve(ID + ".error.json")).content().contains("truncated");

    commit(out, new Sent("39.41", 3, 2));
    reject(cut);
    assertThat(out.resolve(ID + ".error.json")).doesNotExist();
  }

  /** All have one time, as records that are sent back to back do. */
  @Property(tries = 8, seed = "1")
  void scansOfOneIdNeverMixInWhateverOrderTheyAreCommitted(@ForAll long seed) throws Exception {
    List<Sent> scans =
        IntStream.range(0, 4).mapToObj(i -> new Sent("1" + i + ".50", 7, i)).toList();
    Path folder = Files.createTempDirectory("sink");
    List<Callable<Result>> commits = new ArrayList<>();
    scans.forEach(scan -> commits.add(() -> commit(folder, scan)));
    Collections.shuffle(commits, new Random(seed));
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      for (Future<Result> done : threads.invokeAll(commits)) {
        done.get();
      }
      for (Sent scan : scans) {
        assertFilesAreOf(folder, scan, scan.offset() == 3 ? ID : scan.aside());
      }
    } finally {
      threads.shutdown();
      PathUtils.deleteDirectory(folder);
    }
  }
}
