package dev.scanwash.model.recipe.papers;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.net.papers.Crnns;
import dev.scanwash.model.recipe.Discriminator;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.train.Recipe;
import dev.scanwash.model.train.TrainingContext;
import dev.scanwash.model.train.TrainingData;
import org.jspecify.annotations.Nullable;

/**
 * The CycleGANs that Singh compares.
 *
 * @param patchGan whether the discriminators are PatchGANs, and not CNNs with BiLSTMs
 * @param ssimShare the share of SSIM in the cycle loss; null for the usual one
 */
public record CycleGanOptions(
    boolean patchGan, boolean withoutLstm, boolean transposed, @Nullable Double ssimShare)
    implements RecipeSpec {
  public static final CycleGanOptions BILSTM = new CycleGanOptions(false, false, false, null);
  public static final CycleGanOptions PATCHGAN = new CycleGanOptions(true, false, false, null);

  /** What did best on Singh's receipts, though the thesis's final model leaves SSIM out. */
  private static final double COMPACT_SSIM_SHARE = 0.5;

  private static final double IDENTITY_WEIGHT = 5;

  @Override
  public String name() {
    return patchGan ? "cyclegan" : "bilstm-cyclegan";
  }

  @Override
  public String describe() {
    return name()
        + (withoutLstm ? " --no-lstm" : "")
        + (transposed ? " --transposed" : "")
        + (ssimShare == null ? "" : " --ssim-weight " + ssimShare);
  }

  @Override
  public Architecture architecture(Size size) {
    if (size == Size.PAPER) {
      return transposed ? Architecture.RESNET_TRANSPOSED : Architecture.RESNET_9;
    }
    return transposed ? Architecture.COMPACT_TRANSPOSED : Architecture.COMPACT_1;
  }

  @Override
  public Recipe create(TrainingContext context, TrainingData data) {
    return new CycleGan(context, data, rule(context.size()));
  }

  CycleGan.Rule rule(Size size) {
    Discriminator.Kind cnn =
        withoutLstm
            ? new Discriminator.Kind("cnn", Crnns::cnn)
            : new Discriminator.Kind("bilstm", Crnns::cnnBiLstm);
    Discriminator.Kind kind = patchGan ? Discriminator.Kind.PATCH : cnn;
    double share = requireNonNullElse(ssimShare, size == Size.PAPER ? 0 : COMPACT_SSIM_SHARE);
    return new CycleGan.Rule(kind, share, IDENTITY_WEIGHT);
  }
}
