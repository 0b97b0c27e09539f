package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.catalog.Selection;
import dev.scanwash.cli.InProcess;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Which catalog a folder has, and how a lost one comes back. */
class CatalogCommandsTest {
  private static final String URL = "jdbc:postgresql://127.0.0.1:1/none?user=scanwash";

  @TempDir Path root;

  private String run(int status, String arguments) {
    return InProcess.run(root, status, arguments);
  }

  private void fill(TestFolder folder, String id, String total) throws Exception {
    folder.commit(id, "Shop " + id + "|Total 1.00");
    folder.serve(null, 1).correct(id, "{'total': '" + total + "'}").expect(200);
  }

  private void loseTheCatalog() throws IOException {
    Files.delete(root.resolve("out/.scanwash-catalog/catalog.db"));
    Files.delete(root.resolve("out/summary.csv"));
  }

  @Test
  void aLostCatalogIsSaidAndComesBackFromTheFiles() throws Exception {
    try (var folder = new TestFolder(root, TestDatabase.SQLITE)) {
      fill(folder, "a", "40.00");
    }
    loseTheCatalog();

    assertThat(run(3, "serve --out ./out --port 0")).contains("is lost", "catalog import");
    assertThat(run(0, "catalog import --out ./out")).contains("1 results");
    assertThat(root.resolve("out/summary.csv")).content().contains(",40.00,");
  }

  @Test
  void aBackupAndTheFilesBringBackAllThatHasHappenedSince() throws Exception {
    try (var folder = new TestFolder(root, TestDatabase.SQLITE)) {
      fill(folder, "a", "40.00");
      fill(folder, "b", "50.00");
      run(1, "forget early --out ./out --state ./");
      run(0, "catalog backup ./backup.db --out ./out");
      fill(folder, "a", "41.00");
      fill(folder, "c", "60.00");
      folder.forgetting.forget(Selection.of("b", null));
    }
    loseTheCatalog();

    Files.copy(root.resolve("backup.db"), root.resolve("out/.scanwash-catalog/catalog.db"));
    assertThat(run(0, "catalog import --out ./out")).contains("1 rows without files");

    assertThat(root.resolve("out/summary.csv"))
        .content()
        .contains(",41.00,", ",60.00,")
        .hasLineCount(3);
    try (var folder = new TestFolder(root, TestDatabase.SQLITE)) {
      assertThat(folder.catalog.<Boolean>read(records -> records.forgotten().has("early", null, 0)))
          .isTrue();
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "SCANWASH_POSTGRES", matches = ".+")
  void aFolderChangesOverToPostgresqlWhoseDumpIsItsBackup() throws Exception {
    try (var folder = new TestFolder(root, TestDatabase.SQLITE)) {
      fill(folder, "a", "40.00");
    }
    CatalogAddress address = TestDatabase.POSTGRESQL.create(root);
    run(0, "catalog import --out ./out --catalog " + address);
    assertThat(run(3, "catalog import --out ./out")).contains(address.location());
    String server = "--dbname=" + StringUtils.substringBetween(address.location(), "jdbc:", "&");
    String schema = StringUtils.substringAfterLast(address.location(), "=");

    new Launch(
            root,
            Map.of(),
            List.of("pg_dump", server, "--schema=" + schema, "--format=custom", "--file=dump"))
        .finish(0);
    TestDatabase.connect(address)
        .useHandle(sql -> sql.execute("drop schema " + schema + " cascade"));
    new Launch(root, Map.of(), List.of("pg_restore", server, "dump")).finish(0);

    try (var folder = new TestFolder(root, address)) {
      assertThat(folder.serve(null, 1).ids("q=40.00")).containsExactly("a");
    }
    assertThat(run(0, "doctor --out ./out --catalog " + address)).contains("has 1 scans");
    assertThat(Evidence.mentions(root, System.getenv("PGPASSWORD"))).isEmpty();
  }

  @Test
  void aCatalogServesOneFolderWhichMayMove() throws Exception {
    new TestFolder(root, CatalogAddress.at(root.resolve("one.db"))).close();
    new TestFolder(root.resolve("second"), TestDatabase.SQLITE).close();

    assertThat(run(3, "serve --out ./out")).contains("has the catalog", "one.db");
    assertThat(run(3, "serve --out ./other --catalog ./one.db")).contains("is in use");
    Files.move(root.resolve("second"), root.resolve("third"));
    new TestFolder(root.resolve("third"), TestDatabase.SQLITE).close();
  }

  @Test
  void aSecondMachineAndALaterReleasesCatalogAreRefused() throws Exception {
    CatalogAddress address = TestDatabase.SQLITE.create(root.resolve("out"));
    new TestFolder(root, address).close();
    String note = "{\"host\": \"elsewhere\", \"boot\": \"1\", \"time\": %d}";

    Files.writeString(Path.of(address + "-machine"), note.formatted(Long.MAX_VALUE / 2));
    assertThat(run(3, "serve --out ./out")).contains("The machine elsewhere is using");

    Files.writeString(Path.of(address + "-machine"), note.formatted(0));
    TestDatabase.connect(address)
        .useHandle(sql -> sql.execute("update catalog set format = format + 1"));
    assertThat(run(3, "serve --out ./out")).contains("later release");
  }

  @Test
  void aClusterNeedsPostgresqlAndItsUrlHoldsNoPassword() {
    assertThat(run(2, "stream --out ./out --flink 127.0.0.1:1")).contains("needs PostgreSQL");
    assertThat(run(2, "serve --out ./out --catalog " + URL + "&password=made-up"))
        .contains("PGPASSWORD")
        .doesNotContain("made-up");
    assertThat(root.resolve("out")).doesNotExist();
  }
}
