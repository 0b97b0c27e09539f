package dev.scanwash.cli;

import dev.scanwash.evaluate.EvaluationPlan;
import dev.scanwash.evaluate.EvaluationRun;
import dev.scanwash.evaluate.Findings;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.infer.TorchScript;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.read.Models;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.papers.Niqe;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.dataset.PagePair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash evaluate}. */
@Command(
    name = "evaluate",
    description =
        "Compare cleaners: by what OCR reads, against NAME.gt.txt where scans have it, or pixel by pixel on a folder of noisy/ and clean/ pairs.")
final class EvaluateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The scans, or the pairs.")
  Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where evaluation.json, report.html and each method's text and pages go.")
  Path out;

  @Option(
      names = "--cleaner",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ReadOptions.CleanerNames.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}. Default: all for pairs, and otherwise model, flatten, none, otsu and sauvola.")
  List<String> cleaners = new ArrayList<>();

  @Option(
      names = "--psm",
      paramLabel = "N",
      description =
          "Plain Tesseract's page segmentation mode, from 3 to 13. Default: ${DEFAULT-VALUE}.")
  int mode = 3;

  @Option(
      names = "--boxes",
      description = "Also read each box of NAME.boxes.tsv on its own, as the papers do.")
  boolean byBox;

  @Option(
      names = "--whole-page",
      description =
          "Score every word that is read. Default: where a scan has NAME.boxes.tsv, only the words in its boxes.")
  boolean wholePage;

  @Option(
      names = "--niqe",
      paramLabel = "FILE",
      description = "Also give NIQE, from the statistics in BasicSR's niqe_pris_params.npz.")
  @Nullable Path niqe;

  @Option(
      names = "--inception",
      paramLabel = "FILE",
      description =
          "For pairs, also give FID and the inception score, from this TorchScript network.")
  @Nullable Path inception;

  @Option(
      names = "--model",
      paramLabel = "ID|BUNDLE",
      description =
          "A stored model or a bundle. Repeat it to compare each with the first. Default: the live one.")
  List<Path> models = new ArrayList<>();

  @Mixin ThreadOptions workers;
  @Mixin EngineOptions engines;
  @Mixin LimitOptions limits;
  @Mixin StateOptions state;

  @Override
  public Integer call() throws Exception {
    List<ScanFile> all = ArgumentChecks.scans(List.of(folder), out);
    List<ScanFile> labelled =
        all.stream().filter(file -> Files.exists(file.sidecar(".gt.txt"))).toList();
    boolean paired = labelled.isEmpty() && PagePair.isSet(folder);
    List<String> names = names(paired);
    names.forEach(name -> ArgumentChecks.require("--cleaner", name, Cleaners.names()));
    ArgumentChecks.require(
        "--psm", "" + mode, IntStream.rangeClosed(3, 13).mapToObj(Integer::toString).toList());
    ArgumentChecks.requireApart(List.of(folder), BeamFolder.at(out));
    if (inception != null && !paired) {
      throw new UsageException("--inception needs a folder with noisy/ and clean/ in it.");
    }

    state.log("evaluate");
    engines.check();
    try (TorchScript network =
        inception == null ? null : new TorchScript(inception, engines.device.forWorker(0))) {
      List<Bundle> bundles = bundles();
      var plan =
          new EvaluationPlan(
              engines.settings(Cleaners.MODEL, Models.among(bundles), limits.limits()),
              engines.languages(),
              EvaluationPlan.methods(names, bundles.stream().map(Bundle::id).distinct().toList()),
              mode,
              byBox,
              wholePage,
              niqe == null ? null : Niqe.read(niqe),
              network,
              BeamFolder.at(out));
      var run = new EvaluationRun(plan, workers.pool(), System.out);
      Findings findings =
          paired
              ? run.comparePixels(folder, ArgumentChecks.scans(List.of(folder.resolve("noisy"))))
              : run.compareText(labelled.isEmpty() ? all : labelled);
      Stream.of(findings.table(), findings.fieldTable())
          .filter(table -> !table.isEmpty())
          .forEach(table -> System.out.println(Terminal.table(table)));
      findings.remarks().forEach(System.out::println);
      System.out.println("Report: " + out.resolve(OutputFolder.REPORT));
      return run.hasRejects() ? Main.REJECTS : ExitCode.OK;
    }
  }

  private List<String> names(boolean paired) {
    if (!cleaners.isEmpty()) {
      return cleaners.stream().distinct().toList();
    }
    return models.size() > 1
        ? List.of(Cleaners.MODEL)
        : paired ? Cleaners.names() : Cleaners.FOR_RECEIPTS;
  }

  private List<Bundle> bundles() throws IOException {
    List<Bundle> bundles = new ArrayList<>();
    for (Path name : models) {
      bundles.add(ModelOptions.find(name, state));
    }
    return bundles.isEmpty() ? List.of(state.opened().models().live()) : bundles;
  }
}
