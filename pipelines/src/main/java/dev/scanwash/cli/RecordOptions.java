package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.report.FolderViews;
import dev.scanwash.report.OutcomeSummary;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that changes an output folder's records. */
final class RecordOptions {
  @Mixin CatalogOption catalog;

  @Option(
      names = "--no-tables",
      description =
          "Do not write the tables and the report, which takes long in a very full folder. Forgetting then deletes them.")
  boolean noTables;

  OutcomeSummary summary(Catalog opened) throws IOException {
    return new OutcomeSummary(new FolderViews(opened, !noTables), System.out);
  }
}
