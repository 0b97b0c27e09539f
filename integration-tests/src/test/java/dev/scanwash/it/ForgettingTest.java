package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.catalog.Changes;
import dev.scanwash.catalog.Selection;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.output.Draft;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Pictures;
import dev.scanwash.output.WaitingFiles;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing of a forgotten scan stays in a file. */
class ForgettingTest extends OnEachDatabase {
  private static final String SALE =
      "Zebra Pharmacy|Tel 020 7946 0777|14/03/2026 09:15|Invoice 98761234|" + PAID;
  private static final Metadata METADATA = new Metadata("t", Map.of("badge", "e-4711"));

  private void assertNothingIsLeft(String... texts) throws IOException {
    assertThat(Evidence.mentions(root, texts)).isEmpty();
    TestDatabase.connect(folder.catalog.address())
        .useHandle(
            sql -> {
              for (String table :
                  List.of(
                      "scans",
                      "sale_keys",
                      "outcomes",
                      "receipts",
                      "shops",
                      "shop_terms",
                      "metadata_names",
                      "uploads",
                      "outbox")) {
                assertThat(sql.select("select * from " + table).mapToMap().list())
                    .as(table)
                    .isEmpty();
              }
            });
  }

  @Test
  void aScanThatWasReadTwiceAndCorrectedLeavesNothing() throws Exception {
    Client client = folder.serve();
    byte[] scan = Client.receipt(SALE);
    String sha256 = client.read("ann/1", scan, "meta.badge=e-4711").at("/sha256");
    folder.commit(
        MadeUp.draft(
            ScanInfo.of("ann/1", null, null, null).opened(sha256, 1, CleanerId.of("none")),
            Map.of(0, "Zebra Pharmacy|15/03/2026 10:00|Total 77.00")));
    client.correct("ann/1", "{'merchant': 'Zebra Ltd'}").expect(200);
    client.read("ann/1", Client.receipt("Zebra Pharmacy|Total 1.00"));
    client.put("api/scans/ann/1?wait=300", "Zebra".getBytes(UTF_8)).expect(422);
    folder.summary.save();
    assertThat(Evidence.mentions(root, "Zebra")).anyMatch(file -> file.endsWith("summary.xlsx"));

    client.delete("api/scans/ann/1").expect(204);

    folder.stopServers();
    assertNothingIsLeft("Zebra", "ZEBRA", "98761234", "e-4711", sha256);
    try (Stream<Path> files = Files.walk(folder.out)) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> folder.out.relativize(file).toString())
                  .filter(name -> !name.startsWith(OutputFolder.CATALOG)))
          .as("no picture or original is left to decode")
          .isSubsetOf(OutputFolder.VIEWS);
    }
  }

  /** The commit is held up after its entry, while it writes its files. */
  @Test
  void aScanThatIsForgottenWhileItIsCommittedLeavesNothing() throws Exception {
    Draft draft = MadeUp.draft("ann/1", SALE, METADATA);
    ScanInfo scan = draft.outcome().scanInfo();
    GreyImage page = GreyImage.filled(8, 8, 255);
    WaitingFiles.in(folder.catalog.folder()).put(scan, 1, Pictures.of(page, page));
    Path waiting = folder.out.resolve(OutputFolder.WAITING).toFile().listFiles()[0].toPath();
    byte[] pictures = Files.readAllBytes(waiting);
    Files.delete(waiting);
    new Launch(root, Map.of(), List.of("mkfifo", waiting.toString())).finish(0);
    var commit = new FutureTask<>(() -> folder.commit(draft));
    var forget =
        new FutureTask<>(
            () -> folder.forgetting.forget(new Selection(List.of(), List.of("ann/"), null)));

    new Thread(commit).start();
    try (OutputStream pipe = Files.newOutputStream(waiting)) {
      new Thread(forget).start();
      await()
          .until(
              () ->
                  folder
                      .catalog
                      .read(records -> records.scans().entry("ann/1", scan.sha256()))
                      .isEmpty());
      Files.delete(waiting);
      pipe.write(pictures);
    }

    assertThat(commit.get().reject().code()).isEqualTo("forgotten");
    assertThat(forget.get().names()).containsExactly("ann/1");
    assertNothingIsLeft("Zebra", "e-4711", scan.sha256());
    assertThat(folder.out.resolve("ann")).doesNotExist();
  }

  @Test
  void aForgettingThatWasCutShortIsFinishedByTheNextServerAndSparesANewScan() throws Exception {
    folder.commit(MadeUp.draft("a", SALE, METADATA));
    folder.commit(MadeUp.draft("b", "Zebra Pharmacy|Total 1.00", METADATA));
    folder.catalog.write(
        records ->
            records.decisions().forgetSome(new Selection(List.of("a", "b"), List.of(), null)));
    folder.commit("b", PAID);

    folder.serve(null, 1);

    await()
        .atMost(Launch.PATIENCE)
        .ignoreExceptions()
        .until(() -> Evidence.mentions(root, "Zebra").isEmpty());
    assertThat(folder.out.resolve("b.txt")).content().contains("12.50");
  }

  /** Rows move between the database's pages as those fill, and must leave no copy behind. */
  @Test
  void rowsOfAFullCatalogLeaveNothingInItsFiles() throws Exception {
    var random = new Random(1);
    List<Integer> numbers = IntStream.range(1000, 2500).boxed().collect(Collectors.toList());
    Collections.shuffle(numbers, random);
    MadeUp.enter(
        folder.catalog,
        numbers.stream()
            .map(
                i ->
                    MadeUp.draft(
                            i % 10 + "/" + i,
                            (i % 10 < 3 ? "Zebra" : "Horse")
                                + " Shop"
                                + i
                                + "|Tea 1.00".repeat(random.nextInt(6))
                                + "|Total 1.00",
                            Metadata.NONE)
                        .outcome()
                        .result())
            .toList());

    assertThat(
            folder
                .forgetting
                .forget(new Selection(List.of(), List.of("0/", "1/", "2/"), null))
                .names())
        .hasSize(450);

    assertThat(Evidence.mentions(root, "Zebra", "ZEBRA")).isEmpty();
    assertThat(folder.out.resolve("summary.csv")).content().hasLineCount(1051);
  }

  @Test
  void theFeedDropsAForgottenIdOnceItsMarkHasExpired() throws Exception {
    folder.commit("a", SALE);
    folder.commit("b", PAID);
    folder.forgetting.forget(Selection.of("a", null));
    folder.commit("a", PAID);

    folder.catalog.update(records -> records.changes().dropForgotten(Instant.now().plusSeconds(1)));

    assertThat(folder.catalog.read(records -> records.changes().after(0, null, 10)).changes())
        .containsExactly(new Changes.Change("b", "read"), new Changes.Change("a", "read"));
  }
}
