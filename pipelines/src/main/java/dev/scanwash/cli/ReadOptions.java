package dev.scanwash.cli;

import dev.scanwash.clean.Cleaners;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.BundleFormat;
import dev.scanwash.model.Folder;
import dev.scanwash.ocr.TesseractEngine;
import dev.scanwash.read.Models;
import dev.scanwash.read.OutputFolder;
import dev.scanwash.read.Settings;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code stream} and {@code clean} share. */
final class ReadOptions {
  @Option(
      names = "--cleaner",
      paramLabel = "NAME",
      description =
          "model, flatten, otsu, sauvola, or none for the geometry alone. Default: ${DEFAULT-VALUE}.")
  String cleaner = Cleaners.MODEL;

  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description = "Use this bundle, and not the store's live model.")
  @Nullable Path model;

  @Option(names = "--pdf", description = "Also write a searchable PDF.")
  boolean pdf;

  @Option(names = "--hocr", description = "Also write hOCR.")
  boolean hocr;

  @Mixin EngineOptions engines;
  @Mixin LimitOptions limits;
  @Mixin StateOptions state;

  Bundle bundle() throws IOException {
    return model == null ? state.models().live() : BundleFormat.read(model);
  }

  /** Checks everything that can be checked before any work starts. */
  void check() {
    Choices.require("--cleaner", cleaner, Cleaners.names());
    limits.limits();
    engines.languages();
  }

  Settings settings(
      Models models, BeamFolder out, @Nullable Corpus corpus, @Nullable Folder attempts) {
    return new Settings(
        cleaner,
        models,
        engines.device,
        TesseractEngine.factory(engines.languages()),
        engines.lang,
        limits.limits(),
        new OutputFolder(out, pdf, hocr),
        corpus,
        attempts);
  }
}
