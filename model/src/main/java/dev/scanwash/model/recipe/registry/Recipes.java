package dev.scanwash.model.recipe.registry;

import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.FinderTraining;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.SyntheticPairs;
import dev.scanwash.model.recipe.papers.Autoencoder;
import dev.scanwash.model.recipe.papers.CycleGan;
import dev.scanwash.model.recipe.papers.CycleGanOptions;
import dev.scanwash.model.recipe.papers.ExpertCycleGan;
import dev.scanwash.model.recipe.papers.OcrApproximator;
import dev.scanwash.model.recipe.papers.OcrScoreFunction;
import dev.scanwash.model.recipe.papers.TextureBinarizer;
import java.util.List;

/** The recipes with their usual options, by the names that {@code train --recipe} takes. */
public final class Recipes {
  private static final List<RecipeSpec> ALL =
      List.of(
          Adaptation.Options.DEFAULT,
          SyntheticPairs.SPEC,
          FinderTraining.SPEC,
          CycleGanOptions.BILSTM,
          CycleGanOptions.PATCHGAN,
          CycleGan.UNET,
          ExpertCycleGan.SPEC,
          TextureBinarizer.Options.DEFAULT,
          Autoencoder.SPEC,
          OcrApproximator.SPEC,
          OcrScoreFunction.SPEC);

  private Recipes() {}

  public static List<String> names() {
    return ALL.stream().map(RecipeSpec::name).sorted().toList();
  }

  /** The recipe with one of the {@link #names}. */
  public static RecipeSpec named(String name) {
    return ALL.stream().filter(recipe -> recipe.name().equals(name)).findFirst().orElseThrow();
  }
}
