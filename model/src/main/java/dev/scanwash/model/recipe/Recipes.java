package dev.scanwash.model.recipe;

import dev.scanwash.model.net.Discriminators;
import dev.scanwash.model.train.Recipe;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The recipes, by the names that {@code train --recipe} takes. */
public final class Recipes {
  private static final Map<String, Recipe.Factory> ALL =
      new TreeMap<>(
          Map.of(
              "synthetic-pairs",
              SyntheticPairs::new,
              "bilstm-cyclegan",
              (workshop, data) -> new CycleGan(workshop, data, "bilstm", Discriminators::cnnBiLstm),
              "cyclegan",
              (workshop, data) ->
                  new CycleGan(workshop, data, "patchgan", Discriminators::patchGan),
              "ocr-approximator",
              OcrApproximator::new));

  private Recipes() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(ALL.keySet());
  }

  public static Recipe.Factory named(String name) {
    Recipe.Factory factory = ALL.get(name);
    if (factory == null) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a recipe; use one of " + names() + ".");
    }
    return factory;
  }
}
