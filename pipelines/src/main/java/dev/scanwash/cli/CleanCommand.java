package dev.scanwash.cli;

import dev.scanwash.batch.BatchRun;
import dev.scanwash.catalog.Catalog;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.read.Models;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash clean}. */
@Command(
    name = "clean",
    description =
        "Clean and read scans in this process, with no broker. The text is the same as the stream's.")
final class CleanCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Scans, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where results go: a path, or s3://BUCKET/FOLDER.")
  BeamFolder out;

  @Option(
      names = "--force",
      description = "Also read the scans whose results are there and up to date.")
  boolean force;

  @Mixin ReadOptions reading;
  @Mixin ThreadOptions workers;

  @Override
  public Integer call() throws Exception {
    reading.check();
    ArgumentChecks.requireApart(inputs, out);
    List<ScanFile> files =
        ArgumentChecks.scans(inputs, Path.of(out.location()), reading.state.opened().local());
    reading.state.log("clean");
    reading.engines.check();
    // Natives load beside the first scan's steps. If one cannot, the step that needs it says so.
    CompletableFuture<Void> natives =
        CompletableFuture.runAsync(reading::loadNatives).exceptionally(failure -> null);
    try (Catalog catalog = reading.catalog(out)) {
      Bundle bundle = reading.bundle();
      Models models = bundle.equals(Bundle.shipped()) ? Models.SHIPPED : Models.fixed(bundle);
      OutcomeSummary summary = reading.records.summary(catalog);
      new BatchRun(reading.settings(models, out, null, null), workers.pool(), summary, force)
          .read(files);
      return summary.hasRejects() ? Main.REJECTS : ExitCode.OK;
    } finally {
      natives.join();
    }
  }
}
