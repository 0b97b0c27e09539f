package dev.scanwash.cli;

import static java.util.Objects.requireNonNull;

import dev.scanwash.clean.Cleaners;
import dev.scanwash.evaluate.Bench;
import dev.scanwash.evaluate.Evaluation;
import dev.scanwash.evaluate.Trial;
import dev.scanwash.model.BundleFormat;
import dev.scanwash.model.Json;
import dev.scanwash.model.ScanwashException;
import dev.scanwash.ocr.TesseractEngine;
import dev.scanwash.read.Models;
import dev.scanwash.read.OutputFolder;
import dev.scanwash.read.Settings;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.Rejection;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash evaluate}. */
@Command(
    name = "evaluate",
    description = "Compare cleaners with plain Tesseract, on scans that have NAME.gt.txt.")
final class EvaluateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The labelled scans.")
  Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where evaluation.json, report.html and each reader's text go.")
  Path out;

  @Option(
      names = "--cleaner",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all of model, flatten, none, otsu and sauvola.")
  List<String> cleaners = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description = "Use this bundle, and not the store's live model.")
  @Nullable Path model;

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

  @Mixin Workers workers;
  @Mixin EngineOptions engines;
  @Mixin LimitOptions limits;
  @Mixin StateOptions state;

  @Override
  public Integer call() throws Exception {
    List<String> names =
        cleaners.isEmpty() ? Cleaners.names() : cleaners.stream().distinct().toList();
    names.forEach(name -> Choices.require("--cleaner", name, Cleaners.names()));
    Choices.require(
        "--psm", "" + mode, IntStream.rangeClosed(3, 13).mapToObj(Integer::toString).toList());
    Choices.requireApart(List.of(folder), out.toString());
    List<ScanFile> files =
        Choices.scans(List.of(folder), out).stream()
            .filter(file -> Files.exists(file.sidecar(".gt.txt")))
            .toList();
    if (files.isEmpty()) {
      throw new UsageException(
          "No scan in " + folder + " has a true text; put NAME.gt.txt beside each.");
    }
    state.log("evaluate");
    engines.check();
    var settings =
        new Settings(
            Cleaners.MODEL,
            Models.fixed(model == null ? state.models().live() : BundleFormat.read(model)),
            engines.device,
            TesseractEngine.factory(engines.languages()),
            engines.lang,
            limits.limits(),
            null,
            null,
            null);
    var plan =
        new Bench.Plan(settings, engines.languages(), names, mode, byBox, BeamFolder.at(out));
    Map<String, Map<String, Trial>> trials = new ConcurrentSkipListMap<>();
    Set<String> rejected = new ConcurrentSkipListSet<>();
    workers.forEach(
        files,
        () -> new Bench(plan),
        (bench, file) -> {
          try {
            trials.put(file.id(), bench.run(file));
            System.out.printf(
                "%5d of %d  %s%n",
                trials.size() + rejected.size(), files.size(), Terminal.safe(file.id()));
          } catch (Rejection e) {
            rejected.add(file.id());
            System.out.println(Terminal.safe(file.id() + ": " + e.getMessage()));
          }
        });
    if (trials.isEmpty()) {
      throw new ScanwashException("None of the scans could be read; see the lines above.");
    }
    Evaluation evaluation = Evaluation.of(List.copyOf(trials.values()), List.copyOf(rejected));
    plan.out().write("evaluation.json", Json.write(evaluation));
    evaluation
        .report(
            names.get(0),
            trials.values().stream().map(scan -> requireNonNull(scan.get(names.get(0)))).toList())
        .writeTo(plan.out());
    System.out.println(
        Terminal.table(evaluation.table()) + "\nReport: " + out.resolve(OutputFolder.REPORT));
    return rejected.isEmpty() ? ExitCode.OK : Main.REJECTS;
  }
}
