package dev.scanwash.it.study;

import com.google.common.base.Suppliers;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.Part;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.train.TrainingPlan;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.dataset.LoadedModel;
import dev.scanwash.training.dataset.PageLoader;
import dev.scanwash.training.dataset.RowLabeller;
import dev.scanwash.training.dataset.TrainingFiles;
import dev.scanwash.training.labels.Teacher;
import dev.scanwash.training.labels.TrueWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * Retrains the shipped model with each part left out in turn, with three seeds, for the same number
 * of steps and on the same labelled rows. Arguments: a work folder, the steps, a folder of
 * unlabelled scans, and any number of folders of labelled scans to measure on.
 */
public final class AblationBenchmark {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Set<Part> EVERY_PART = Set.of(Part.values());
  private static final List<Integer> SEEDS = List.of(1, 2, 3);
  private static final double NO_TIME_LIMIT = 1e6;

  private enum Variant {
    ALL_PARTS(new Adaptation.Options(EVERY_PART, false)),
    NO_REVERSE_GENERATOR(new Adaptation.Options(Set.of(Part.TEACHER, Part.READER), false)),
    NO_BILSTM(new Adaptation.Options(EVERY_PART, true)),
    NO_CLEAN_SIDE(new Adaptation.Options(EVERY_PART, false, false, false)),
    NO_TEACHER(new Adaptation.Options(Set.of(Part.READER, Part.CYCLEGAN), false));

    private final Adaptation.Options recipe;

    Variant(Adaptation.Options recipe) {
      this.recipe = recipe;
    }
  }

  private final Bundle start = Bundle.shipped();
  private final Path work;
  private final int steps;
  private final Path stream;

  private AblationBenchmark(Path work, int steps, Path stream) {
    this.work = work;
    this.steps = steps;
    this.stream = stream;
  }

  public static void main(String[] args) throws IOException {
    var study =
        new AblationBenchmark(Path.of(args[0]), Integer.parseInt(args[1]), Path.of(args[2]));
    for (int seed : SEEDS) {
      for (Variant variant : Variant.values()) {
        study.model(variant, seed);
      }
    }
    for (String set : List.of(args).subList(3, args.length)) {
      study.report(Path.of(set));
    }
  }

  private void report(Path set) throws IOException {
    Supplier<List<LabelledScan>> scans = Suppliers.memoize(() -> Uncheck.get(() -> load(set)));
    var kept = new Kept(BeamFolder.at(work.resolve("read-" + Sha256.of(set.toString()))));
    Map<String, Seeds> rows = new LinkedHashMap<>();
    rows.put("SHIPPED", new Seeds(List.of(kept.tallies(start.id(), () -> read(start, scans)))));
    for (Variant variant : Variant.values()) {
      List<List<Tally>> runs = new ArrayList<>();
      for (int seed : SEEDS) {
        Bundle model = model(variant, seed);
        runs.add(kept.tallies(model.id(), () -> read(model, scans)));
      }
      rows.put(variant.name(), new Seeds(runs));
    }
    Seeds all = rows.get(Variant.ALL_PARTS.name());
    System.out.printf("%s: CER (each seed's), and its change from all parts%n", set);
    rows.forEach(
        (name, row) ->
            System.out.printf(
                "%-22s %-26s %s%n",
                name, row.describe(Tally::cer), row == all ? "" : row.against(all, Tally::cer)));
  }

  /** The last checkpoint, as {@code retrain} takes when no page has a true text. */
  private Bundle model(Variant variant, int seed) throws IOException {
    Path file = work.resolve("%s-%d-%d.bundle".formatted(variant, steps, seed));
    if (Files.notExists(file)) {
      var plan =
          new TrainingPlan(
              variant.recipe,
              start,
              start.architecture(),
              seed,
              new Schedule(steps, NO_TIME_LIMIT),
              SETTINGS);
      Path own = Path.of(file + ".work");
      if (Files.notExists(own.resolve("checkpoint.bundle"))) {
        PathUtils.copyDirectory(
            prepared(plan, variant.recipe.parts().contains(Part.TEACHER)),
            own,
            StandardCopyOption.REPLACE_EXISTING);
      }
      Folder folder = BeamFolder.at(own);
      History history = plan.train(folder, Optional.empty(), List::of, "ablation", unused -> {});
      BeamFolder.at(work)
          .write(
              file.getFileName().toString(),
              BundleFormat.encode(TrainingLoop.candidate(folder, steps)));
      PathUtils.deleteDirectory(own);
      System.out.printf("%s, seed %d: %.0f s%n", variant, seed, history.seconds());
    }
    return BundleFormat.read(file);
  }

  /** The stream's tiles and rows, which all runs with a teacher share, and all runs without. */
  private Path prepared(TrainingPlan plan, boolean taught) throws IOException {
    Path done = work.resolve(taught ? "taught" : "untaught");
    if (Files.exists(done)) {
      return done;
    }
    Path draft = Path.of(done + ".part");
    var files = new TrainingFiles(BeamFolder.at(draft));
    try (var pages = new PageLoader(SETTINGS, System.out::println);
        RowLabeller labeller = plan.labeller(files.work())) {
      for (ScanFile scan : ScanFile.list(List.of(stream))) {
        pages.forEach(
            scan,
            true,
            page -> {
              files.addTiles(TrainingFiles.NOISY, page.image(), Preprocessing.FLATTENED);
              files.addPaperAndBoxes(page.image(), List.of());
              labeller.add(
                  page.image(),
                  Optional.empty(),
                  List.of(),
                  TrainingFiles.GREATEST_WEIGHT,
                  Teacher.Cache.NONE,
                  TrueWords.NONE);
            });
      }
    }
    return Files.move(draft, done);
  }

  private static List<LabelledScan> load(Path set) throws IOException {
    List<LabelledScan> scans = new ArrayList<>();
    try (var pages = new PageLoader(SETTINGS, System.out::println)) {
      for (ScanFile scan : ScanFile.list(List.of(set))) {
        pages.labelled(scan).ifPresent(scans::add);
      }
    }
    return scans;
  }

  private static List<Tally> read(Bundle bundle, Supplier<List<LabelledScan>> scans) {
    try (var model = new LoadedModel(bundle, SETTINGS)) {
      return scans.get().stream().map(scan -> Tally.of(scan.truth(), model.read(scan))).toList();
    }
  }
}
