package dev.scanwash.cli;

import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.papers.CycleGanOptions;
import dev.scanwash.model.recipe.papers.TextureBinarizer;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that belong to one recipe or another. */
final class RecipeOptions {

  @Option(
      names = "--no-lstm",
      description = "bilstm-cyclegan: leave the LSTMs out of the discriminators.")
  boolean withoutLstm;

  @Option(
      names = "--transposed",
      description = "bilstm-cyclegan, cyclegan: upsample by transposed convolutions.")
  boolean transposed;

  @Option(
      names = "--ssim-weight",
      paramLabel = "SHARE",
      description =
          "bilstm-cyclegan, cyclegan: the share of SSIM in the cycle loss, from 0 to 1. Default: 0.5, or 0 with --size paper.")
  @Nullable Double ssimShare;

  @Option(
      names = "--tanet-share",
      paramLabel = "SHARE",
      description =
          "texture-binarizer: the share of BiNet's patches that TANet makes, from 0 to 1; the rest are pairs. Default: 0.25 for a compact run that has pairs, or else 1.")
  @Nullable Double textureShare;

  @Option(
      names = "--style-network",
      paramLabel = "FILE",
      description =
          "texture-binarizer: a TorchScript network whose feature maps the style loss compares.")
  @Nullable File styleNetwork;

  @Mixin AdaptationOptions adaptation;

  /** The named recipe with its own options. A flag of another recipe is an error. */
  RecipeSpec of(String recipe) {
    String biLstm = CycleGanOptions.BILSTM.name();
    String patchGan = CycleGanOptions.PATCHGAN.name();
    String binarizer = TextureBinarizer.Options.DEFAULT.name();
    allow("--no-lstm", withoutLstm, recipe, biLstm);
    allow("--transposed", transposed, recipe, biLstm, patchGan);
    allow("--ssim-weight", ssimShare != null, recipe, biLstm, patchGan);
    allow("--tanet-share", textureShare != null, recipe, binarizer);
    allow("--style-network", styleNetwork != null, recipe, binarizer);
    if (!Stream.of(ssimShare, textureShare)
        .filter(Objects::nonNull)
        .allMatch(share -> share >= 0 && share <= 1)) {
      throw new UsageException("--ssim-weight and --tanet-share must be from 0 to 1.");
    }
    RecipeSpec usual = adaptation.of(recipe);
    if (usual instanceof CycleGanOptions cycleGan) {
      return new CycleGanOptions(cycleGan.patchGan(), withoutLstm, transposed, ssimShare);
    }
    return recipe.equals(binarizer)
        ? new TextureBinarizer.Options(textureShare, styleNetwork)
        : usual;
  }

  private static void allow(String option, boolean given, String recipe, String... recipes) {
    if (given && !List.of(recipes).contains(recipe)) {
      throw new UsageException(option + " is only for " + String.join(" and ", recipes) + ".");
    }
  }
}
