package dev.scanwash.cli;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which bundle cleans. */
final class ModelOptions {
  /** Names the model of this release, wherever a model is asked for. */
  static final String SHIPPED = "shipped";

  @Option(
      names = "--model",
      paramLabel = "ID|BUNDLE",
      description = "Use this stored model or bundle, and not the store's live model.")
  @Nullable Path file;

  Bundle bundle(StateOptions state) throws IOException {
    if (file != null) {
      return find(file, state);
    }
    Bundle live = state.opened().models().live();
    if (!live.hasFinder()) {
      Main.remark(
          "The live model "
              + live.id()
              + " is from before the line finder, and the shipped one reads hard pages better; to take that, run: scanwash models promote "
              + SHIPPED);
    }
    return live;
  }

  /** A bundle's file, or else the shipped model or one of the store. */
  static Bundle find(Path name, StateOptions state) throws IOException {
    if (!Files.exists(name) && name.toString().equals(SHIPPED)) {
      return Bundle.shipped();
    }
    return !Files.exists(name) && name.toString().matches("\\p{XDigit}{12}")
        ? state.opened().models().get(name.toString())
        : BundleFormat.read(name);
  }
}
