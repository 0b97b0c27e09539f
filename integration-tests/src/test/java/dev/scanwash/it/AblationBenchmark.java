package dev.scanwash.it;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.Part;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.read.Settings;
import dev.scanwash.retrain.Gate;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Change;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Trains a bundle with each part of the adaptation recipe left out in turn, for the same number of
 * steps and on the same pages. Arguments: the bundle, unlabelled scans, labelled scans, the steps,
 * and an empty folder.
 */
public final class AblationBenchmark {
  private static final Settings SETTINGS = Settings.defaults();

  private AblationBenchmark() {}

  public static void main(String[] args) throws IOException {
    Bundle start = BundleFormat.read(Path.of(args[0]));
    int steps = Integer.parseInt(args[3]);
    Path work = Path.of(args[4]);
    List<LabelledScan> validation = new ArrayList<>();
    try (var pages = new PageLoader(SETTINGS, System.out::println)) {
      prepare(start, ScanFile.list(List.of(Path.of(args[1]))), pages, work);
      for (ScanFile scan : ScanFile.list(List.of(Path.of(args[2])))) {
        pages.labelled(scan).ifPresent(validation::add);
      }
    }
    List<String> before = read(start, validation);
    for (Adaptation.Options recipe :
        List.of(
            new Adaptation.Options(Set.of(Part.values()), false),
            new Adaptation.Options(Set.of(Part.TEACHER, Part.READER), false),
            new Adaptation.Options(Set.of(Part.values()), true),
            new Adaptation.Options(Set.of(Part.READER, Part.CYCLEGAN), false),
            new Adaptation.Options(Set.of(Part.TEACHER, Part.CYCLEGAN), false))) {
      Path folder = work.resolve(recipe.describe());
      PathUtils.copyDirectory(
          work.resolve(recipe.parts().contains(Part.TEACHER) ? "taught" : "untaught"), folder);
      History history =
          new TrainingPlan(
                  recipe, start, start.architecture(), 1, new Schedule(steps, 36_000), SETTINGS)
              .train(BeamFolder.at(folder), Optional.empty(), List::of, "", unused -> {});
      List<String> after = read(TrainingLoop.candidate(BeamFolder.at(folder), steps), validation);
      Gate gate =
          Gate.judge(
              IntStream.range(0, after.size())
                  .mapToObj(i -> Change.of(validation.get(i).truth(), before.get(i), after.get(i)))
                  .toList());
      System.out.printf("%s, %.0f s: %s%n", recipe.describe(), history.seconds(), gate.reason());
    }
  }

  private static void prepare(Bundle start, List<ScanFile> scans, PageLoader pages, Path work)
      throws IOException {
    var taught = new TrainingFiles(BeamFolder.at(work.resolve("taught")));
    var untaught = new TrainingFiles(BeamFolder.at(work.resolve("untaught")));
    try (var teacher = new RowLabeller(taught, start, LatinScript.alphabet(), SETTINGS, true);
        var engine = new RowLabeller(untaught, start, LatinScript.alphabet(), SETTINGS, false)) {
      for (ScanFile scan : scans) {
        pages.forEach(
            scan,
            true,
            page -> {
              for (TrainingFiles files : List.of(taught, untaught)) {
                files.addTiles(TrainingFiles.NOISY, page.image(), Preprocessing.FLATTENED);
                files.addPaperAndBoxes(page.image(), List.of());
              }
              teacher.add(
                  page.image(),
                  Optional.empty(),
                  List.of(),
                  TrainingFiles.GREATEST_WEIGHT,
                  Teacher.Cache.NONE,
                  TrueWords.NONE);
              engine.add(
                  page.image(),
                  Optional.empty(),
                  List.of(),
                  TrainingFiles.GREATEST_WEIGHT,
                  Teacher.Cache.NONE,
                  TrueWords.NONE);
            });
      }
    }
  }

  private static List<String> read(Bundle bundle, List<LabelledScan> scans) {
    try (var model = new LoadedModel(bundle, SETTINGS)) {
      return scans.stream().map(model::read).toList();
    }
  }
}
