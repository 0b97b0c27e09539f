package dev.scanwash.model.recipe;

import dev.scanwash.model.Bundle;
import dev.scanwash.model.net.Architecture;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.train.Recipe;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** The recipes, by the names that {@code train --recipe} takes. */
public final class Recipes {
  private static final Map<String, Function<Variant, Method>> ALL =
      new TreeMap<>(
          Map.of(
              "synthetic-pairs", variant -> resnet(variant, SyntheticPairs::new),
              "bilstm-cyclegan",
                  variant ->
                      singh(variant, variant.withoutLstm() ? Critic.Kind.CNN : Critic.Kind.BILSTM),
              "cyclegan", variant -> singh(variant, Critic.Kind.PATCH),
              "ocr-approximator", variant -> randika(OcrApproximator::new),
              "ocr-sfe", variant -> randika(OcrScoreFunction::new),
              "moe-cyclegan",
                  variant ->
                      new Method(
                          Architecture.COMPACT_EXPERTS,
                          Architecture.RESNET_EXPERTS,
                          true,
                          ExpertCycleGan::new),
              "texture-binarizer", Recipes::bhunia,
              "unet-cyclegan",
                  variant ->
                      unet(
                          (workshop, data) ->
                              new CycleGan(workshop, data, CycleGan.Rule.LUGO_TORRES)),
              "autoencoder",
                  variant ->
                      new Method(
                          Architecture.COMPACT_STACKER,
                          Architecture.STACKER,
                          false,
                          Autoencoder::new)));

  private Recipes() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(ALL.keySet());
  }

  public static Method named(String name, Variant variant) {
    Function<Variant, Method> method = ALL.get(name);
    if (method == null) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a recipe; use one of " + names() + ".");
    }
    return method.apply(variant);
  }

  private static Method singh(Variant variant, Critic.Kind critics) {
    CycleGan.Rule rule = CycleGan.Rule.singh(critics, variant);
    return resnet(
        variant,
        (workshop, data) ->
            workshop.inherits(Bundle.GENERATOR) && workshop.size() == Size.COMPACT
                ? new Adaptation(workshop, data, rule)
                : new CycleGan(workshop, data, rule));
  }

  private static Method bhunia(Variant variant) {
    return unet(
        (workshop, data) ->
            new TextureBinarizer(
                workshop,
                data,
                variant,
                workshop.size() == Size.PAPER
                    ? TextureBinarizer.Settings.PUBLISHED
                    : TextureBinarizer.Settings.COMPACT));
  }

  private static Method randika(Recipe.Factory factory) {
    return new Method(Architecture.COMPACT_1, Architecture.POOLING_UNET, true, factory);
  }

  private static Method resnet(Variant variant, Recipe.Factory factory) {
    return variant.transposed()
        ? new Method(Architecture.COMPACT_TRANSPOSED, Architecture.RESNET_TRANSPOSED, true, factory)
        : new Method(Architecture.COMPACT_1, Architecture.RESNET_9, true, factory);
  }

  private static Method unet(Recipe.Factory factory) {
    return new Method(Architecture.COMPACT_UNET, Architecture.UNET_8, false, factory);
  }
}
