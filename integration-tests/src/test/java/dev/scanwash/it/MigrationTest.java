package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.catalog.CatalogException;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the output folder of commit 600bdcc. Its server read the fixture's scans, took two
 * corrections, and was killed with an upload waiting. The prefix gone/ was forgotten.
 */
@ParameterizedClass
@MethodSource(TestDatabase.AVAILABLE)
class MigrationTest {
  @Parameter TestDatabase database;
  @TempDir Path root;
  private Path out;
  private CatalogAddress address;
  private List<String> oldRows;

  @BeforeEach
  void unpack() throws Exception {
    new Launch(
            root,
            Map.of(),
            List.of(
                "tar",
                "-xzf",
                Path.of("src/test/resources/release-3/folders.tar.gz").toAbsolutePath().toString()))
        .finish(0);
    out = root.resolve("out");
    address = database.create(out);
    oldRows = Files.readAllLines(out.resolve("summary.csv"));
    BeamFolder.at(out)
        .walk(file -> Files.setLastModifiedTime(out.resolve(file.name()), FileTime.fromMillis(0)));
  }

  private void assertHasTheOldRows(Client client) throws Exception {
    assertThat(client.table("summary.csv").lines().toList())
        .zipSatisfy(oldRows, (row, old) -> assertThat(row).startsWith(old));
  }

  private void empty(String name) throws IOException {
    Files.write(out.resolve(name), new byte[0]);
  }

  @Test
  void itOpensWholeAndItsOlderStoresGo() throws Exception {
    Files.setLastModifiedTime(
        Files.writeString(
            Files.createDirectories(out.resolve(".scanwash-outbox")).resolve("1-x"), "t/first.png"),
        FileTime.fromMillis(0));
    try (var folder = new TestFolder(root, address)) {
      assertHasTheOldRows(folder.serve(null, 1));
      assertThat(out.toFile().list())
          .doesNotContain(
              ".scanwash-index",
              ".scanwash-shops",
              ".scanwash-duplicates",
              ".scanwash-forgotten",
              ".scanwash-outbox");
      assertThat(
              folder.catalog.<List<Outbox.Task>>read(
                  records -> records.outbox().waiting("t/first.png")))
          .extracting(Outbox.Task::kind)
          .contains(Outbox.Kind.PUBLISH_CORRECTED);
      assertThat(
              Stream.of(0L, Long.MAX_VALUE)
                  .map(
                      sent ->
                          Uncheck.get(
                              () ->
                                  folder.catalog.read(
                                      records ->
                                          records.forgotten().has("gone/2.png", null, sent)))))
          .containsExactly(true, false);

      Client client = folder.serve();
      Client.Answer again =
          client.read("t/again.png", Files.readAllBytes(root.resolve("in/b.png")), "tenant=t");
      assertThat(List.of(again.at("/duplicateOf"), again.at("/fields/merchant/value")))
          .containsExactly("t/second.png", "Quay Ltd");
      assertThat(client.scan("waiting.png").expect(200).at("/metadata/trip")).isEqualTo("8");
      client.delete("api/scans/t/first.png").expect(204);
      assertThat(client.scan("t/copy.png").text()).doesNotContain("duplicateOf", "Quay Ltd");
      assertThat(folder.remarks).isEmpty();
    }
  }

  @Test
  void whatAPowerCutHasEmptiedComesBackFromTheIndex() throws Exception {
    empty("t/first.png.corrections.jsonl");
    empty("t/second.png.json");
    empty(".scanwash-uploads/" + BeamFolder.at(out.resolve(".scanwash-uploads")).list().get(0));
    try (var folder = new TestFolder(root, address)) {
      assertHasTheOldRows(folder.serve(null, 1));
      assertThat(folder.remarks).hasSize(3).allMatch(remark -> remark.contains("damaged"));
      Client client = folder.serve();
      await().atMost(Launch.PATIENCE).until(() -> client.ids("q=eggs").size() == 1);
      assertThat(client.ids("q=eggs").get(0)).startsWith("recovered/");
      await()
          .untilAsserted(
              () ->
                  assertThat(out.resolve("t/first.png.corrections.jsonl"))
                      .content()
                      .contains("11.00"));
    }
  }

  @Test
  void whatNothingCanBringBackIsShownAndCanBeForgotten() throws Exception {
    PathUtils.deleteDirectory(out.resolve(".scanwash-index"));
    empty("t/first.png.corrections.jsonl");
    empty("reused.png.json");
    try (var folder = new TestFolder(root, address)) {
      Client client = folder.serve(null, 1);
      assertThat(client.scan("t/first.png").at("/reasons/0")).contains("corrections were lost");
      client.scan("reused.png").expect(422);
      client.delete("api/scans/reused.png").expect(204);
      assertThat(Evidence.mentions(root, "Dock Stores", "reused.png.p1")).isEmpty();
    }
  }

  /** A table that is gone for a while makes the import fail at each of its stages in turn. */
  @Test
  void anImportThatIsCutShortLosesNothing() throws Exception {
    Catalog.open(address, BeamFolder.at(out), catalog -> {}).close();
    for (String table : List.of("forgotten", "receipts", "uploads")) {
      TestDatabase.connect(address)
          .useHandle(sql -> sql.execute("alter table " + table + " rename to away"));
      assertThatThrownBy(() -> new TestFolder(root, address)).isInstanceOf(CatalogException.class);
      TestDatabase.connect(address)
          .useHandle(sql -> sql.execute("alter table away rename to " + table));
    }
    try (var folder = new TestFolder(root, address)) {
      Client client = folder.serve(null, 1);
      assertHasTheOldRows(client);
      client.scan("waiting.png").expect(202);
      assertThat(client.get("api/changes").json().findValuesAsText("change"))
          .filteredOn("read"::equals)
          .hasSize(5);
    }
  }

  @Test
  void aFolderThatAnOlderReleaseIsWritingIsRefused() throws Exception {
    Path segment = Files.writeString(out.resolve(".scanwash-index/v1/9-x.ndjson"), "");
    ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    try {
      writer.scheduleWithFixedDelay(
          () -> Uncheck.get(() -> Files.writeString(segment, "\n", StandardOpenOption.APPEND)),
          0,
          100,
          TimeUnit.MILLISECONDS);
      assertThatThrownBy(() -> new TestFolder(root, address)).hasMessageContaining("still writing");
    } finally {
      writer.shutdownNow();
    }
    assertThat(out.resolve(".scanwash-shops")).isNotEmptyDirectory();
  }
}
