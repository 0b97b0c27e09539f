package dev.scanwash.model.recipe;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The options that change a recipe. Each is null or false when the user leaves it alone.
 *
 * @param ssimShare the share of SSIM in the cycle loss
 * @param textureShare the share of BiNet's patches that TANet makes
 * @param styleNetwork a TorchScript network whose outputs are the style loss's features
 */
public record Variant(
    boolean withoutLstm,
    boolean transposed,
    @Nullable Double ssimShare,
    @Nullable Double textureShare,
    @Nullable Path styleNetwork) {
  public static final Variant PLAIN = new Variant(false, false, null, null, null);
}
