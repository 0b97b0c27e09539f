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
  @Option(
      names = "--model",
      paramLabel = "ID|BUNDLE",
      description = "Use this stored model or bundle, and not the store's live model.")
  @Nullable Path file;

  Bundle bundle(StateOptions state) throws IOException {
    return file == null ? state.opened().models().live() : find(file, state);
  }

  /** A bundle's file, or else a model of the store. */
  static Bundle find(Path name, StateOptions state) throws IOException {
    return !Files.exists(name) && name.toString().matches("\\p{XDigit}{12}")
        ? state.opened().models().get(name.toString())
        : BundleFormat.read(name);
  }
}
