package dev.scanwash.cli;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.FinderTraining;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.registry.Recipes;
import dev.scanwash.read.Models;
import dev.scanwash.scan.Limits;
import dev.scanwash.train.Training;
import dev.scanwash.train.TrainingPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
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

  @Option(
      names = "--straighten",
      negatable = true,
      description =
          "Whether to straighten unpaired pages first. Default: yes, but for unet-cyclegan, texture-binarizer and autoencoder.")
  @Nullable Boolean straighten;

  @Option(
      names = "--fonts",
      paramLabel = "DIR",
      description =
          "adaptation, finder: also print made-up rows in the fonts of this folder. May be repeated.")
  List<Path> fonts = new ArrayList<>();

  @Mixin TrainingOptions training;
  @Mixin RecipeOptions recipes;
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
    ArgumentChecks.require("--recipe", recipe, Recipes.names());
    RecipeSpec chosen = recipes.of(recipe);
    if (!fonts.isEmpty() && !goesOn(chosen)) {
      throw new UsageException("--fonts is only for adaptation and finder.");
    }
    Bundle start = start(chosen);
    engines.check();
    var plan =
        new TrainingPlan(
            start == null
                ? chosen
                : AdaptationOptions.expandShorthand(chosen, start.architecture()),
            start,
            start == null
                ? chosen.architecture(requireNonNullElse(size, Size.COMPACT))
                : start.architecture(),
            training.seed,
            training.schedule(),
            fonts,
            engines.settings("none", Models.SHIPPED, Limits.DEFAULT));
    new Training(
            plan,
            training.folders(),
            requireNonNullElse(straighten, chosen.straightens()),
            System.out)
        .writeTo(out);
    return ExitCode.OK;
  }

  /** Whether it is one of the recipes that improve a whole bundle. */
  private static boolean goesOn(RecipeSpec recipe) {
    return recipe instanceof Adaptation.Options || recipe.equals(FinderTraining.SPEC);
  }

  private @Nullable Bundle start(RecipeSpec chosen) throws IOException {
    if (from == null) {
      if (goesOn(chosen)) {
        throw new UsageException(
            chosen.name() + " goes on from a trained model; give --from BUNDLE.");
      }
      return null;
    }
    Bundle start = BundleFormat.read(from);
    Architecture held = start.architecture();
    if (size != null && held.size() != size) {
      throw new UsageException("--from is a bundle of another size; leave --size out.");
    }
    if (!chosen.accepts(held) || (recipes.transposed && held != chosen.architecture(held.size()))) {
      throw new UsageException(
          "--from holds a "
              + held.id()
              + " generator, which this run cannot train; leave --from out.");
    }
    return start;
  }
}
