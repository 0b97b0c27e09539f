package dev.scanwash.it;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that get an empty folder with its catalog, once on each database. */
@ParameterizedClass
@MethodSource(TestDatabase.AVAILABLE)
abstract class OnEachDatabase {
  static final String PAID = "Bread 2.50|Cake 10.00|Total 12.50|Cash 20.00|Change 7.50";

  @Parameter TestDatabase database;
  @TempDir Path root;
  TestFolder folder;

  @BeforeEach
  void openFolder() throws IOException {
    folder = new TestFolder(root, database);
  }

  @AfterEach
  void closeFolder() throws Exception {
    folder.close();
  }
}
