package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.TorchScript;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.output.Pictures;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.read.PageImage;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.score.papers.Niqe;
import dev.scanwash.storage.BeamFolder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation compares.
 *
 * @param methods the cleaners by the names under which they are reported, in order
 * @param mode the baseline's page segmentation mode
 * @param byBox whether to read each labelled box on its own too, as the papers do
 * @param wholePage whether to score the words that lie outside a scan's labelled boxes too
 */
public record EvaluationPlan(
    Settings settings,
    Languages languages,
    Map<String, CleanerId> methods,
    int mode,
    boolean byBox,
    boolean wholePage,
    @Nullable Niqe niqe,
    @Nullable TorchScript inception,
    BeamFolder out) {
  /** One model is called "model", and each of several by its id too. */
  public static Map<String, CleanerId> methods(List<String> cleaners, List<String> models) {
    Map<String, CleanerId> methods = new LinkedHashMap<>();
    for (String name : cleaners) {
      if (name.equals(Cleaners.MODEL)) {
        models.forEach(
            id ->
                methods.put(models.size() == 1 ? name : name + "-" + id, new CleanerId.Model(id)));
      } else {
        methods.put(name, new CleanerId.Classical(name));
      }
    }
    return methods;
  }

  List<String> cleaners() {
    return List.copyOf(methods.keySet());
  }

  CleanerId resolve(String method) {
    return requireNonNull(methods.get(method));
  }

  /** The ids of the models, by the names of their methods. */
  Map<String, String> models() {
    Map<String, String> ids = new LinkedHashMap<>();
    methods.forEach(
        (name, cleaner) -> {
          if (cleaner instanceof CleanerId.Model) {
            ids.put(name, cleaner.name());
          }
        });
    return ids;
  }

  OptionalDouble naturalness(GreyImage image) {
    return niqe == null ? OptionalDouble.empty() : niqe.of(image);
  }

  /** Writes a page before and after, to the cleaner's folder. */
  void keep(String cleaner, PageImage before, PageImage after) {
    Pictures pictures = Pictures.of(before.image(), after.image());
    Uncheck.run(
        () ->
            pictures.writeTo(
                out.child(cleaner), before.info().scanInfo().id(), before.info().number()));
  }
}
