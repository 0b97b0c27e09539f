package dev.scanwash.cli;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Engines;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.model.infer.Devices;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.read.Models;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.read.Settings;
import dev.scanwash.read.StoredModels;
import dev.scanwash.scan.RejectException;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code stream} and {@code clean} share. */
final class ReadOptions {
  @Option(
      names = "--cleaner",
      paramLabel = "NAME",
      completionCandidates = CleanerNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}; none keeps only the geometry. Default: model, or none for paddle without --model.")
  @Nullable String cleaner;

  @Option(names = "--pdf", description = "Also write a searchable PDF.")
  boolean pdf;

  @Option(names = "--hocr", description = "Also write hOCR.")
  boolean hocr;

  @Option(names = "--no-fields", description = "Give only the text, without fields and codes.")
  boolean noFields;

  @Option(
      names = "--locale",
      paramLabel = "TAG",
      description =
          "Where the receipts are from, such as en-US, for dates and currencies. Default: what each receipt shows.")
  @Nullable String locale;

  @Option(
      names = "--min-confidence",
      paramLabel = "PERCENT",
      description =
          "The least chance of being right with which a row passes without review. Default: ${DEFAULT-VALUE}.")
  double minConfidence = ResultOptions.MIN_CONFIDENCE;

  @Option(
      names = "--skip-bad-pages",
      description =
          "Read the good pages of a document that has bad ones, and list those in its result.")
  boolean skipBadPages;

  @Option(
      names = "--no-originals",
      description = "Do not keep a copy of each scan's file beside its result.")
  boolean noOriginals;

  @Option(names = "--no-duplicates", description = "Do not mark a second scan of a receipt.")
  boolean noDuplicates;

  @Option(
      names = "--audit",
      paramLabel = "PERCENT",
      description =
          "Send this share of the rows that pass to review, to learn how right they are. Default: 0.")
  double audit;

  @Mixin ModelOptions model;
  @Mixin EngineOptions engines;
  @Mixin LimitOptions limits;
  @Mixin StateOptions state;
  @Mixin RecordOptions records;

  /** The names for --cleaner. */
  static final class CleanerNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Cleaners.names().iterator();
    }
  }

  Catalog catalog(BeamFolder out) throws IOException {
    return records.catalog.open(out, state);
  }

  Bundle bundle() throws IOException {
    return model.bundle(state);
  }

  /** Checks everything that can be checked before any work starts. */
  void check() {
    ArgumentChecks.require("--cleaner", cleaner(), Cleaners.names());
    engines.factory(limits.limits());
    results();
    if (!(audit >= 0 && audit <= 100)) {
      throw new UsageException("--audit must be a number from 0 to 100.");
    }
  }

  private ResultOptions results() {
    if (!(minConfidence >= 0 && minConfidence <= 100)) {
      throw new UsageException("--min-confidence must be a number from 0 to 100.");
    }
    try {
      return new ResultOptions(
          !noFields,
          locale == null ? Locale.ROOT : ResultOptions.locale(locale),
          skipBadPages,
          minConfidence);
    } catch (RejectException e) {
      throw new UsageException("--locale: " + e.getMessage());
    }
  }

  private String cleaner() {
    return requireNonNullElse(
        cleaner, model.file == null ? engines.kind().cleaner : Cleaners.MODEL);
  }

  /** For a process that runs long: it follows the model store, and sets aside what crashes it. */
  Settings following(BeamFolder out, @Nullable Corpus corpus) throws IOException {
    StateFolder kept = state.opened();
    return settings(
        new StoredModels(kept.models(), bundle(), model.file != null),
        out,
        corpus,
        kept.folder("attempts"));
  }

  Settings settings(
      Models models, BeamFolder out, @Nullable Corpus corpus, @Nullable Folder attempts) {
    return new Settings(
        cleaner(),
        models,
        engines.device,
        engines.factory(limits.limits()),
        engines.lang,
        limits.limits(),
        new OutputFolder(out, pdf, hocr, !noOriginals, !noDuplicates, audit),
        records.catalog.address(out, state),
        corpus,
        attempts,
        results());
  }

  /** Says what this machine cleans on, if the user has left that open. */
  void sayDevice() {
    if (cleaner().equals(Cleaners.MODEL) && engines.device.equals(DeviceChoice.AUTO)) {
      System.err.println("cleaning on " + Devices.here().describe());
    }
  }

  /** Says the device, and loads the libraries that a scan will need, in the order of that need. */
  void loadNatives() {
    sayDevice();
    Loader.load(opencv_imgproc.class);
    Engines.onnx();
  }
}
