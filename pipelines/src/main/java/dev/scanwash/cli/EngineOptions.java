package dev.scanwash.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.ocr.engine.BothEngines;
import dev.scanwash.ocr.engine.CommandEngine;
import dev.scanwash.ocr.engine.CrnnEngine;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.PaddleEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.read.Models;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Limits;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What reads the text and what runs the networks. */
final class EngineOptions {
  /** The OCR engines, each with the cleaner that it reads best behind. */
  enum Kind {
    CRNN(Cleaners.MODEL),
    TESSERACT(Cleaners.MODEL),
    PADDLE("none"),
    BOTH(Cleaners.MODEL),
    COMMAND(Cleaners.MODEL);

    final String cleaner;

    Kind(String cleaner) {
      this.cleaner = cleaner;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "The OCR engine: ${COMPLETION-CANDIDATES}. Default: crnn, which leaves to tesseract what the model has no reader for; with --tessdata, tesseract.")
  private @Nullable Kind chosen;

  @Option(
      names = "--engine-command",
      paramLabel = "PROGRAM",
      description = "For --engine command: a program that takes an image file and prints its text.")
  @Nullable String program;

  @Option(
      names = "--engine-arg",
      paramLabel = "ARG",
      description =
          "An argument of that program; may be repeated. {image} and {lang} are filled in, and without {image} the file comes last.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--lang",
      paramLabel = "LANG",
      description = "Languages, by Tesseract's names, such as deu+eng. Default: ${DEFAULT-VALUE}.")
  String lang = Languages.DEFAULT;

  @Option(
      names = "--tessdata",
      paramLabel = "DIR",
      description = "A folder of .traineddata files for languages other than English.")
  @Nullable Path tessdata;

  @Option(
      names = "--device",
      paramLabel = "auto|cpu|gpu[:N]",
      description = "Where the generator and the reader run. Default: auto.")
  DeviceChoice device = DeviceChoice.AUTO;

  Kind kind() {
    return requireNonNullElse(chosen, tessdata == null ? Kind.CRNN : Kind.TESSERACT);
  }

  Languages languages() {
    return new Languages(tessdata == null ? null : tessdata.toAbsolutePath().toString());
  }

  /** The chosen engine, which is known to suit the languages. */
  OcrEngine.Factory factory(Limits limits) {
    if (kind() == Kind.COMMAND ? program == null : program != null || !arguments.isEmpty()) {
      throw new UsageException("--engine command and --engine-command PROGRAM go together.");
    }
    return switch (kind()) {
      case CRNN -> crnn();
      case TESSERACT -> tesseract();
      case PADDLE -> PaddleEngine.factory(lang);
      case BOTH ->
          BothEngines.factory(tessdata == null ? crnn() : tesseract(), PaddleEngine.factory(lang));
      case COMMAND ->
          new CommandEngine.Program(
              Stream.concat(Stream.of(executable()), arguments.stream()).toList(),
              limits.seconds());
    };
  }

  private OcrEngine.Factory crnn() {
    if (!CrnnEngine.reads(Bundle.shipped(), lang)) {
      languages().locate(lang);
    }
    return CrnnEngine.factory(languages(), device);
  }

  private OcrEngine.Factory tesseract() {
    languages().locate(lang);
    return TesseractEngine.factory(languages());
  }

  /**
   * Workers have other working directories, so a path is made absolute. A bare name is for PATH.
   */
  private String executable() {
    String name = requireNonNull(program);
    return name.contains("/") ? Path.of(name).toAbsolutePath().toString() : name;
  }

  /** Fails now, in one line, if this machine lacks the device, the engine or the languages. */
  void check() {
    OcrEngine.Factory factory = factory(Limits.DEFAULT);
    device.require();
    if (kind() == Kind.COMMAND) {
      requireProgram();
    } else if (kind() != Kind.PADDLE && tessdata != null) {
      factory.open(lang).close();
    }
  }

  private void requireProgram() {
    if (Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder).resolve(executable()))
        .noneMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file))) {
      throw new UsageException(
          "--engine-command "
              + program
              + " is not a program that can be run; name only the program, and give each argument as --engine-arg=ARG.");
    }
  }

  /** Settings under which nothing is written. */
  Settings settings(String cleaner, Models models, Limits limits) {
    return new Settings(
        cleaner,
        models,
        device,
        factory(limits),
        lang,
        limits,
        null,
        null,
        null,
        null,
        ResultOptions.TEXT_ONLY);
  }
}
