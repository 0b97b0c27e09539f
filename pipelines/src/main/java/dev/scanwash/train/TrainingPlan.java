package dev.scanwash.train;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.FinderTraining;
import dev.scanwash.model.recipe.Part;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.read.Settings;
import dev.scanwash.training.dataset.OcrTarget;
import dev.scanwash.training.dataset.ReceiptData;
import dev.scanwash.training.dataset.RowLabeller;
import dev.scanwash.training.dataset.TrainingFiles;
import dev.scanwash.training.synthetic.Typefaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a run trains, and for how long.
 *
 * @param start the bundle to go on from, if there is one
 * @param fonts folders of further typefaces for made-up rows
 * @param settings the engine, its languages and the device
 */
public record TrainingPlan(
    RecipeSpec recipe,
    @Nullable Bundle start,
    Architecture architecture,
    long seed,
    Schedule schedule,
    List<Path> fonts,
    Settings settings) {
  /** With the built-in typefaces alone. */
  public TrainingPlan(
      RecipeSpec recipe,
      @Nullable Bundle start,
      Architecture architecture,
      long seed,
      Schedule schedule,
      Settings settings) {
    this(recipe, start, architecture, seed, schedule, List.of(), settings);
  }

  /**
   * Trains on the files in a work folder, or goes on from the checkpoint there.
   *
   * @param earlier what the run before this one made, whose CycleGAN this one goes on with
   */
  public History train(
      Folder work,
      Optional<Bundle> earlier,
      Supplier<List<PairSource.Pair>> matched,
      String description,
      Consumer<History> progress)
      throws IOException {
    try (OcrEngine engine =
            start == null
                ? settings.ocr().open(settings.lang())
                : settings.ocr().open(settings.lang(), start);
        var context =
            new TrainingContext(start, architecture, settings.device().forWorker(0), seed)) {
      earlier.ifPresent(context::follow);
      var files = new TrainingFiles(work);
      var data =
          new ReceiptData(
              files,
              architecture.preprocessing(),
              matched,
              new OcrTarget(engine),
              typefaces(),
              wantsCycleGan() && files.damage().isEmpty()
                  ? description + "; no page read badly, so the CycleGAN did not run"
                  : description);
      return new TrainingLoop(recipe.describe(), recipe, seed, work, progress)
          .run(context, data, schedule);
    }
  }

  /** Whether the recipe is adaptation with its CycleGAN. */
  public boolean wantsCycleGan() {
    return recipe instanceof Adaptation.Options options && options.parts().contains(Part.CYCLEGAN);
  }

  boolean trainsFinder() {
    return recipe.equals(FinderTraining.SPEC);
  }

  Typefaces typefaces() throws IOException {
    return Typefaces.builtIn().with(fonts);
  }

  /** What labels the rows of pages; null unless the recipe learns from them. */
  public @Nullable RowLabeller labeller(Folder work) {
    if (!(recipe instanceof Adaptation.Options options)) {
      return null;
    }
    // A model without a reader would label with Tesseract as it comes, which reads far worse.
    Bundle model = requireNonNull(start).reader().isPresent() ? start : Bundle.shipped();
    return new RowLabeller(
        new TrainingFiles(work),
        model,
        options.newReader() ? LatinScript.alphabet() : model.reader().orElseThrow().alphabet(),
        settings,
        options.parts().contains(Part.TEACHER));
  }

  /** All that it says but the model that it starts from. */
  public String options() {
    return List.of(recipe.describe(), seed, schedule, fonts, settings.ocr(), settings.lang())
        .toString();
  }

  /** Names a work folder, so that the same run finds its checkpoint and no other does. */
  public String fingerprint(Object... inputs) {
    return Sha256.of(
            List.of(options(), start == null ? architecture : start.id(), List.of(inputs))
                .toString())
        .substring(0, 12);
  }
}
