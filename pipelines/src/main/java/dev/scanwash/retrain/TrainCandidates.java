package dev.scanwash.retrain;

import dev.scanwash.dataset.PatchFiles;
import dev.scanwash.model.Bundle;
import dev.scanwash.model.ScanwashException;
import dev.scanwash.model.recipe.Recipes;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TextReader;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.model.train.Workshop;
import dev.scanwash.synthetic.SyntheticPatches;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;

/** Trains on one worker, and asks for each validation page to be read with each candidate. */
final class TrainCandidates extends DoFn<Run.Counts, KV<Integer, String>> {
  private static final long serialVersionUID = 1;

  private final Run run;

  TrainCandidates(Run run) {
    this.run = run;
  }

  @ProcessElement
  public void process(@Element Run.Counts fresh, OutputReceiver<KV<Integer, String>> out)
      throws IOException {
    Run.Counts counts = run.counts().orElse(fresh);
    run.record(counts);
    Bundle live = run.bundle(0);
    try (var workshop =
        new Workshop(
            live, live.architecture().size(), run.reading().device().forWorker(0), run.seed())) {
      PatchSource noisy =
          PatchFiles.open(run.shelf(Input.Role.NOISY))
              .orElseThrow(
                  () ->
                      new ScanwashException(
                          "None of the pages has print to learn from ("
                              + counts.skipped()
                              + " files were skipped); stream more scans, or give --noisy DIR."));
      var data =
          new Unpaired(
              noisy,
              PatchFiles.open(run.shelf(Input.Role.CLEAN)).orElse(SyntheticPatches::clean),
              counts.pages() + " pages, " + counts.tiles() + " tiles");
      History history =
          new TrainingLoop(
                  run.recipe(), Recipes.named(run.recipe()), run.seed(), run.work(), run::report)
              .run(workshop, data, new Schedule(run.steps(), run.seconds()));
      run.report(history);
      List<String> pages = run.shelf(Input.Role.VALIDATION).list();
      Stream.concat(Stream.of(0), history.candidates().stream())
          .forEach(step -> pages.forEach(page -> out.output(KV.of(step, page))));
    } catch (ScanwashException e) {
      run.conclude(new Run.Verdict(null, false, String.valueOf(e.getMessage()), Map.of()));
    }
  }

  /** Two domains and no labels. */
  private record Unpaired(PatchSource noisy, PatchSource clean, String description)
      implements TrainingData {
    @Override
    public PairSource pairs() {
      return SyntheticPatches.ON_WHITE;
    }

    @Override
    public LineSource lines() {
      throw new ScanwashException(
          "Retraining has no labelled lines; use scanwash train for this recipe.");
    }

    @Override
    public TextReader reader() {
      throw new ScanwashException(
          "Retraining does not train against OCR; use scanwash train for this recipe.");
    }
  }
}
