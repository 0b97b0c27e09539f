package dev.scanwash.cli;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.migration.FolderCatalog;
import dev.scanwash.report.Terminal;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash catalog}. */
@Command(
    name = "catalog",
    description = "Look after the database of an output folder.",
    subcommands = {CatalogCommand.Import.class, CatalogCommand.Backup.class})
final class CatalogCommand {
  /** The folder whose catalog a command is about. */
  static final class Target {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        description = "Where the results are: a path, or s3://BUCKET/FOLDER. Default: out.")
    BeamFolder out = BeamFolder.at("out");

    @Mixin StateOptions state;

    void check() {
      ArgumentChecks.requireFolder(out);
      state.log("catalog");
    }
  }

  /** {@code scanwash catalog import}. */
  @Command(
      name = "import",
      description =
          "Make the catalog agree with the folder's files. It brings back a lost catalog, and with --catalog changes over to another.")
  static final class Import implements Callable<Integer> {
    @Mixin Target target;
    @Mixin RecordOptions records;

    @Override
    public Integer call() throws IOException {
      target.check();
      CatalogOption named = records.catalog;
      System.out.println(
          Terminal.safe(
              FolderCatalog.importInto(
                  target.out,
                  named.address(target.out, target.state),
                  named.location != null,
                  Main::remark)));
      try (Catalog catalog = named.open(target.out, target.state)) {
        records.summary(catalog).save();
      }
      return ExitCode.OK;
    }
  }

  /** {@code scanwash catalog backup}. */
  @Command(
      name = "backup",
      description = "Copy an SQLite catalog as it is at one moment, also while it is in use.")
  static final class Backup implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The copy, which must not exist yet.")
    Path file;

    @Mixin Target target;
    @Mixin CatalogOption named;

    @Override
    public Integer call() throws IOException {
      target.check();
      if (Files.exists(file)) {
        throw new UsageException(file + " exists already.");
      }
      try (Catalog catalog = named.open(target.out, target.state)) {
        catalog.backUp(file.toAbsolutePath());
      }
      System.out.println("The catalog is copied to " + file + ".");
      return ExitCode.OK;
    }
  }
}
