package dev.scanwash.cli;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import ai.djl.Device;
import dev.scanwash.clean.ModelCleaner;
import dev.scanwash.dataset.LabelledScan;
import dev.scanwash.dataset.Pages;
import dev.scanwash.dataset.ReceiptData;
import dev.scanwash.dataset.Shops;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.BundleFormat;
import dev.scanwash.model.Folder;
import dev.scanwash.model.Generator;
import dev.scanwash.model.Sha256;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.recipe.Recipes;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.model.train.Workshop;
import dev.scanwash.ocr.OcrEngine;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scanwash train}. */
@Command(
    name = "train",
    description =
        "Train one recipe, and write a bundle. A killed run goes on when the command is repeated.")
final class TrainCommand implements Callable<Integer> {
  @Option(
      names = "--recipe",
      required = true,
      paramLabel = "NAME",
      completionCandidates = RecipeNames.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  String recipe;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "BUNDLE",
      description = "The bundle to write.")
  Path out;

  @Option(
      names = "--size",
      paramLabel = "compact|paper",
      description = "Default: compact, or the size of --from.")
  @Nullable Size size;

  @Option(names = "--from", paramLabel = "BUNDLE", description = "Go on from this bundle.")
  @Nullable Path from;

  @Mixin TrainingOptions training;
  @Mixin EngineOptions engines;

  /** The names for --recipe. */
  static final class RecipeNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Recipes.names().iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    Choices.require("--recipe", recipe, Recipes.names());
    Bundle start = from == null ? null : BundleFormat.read(from);
    if (start != null && size != null && start.architecture().size() != size) {
      throw new UsageException("--from is a bundle of another size; leave --size out.");
    }
    List<ScanFile> all = ScanFile.list(training.noisy);
    List<ScanFile> held =
        training.validation.isEmpty() ? Shops.holdOut(all) : ScanFile.list(training.validation);
    Set<String> heldContent = held.stream().map(ScanFile::checksum).collect(Collectors.toSet());
    List<ScanFile> noisy =
        all.stream()
            .filter(scan -> held.isEmpty() || !heldContent.contains(scan.checksum()))
            .toList();
    System.out.printf(
        "Reading %d scans to train on and %d to validate with%n", noisy.size(), held.size());

    Path target = out.toAbsolutePath();
    String settings =
        String.join(
            "|",
            recipe,
            "" + size,
            start == null ? "" : start.id(),
            "" + training.seed,
            "" + training.schedule(),
            "" + all,
            "" + held,
            "" + training.clean);
    Path work =
        target.resolveSibling(
            target.getFileName() + ".work-" + Sha256.of(settings).substring(0, 8));
    Device device = engines.device.forWorker(0);
    try (OcrEngine engine = engines.open();
        var workshop =
            new Workshop(start, requireNonNullElse(size, Size.COMPACT), device, training.seed)) {
      var pages = new Pages(engine, problem -> System.err.println("skipped " + problem));
      Folder folder = BeamFolder.at(work);
      var data = new ReceiptData(noisy, ScanFile.list(training.clean), pages, folder);
      History history =
          new TrainingLoop(
                  recipe,
                  Recipes.named(recipe),
                  training.seed,
                  folder,
                  step -> System.out.println(step.describe()))
              .run(workshop, data, training.schedule());
      Bundle best = choose(history, folder, start, LabelledScan.load(held, pages), engine);
      BeamFolder.at(work.resolve(".."))
          .write(target.getFileName().toString(), BundleFormat.encode(best));
      System.out.printf(
          "Wrote %s: model %s, step %s of %d%n",
          out, best.id(), best.card().settings().get("step"), history.done());
    }
    org.apache.commons.io.file.PathUtils.deleteDirectory(work);
    return ExitCode.OK;
  }

  /**
   * The candidate with the lowest CER on the validation scans, or the last if there are none. The
   * generator that the run started from competes too, so going on from a bundle never makes it
   * worse.
   */
  private Bundle choose(
      History history,
      Folder folder,
      @Nullable Bundle start,
      List<LabelledScan> validation,
      OcrEngine engine)
      throws IOException {
    if (validation.isEmpty()) {
      return TrainingLoop.candidate(folder, history.done());
    }
    List<Bundle> candidates = new ArrayList<>();
    if (start != null) {
      candidates.add(
          judged(
              "step 0",
              TrainingLoop.candidate(folder, history.done()).withGeneratorOf(start),
              validation,
              engine));
    }
    for (int step : history.candidates()) {
      candidates.add(
          judged("step " + step, TrainingLoop.candidate(folder, step), validation, engine));
    }
    return Collections.min(
        candidates, comparing(bundle -> requireNonNull(bundle.card().scores().get("cer"))));
  }

  private Bundle judged(
      String name, Bundle bundle, List<LabelledScan> validation, OcrEngine engine) {
    try (var generator = new Generator(bundle, engines.device.forWorker(0))) {
      Tally tally =
          validation.stream()
              .map(scan -> Tally.of(scan.truth(), scan.read(new ModelCleaner(generator), engine)))
              .reduce(Tally.NONE, Tally::plus);
      System.out.printf(
          Locale.ROOT,
          "%-12s validation CER %.2f, word F1 %.2f%n",
          name,
          tally.cer(),
          tally.wordF1());
      return bundle.withScores(Map.of("cer", tally.cer(), "wordF1", tally.wordF1()));
    }
  }
}
