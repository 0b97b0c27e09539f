package dev.scanwash.cli;

import dev.scanwash.model.DeviceChoice;
import dev.scanwash.ocr.Languages;
import dev.scanwash.ocr.OcrEngine;
import dev.scanwash.ocr.TesseractEngine;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What reads the text and what runs the generator. */
final class EngineOptions {
  @Option(
      names = "--lang",
      paramLabel = "LANG",
      description = "Tesseract languages, such as deu+eng. Default: ${DEFAULT-VALUE}.")
  String lang = Languages.DEFAULT;

  @Option(
      names = "--tessdata",
      paramLabel = "DIR",
      description = "A folder of .traineddata files for languages other than English.")
  @Nullable Path tessdata;

  @Option(
      names = "--device",
      paramLabel = "auto|cpu|gpu[:N]",
      description = "Where the generator runs. Default: auto.")
  DeviceChoice device = DeviceChoice.AUTO;

  /** The installed languages, which are known to include those asked for. */
  Languages languages() {
    var languages = new Languages(tessdata == null ? null : tessdata.toAbsolutePath().toString());
    languages.locate(lang);
    return languages;
  }

  /** Fails now, in one line, if this machine lacks the device or cannot load the languages. */
  void check() {
    if (!device.equals(DeviceChoice.AUTO)) {
      device.forWorker(0);
    }
    if (tessdata != null) {
      open().close();
    }
  }

  OcrEngine open() {
    return new TesseractEngine(languages(), lang);
  }
}
