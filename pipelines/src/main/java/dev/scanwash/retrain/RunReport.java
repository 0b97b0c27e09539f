package dev.scanwash.retrain;

import ai.djl.Device;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.History;
import dev.scanwash.page.clean.Tiling;
import dev.scanwash.report.Report;
import dev.scanwash.training.dataset.DamageSheet;
import dev.scanwash.training.dataset.TrainingFiles;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * The page that a run leaves: its verdict and evidence, loss curves, validation CER and sample
 * tiles.
 */
final class RunReport {
  private static final int SAMPLES = 6;

  private RunReport() {}

  static void write(Run run, Run.Verdict verdict, String candidate, Folder out) throws IOException {
    List<History.Point> curve = run.progress().orElseThrow().curve();
    List<Report.Chart> charts = new ArrayList<>();
    for (String loss : curve.get(0).losses().keySet()) {
      charts.add(
          new Report.Chart(
              "Loss of the " + loss + ", by step",
              true,
              curve.stream().map(point -> "" + point.step()).toList(),
              curve.stream().map(point -> point.losses().getOrDefault(loss, 0.0)).toList()));
    }
    Map<Integer, Double> cers = new TreeMap<>(verdict.cers());
    if (!cers.isEmpty()) {
      charts.add(
          new Report.Chart(
              "CER (%) by step, on the half of the labelled pages that chose the checkpoint; the verdict is from other pages",
              false,
              cers.keySet().stream().map(step -> step == 0 ? "live" : "" + step).toList(),
              List.copyOf(cers.values())));
    }
    List<GreyImage> tiles =
        new TrainingFiles(run.work())
            .patches(TrainingFiles.NOISY)
            .orElseThrow()
            .batch(new SplittableRandom(run.seed()), Tiling.STANDARD.side(), SAMPLES);
    out.write("tiles.png", Codecs.png(sideBySide(tiles)));
    List<Report.Entry> entries = new ArrayList<>();
    damage(run, candidate, out).ifPresent(entries::add);
    for (String id : List.of(candidate, run.live())) {
      try (var generator = new Generator(run.store().get(id), Device.cpu())) {
        out.write(id + ".png", Codecs.png(sideBySide(generator.clean(tiles))));
      }
      entries.add(
          new Report.Entry(
              (id.equals(candidate) ? "Candidate " : "Parent ") + id,
              List.of(new Report.Picture("tiles.png", id + ".png", 1)),
              "",
              null,
              null,
              null,
              null));
    }
    new Report(
            "Retraining",
            List.of(
                candidate
                    + (candidate.equals(verdict.winner())
                        ? " passed the gate."
                        : verdict.winner() == null
                            ? " was stored, and did not pass the gate."
                            : " was stored, and " + verdict.winner() + " passed the gate."),
                verdict.reason()),
            verdict.evidence(),
            charts,
            entries)
        .writeTo(out);
  }

  /** What the CycleGAN has learnt, if it ran. The slider goes from the parent to the candidate. */
  private static Optional<Report.Entry> damage(Run run, String candidate, Folder out)
      throws IOException {
    Optional<DamageSource> stream = new TrainingFiles(run.work()).damage();
    if (stream.isEmpty() || !run.plan().wantsCycleGan()) {
      return Optional.empty();
    }
    DamageSheet sheet = DamageSheet.of(stream.get(), run.store().get(candidate));
    for (String id : List.of(run.live(), candidate)) {
      try (var generator = new Generator(run.store().get(id), Device.cpu())) {
        out.write("damage-" + id + ".png", Codecs.png(sheet.draw(generator)));
      }
    }
    return Optional.of(
        new Report.Entry(
            "Real, cleaned and imitated",
            List.of(
                new Report.Picture(
                    "damage-" + run.live() + ".png", "damage-" + candidate + ".png", 1)),
            "On the left are strips of pages that read badly. In the middle they are cleaned, by the parent before the slider and by the candidate after it. On the right, the reverse generator has damaged other print.",
            null,
            null,
            null,
            null));
  }

  private static GreyImage sideBySide(List<GreyImage> tiles) {
    int side = tiles.get(0).width();
    int columns = SAMPLES / 2;
    return GreyImage.draw(
        columns * side,
        2 * side,
        (x, y) -> tiles.get(y / side * columns + x / side).at(x % side, y % side));
  }
}
