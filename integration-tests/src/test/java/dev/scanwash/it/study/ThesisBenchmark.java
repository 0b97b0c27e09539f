package dev.scanwash.it.study;

import dev.scanwash.cli.InProcess;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.page.clean.Cleaner;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.read.Settings;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.dataset.LoadedModel;
import dev.scanwash.vision.Filters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Singh's table 6.1: what plain Tesseract reads after each cleaner. The three CycleGANs are trained
 * from nothing, with the thesis's loss. Arguments: a work folder, the steps, the number of seeds, a
 * folder with noisy/, clean/ and validation/ in it, and any number of sets to measure on.
 */
public final class ThesisBenchmark {
  private static final Settings SETTINGS = Settings.defaults();
  private static final String PROPOSED = "bilstm-cyclegan";
  private static final List<String> CLASSICAL = List.of("none", "otsu", "sauvola", "flatten");
  private static final List<String> RECIPES =
      List.of(PROPOSED, PROPOSED + " --no-lstm", "cyclegan");

  /** The blur of {@code flatten} alone, which shows what a cleaner loses by its hard edges. */
  private static final Cleaner BLUR = page -> Filters.blur(page, 0.8);

  private final Path work;
  private final Path data;

  private ThesisBenchmark(Path work, Path data) {
    this.work = work;
    this.data = data;
  }

  public static void main(String[] args) throws IOException {
    var study = new ThesisBenchmark(Path.of(args[0]), Path.of(args[3]));
    int steps = Integer.parseInt(args[1]);
    Map<String, List<Bundle>> models = new LinkedHashMap<>();
    // The control: a generator starts as a contrast curve over the flattened page.
    models.put("untrained", List.of(study.model(PROPOSED, 1, 1)));
    for (int seed = 1; seed <= Integer.parseInt(args[2]); seed++) {
      for (String recipe : RECIPES) {
        models
            .computeIfAbsent(recipe, unused -> new ArrayList<>())
            .add(study.model(recipe, steps, seed));
      }
    }
    models.put("shipped", List.of(Bundle.shipped()));
    for (String set : List.of(args).subList(4, args.length)) {
      study.report(Path.of(set), models);
    }
  }

  private Bundle model(String recipe, int steps, int seed) throws IOException {
    String name = "%s-%d-%d".formatted(recipe.replace(" --", "-"), steps, seed);
    Path file = Files.createDirectories(work).resolve(name + ".bundle");
    if (Files.notExists(file)) {
      String command =
          "train --recipe %s --ssim-weight 0 --steps %d --minutes 10000 --seed %d --out %s --noisy %s/noisy --clean %<s/clean --validation %<s/validation"
              .formatted(recipe, steps, seed, file, data);
      Files.writeString(work.resolve(name + ".log"), InProcess.run(work, 0, command));
    }
    return BundleFormat.read(file);
  }

  private void report(Path set, Map<String, List<Bundle>> models) throws IOException {
    var kept = new Kept(BeamFolder.at(work.resolve("read-" + Sha256.of(set.toString()))));
    Map<String, Seeds> rows = new LinkedHashMap<>();
    try (var pages = new PlainReadings(set, SETTINGS)) {
      rows.put("as it lies", new Seeds(List.of(kept.tallies("lying", pages::asTheyLie))));
      for (String name : CLASSICAL) {
        rows.put(
            name,
            new Seeds(List.of(kept.tallies(name, () -> pages.after(Cleaners.classical(name))))));
      }
      rows.put("blur", new Seeds(List.of(kept.tallies("blur", () -> pages.after(BLUR)))));
      for (var method : models.entrySet()) {
        rows.put(method.getKey(), read(method.getValue(), "", page -> page, pages, kept));
      }
      rows.put(PROPOSED + ", blur", read(models.get(PROPOSED), "-blur", BLUR, pages, kept));
    }
    System.out.printf(
        "%s: word accuracy, CER, and CER's change from none and from %s%n", set, PROPOSED);
    rows.forEach(
        (name, row) ->
            System.out.printf(
                "%-26s %-26s %-26s %-24s %s%n",
                name,
                row.describe(Tally::wordAccuracy),
                row.describe(Tally::cer),
                change(rows, name, "none"),
                change(rows, name, PROPOSED)));
  }

  private static String change(Map<String, Seeds> rows, String name, String base) {
    return name.equals(base) ? "" : rows.get(name).against(rows.get(base), Tally::cer);
  }

  /** Reads the pages after each model and a last step, whose suffix keeps its tallies apart. */
  private static Seeds read(
      List<Bundle> models, String suffix, Cleaner last, PlainReadings pages, Kept kept)
      throws IOException {
    List<List<Tally>> runs = new ArrayList<>();
    for (Bundle model : models) {
      try (var loaded = new LoadedModel(model, SETTINGS)) {
        runs.add(
            kept.tallies(
                model.id() + suffix, () -> pages.after(page -> last.clean(loaded.clean(page)))));
      }
    }
    return new Seeds(runs);
  }
}
