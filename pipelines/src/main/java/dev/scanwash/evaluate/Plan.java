package dev.scanwash.evaluate;

import dev.scanwash.clean.Cleaners;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.TorchScript;
import dev.scanwash.ocr.Languages;
import dev.scanwash.quality.Niqe;
import dev.scanwash.read.OutputFolder;
import dev.scanwash.read.Page;
import dev.scanwash.read.Settings;
import dev.scanwash.storage.BeamFolder;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation compares.
 *
 * @param mode the baseline's page segmentation mode
 * @param byBox whether to read each labelled box on its own too, as the papers do
 */
public record Plan(
    Settings settings,
    Languages languages,
    List<String> cleaners,
    int mode,
    boolean byBox,
    @Nullable Niqe niqe,
    @Nullable TorchScript inception,
    BeamFolder out) {
  /** What a ticket would call a cleaner. */
  String model(String cleaner) {
    return cleaner.equals(Cleaners.MODEL) ? settings.models().current() : cleaner;
  }

  OptionalDouble naturalness(GreyImage image) {
    return niqe == null ? OptionalDouble.empty() : niqe.of(image);
  }

  /** Writes a page before and after, to the cleaner's folder. */
  void keep(String cleaner, Page before, Page after) {
    var folder = new OutputFolder(out.child(cleaner), false, false);
    folder.writeBefore(before);
    folder.writeCleaned(after);
  }
}
