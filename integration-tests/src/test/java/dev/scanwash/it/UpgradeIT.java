package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.scanwash.cli.InProcess;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.corpus.Reservoir;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.EmbeddedKafka;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what each release stored. */
class UpgradeIT {
  static final String MODEL = "7e9e8821a5e7";
  static final Path FIXTURE = fixture(1);

  private static Path fixture(int release) {
    return Path.of("src/test/resources/release-" + release).toAbsolutePath();
  }

  private static void unpack(int release, String model, Path folder) throws Exception {
    remove(folder);
    Files.createDirectories(folder);
    Path archive = fixture(release).resolve("folders.tar.gz");
    new Launch(folder, Map.of(), List.of("tar", "-xzf", archive.toString())).finish(0);
    Files.copy(
        fixture(release).resolve(model + ".bundle"),
        folder.resolve("state/models/" + model + ".bundle"));
  }

  private static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** Commit 600bdcc shipped this bundle, of format 2 and without a line finder. */
  @Test
  void aPromotedBundleWithoutAFinderStillReadsAndItsUserLearnsHowToTakeTheNewOne(
      @TempDir Path folder) throws Exception {
    SyntheticReceipt receipt = SyntheticReceipt.clean(1, 4);
    BeamFolder.at(folder).write("in/a.png", Codecs.png(receipt.image()));
    Files.copy(fixture(3).resolve("96648e45e263.bundle"), folder.resolve("old.bundle"));
    InProcess.run(folder, 0, "models promote ./old.bundle");

    assertThat(InProcess.run(folder, 0, "clean ./in --out ./old"))
        .contains("scanwash models promote shipped");
    Result old = Evidence.awaitResult(folder.resolve("old"), "a.png");
    assertThat(old.model()).isEqualTo("96648e45e263");
    assertThat(Tally.of(receipt.text(), old.text()).cer()).isLessThan(1);

    InProcess.run(folder, 0, "models promote shipped");
    assertThat(InProcess.run(folder, 0, "clean ./in --out ./new")).doesNotContain("models promote");
    assertThat(Evidence.awaitResult(folder.resolve("new"), "a.png").model())
        .isEqualTo(Bundle.shipped().id());
  }

  /**
   * Commit 0392b9a. Its stream read the samples in the fixture's inbox, with one fault injected so
   * that the savepoint has work under way: it dropped all but two tiles of half-stitched.jpg, and
   * the second page of half-read.pdf. Their timers had all but run out when it stopped.
   */
  @Nested
  class Release1 {
    /** A savepoint and a ledger belong to the paths that they were made under. */
    private static final Path FOLDER = Path.of("/tmp/scanwash-v1");

    @BeforeEach
    void setUp() throws Exception {
      unpack(1, MODEL, FOLDER);
    }

    @AfterEach
    void tearDown() throws IOException {
      remove(FOLDER);
    }

    @Test
    void theStreamResumesItsSavepointModelLedgerAndResults() throws Exception {
      Files.copy(FOLDER.resolve("in/receipt-5.jpg"), FOLDER.resolve("in/again.jpg"));
      assertThat(
              InProcess.run(
                  FOLDER,
                  1,
                  "stream --inbox ./in --out ./out --state ./state --kafka-port 0 --until-idle --metrics-window 100"))
          .contains("Only 2 of the", "Only 1 of 2 pages were read", "1 read, 2 rejected");
      Result again = Evidence.awaitResult(FOLDER.resolve("out"), "again.jpg");
      Result stored = Evidence.awaitResult(FOLDER.resolve("out"), "receipt-5.jpg");
      assertThat(again.model()).isEqualTo(MODEL);
      // The releases straighten a page differently, so their errors need not be the same ones.
      String truth = Files.readString(Path.of("../samples/receipt-5.gt.txt"));
      assertThat(Tally.of(truth, again.text()).edits())
          .isLessThanOrEqualTo(Tally.of(truth, stored.text()).edits());
      assertThat(FOLDER.resolve("out/summary.csv"))
          .content(UTF_8)
          .contains("receipt-1.jpg", "broken.jpg");
      assertThat(InProcess.run(FOLDER, 0, "models list --state ./state"))
          .containsPattern("\\* +" + MODEL + " .* unrecorded");
    }

    @Test
    void theCorpusOpensWhole() throws IOException {
      Corpus corpus = Corpus.in(BeamFolder.at(FOLDER.resolve("state/corpus")), 1 << 30, 30);
      assertThat(corpus.training().entries()).hasSize(4);
      for (Reservoir.Entry entry : corpus.training().entries()) {
        assertThat(Codecs.decode(corpus.training().folder().require(entry.name())).width())
            .isGreaterThan(100);
      }
      LabelledScan labelled =
          LabelledScan.decode(
              corpus.validation().folder().require(corpus.validation().entries().get(0).name()));
      assertThat(labelled.truth())
          .isEqualTo(Files.readString(FOLDER.resolve("in/receipt-1.gt.txt")));
      assertThat(labelled.pages()).hasSize(1);
    }
  }

  /**
   * Commit 882457f. Its stream read the fixture's inbox with two tasks on one partition, so the
   * savepoint has a task that finished. A fault was injected so that it also has work under way:
   * the first tile of half-stitched.png, and the report on the first page of half-read.pdf. Both
   * were read behind the source's back, so its offset is still before their records. The promoted
   * bundle is a copy of the one that this release shipped.
   */
  @Nested
  class Release2 {
    private static final String PROMOTED = "380d00fb5f42";
    private static final Path FOLDER = Path.of("/tmp/scanwash-v2");
    private static final Path OUT = FOLDER.resolve("out");

    /** The fault added this to the decoding time of what is in state, and so marks it. */
    private static final long MARK_MILLIS = 1_000_000_000;

    @BeforeEach
    void setUp() throws Exception {
      unpack(2, PROMOTED, FOLDER);
    }

    @AfterEach
    void tearDown() throws IOException {
      remove(FOLDER);
    }

    @Test
    void thePagesUnderWayGetTheirResultsThoughTheTopicHasGrown() throws Exception {
      try (var broker = EmbeddedKafka.start(FOLDER.resolve("state/kafka"), 0)) {
        Brokers brokers = Brokers.at(broker.address(), null);
        try (Admin admin = Admin.create(brokers.configure(Map.of()))) {
          admin.createPartitions(Map.of("scanwash.scans", NewPartitions.increaseTo(2))).all().get();
        }
        try (var producer = brokers.producer(1 << 20)) {
          byte[] scan = Files.readAllBytes(FOLDER.resolve("in/coffee.png"));
          producer.send(
              new ProducerRecord<>("scanwash.scans", 1, "again.png".getBytes(UTF_8), scan));
        }
        assertThat(
                InProcess.run(
                    FOLDER,
                    0,
                    "stream --inbox ./in --out ./out --state ./state --until-idle --metrics-window 100 --kafka "
                        + brokers))
            .contains("3 read, 0 rejected")
            .doesNotContain("restarts");
        assertThat(Evidence.topic(brokers, "scanwash.scans").values())
            .as("the ledger keeps each file from being sent again")
            .allMatch(sendings -> sendings.size() == 1);
      }
      Result stitched = Evidence.awaitResult(OUT, "half-stitched.png");
      assertThat(stitched.text())
          .isEqualTo("This row is wide enough to need two tiles\nTotal 39.41\n");
      Result read = Evidence.awaitResult(OUT, "half-read.pdf");
      assertThat(read.text()).isEqualTo("First page\nBread 3.00\n\fSecond page\nTotal 70.50\n");
      for (Result result : List.of(stitched, read)) {
        assertThat(result.millis().decode()).isBetween(MARK_MILLIS, 2 * MARK_MILLIS - 1);
        assertThat(result.pages())
            .allSatisfy(page -> assertThat(OUT.resolve(page.image())).isNotEmptyFile());
      }
      Result again = Evidence.awaitResult(OUT, "again.png");
      Result stored = Evidence.awaitResult(OUT, "coffee.png");
      assertThat(again.model()).isEqualTo(PROMOTED);
      assertThat(again.text()).isEqualTo(stored.text());
      assertThat(stored.fields().total().value()).isEqualTo("12.50");
      assertThat(OUT.resolve("summary.csv"))
          .content(UTF_8)
          .containsPattern("bakery.png.*4\\.20")
          .containsPattern("half-read.pdf.*70\\.50")
          .contains("broken.jpg");
    }

    @Test
    void thePromotedBundleHasItsReaderAndTheCorpusItsReadings() throws IOException {
      var models = new ModelStore(BeamFolder.at(FOLDER.resolve("state/models")));
      assertThat(models.promoted()).contains(PROMOTED);
      assertThat(models.live().id()).isEqualTo(PROMOTED);
      assertThat(models.live().reader()).isPresent();

      Corpus corpus = Corpus.in(BeamFolder.at(FOLDER.resolve("state/corpus")), 1 << 30, 30);
      List<String> readings = new ArrayList<>();
      for (Reservoir.Entry entry : corpus.training().entries()) {
        assertThat(Codecs.decode(corpus.training().folder().require(entry.name())).width())
            .isGreaterThan(100);
        readings.add(
            corpus.reading(entry.fingerprint(), "eng", () -> fail("The reading is lost")).text());
      }
      assertThat(readings).hasSize(3).contains("STATION CAFE\n2026-03-15\nTotal 12.50\n");
      assertThat(corpus.validation().entries()).hasSize(1);
    }
  }
}
