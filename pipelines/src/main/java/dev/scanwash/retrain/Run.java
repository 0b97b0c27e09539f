package dev.scanwash.retrain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.bundle.Blend;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.Schedule;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.read.Settings;
import dev.scanwash.state.RunRecord;
import dev.scanwash.state.RunRecord.Errors;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.train.TrainingPlan;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One retraining run, as its workers know it: what it starts from, how it trains, and its work
 * folder.
 *
 * @param live the id of the model to go on from
 * @param earlier the id of the model that the run before made, if there was one
 * @param given the id of a model that is only to be judged, in which case nothing is trained
 * @param weighsEvidence whether the gate judges by more than labelled pages
 */
record Run(
    ModelStore store,
    String live,
    @Nullable String earlier,
    @Nullable String given,
    boolean weighsEvidence,
    RecipeSpec recipe,
    long seed,
    int steps,
    double seconds,
    Settings settings,
    BeamFolder work)
    implements Serializable {
  private static final String COUNTS = "counts.json";
  private static final String PROGRESS = "progress.json";
  private static final String VERDICT = "verdict.json";

  /**
   * How the inputs were used.
   *
   * @param heldOut those of the pages that are kept for the gate
   */
  record Counts(long pages, long tiles, long rows, long skipped, long heldOut)
      implements Serializable {
    static final Counts NONE = new Counts(0, 0, 0, 0, 0);
    static final Counts SKIPPED = new Counts(0, 0, 0, 1, 0);
    static final Counts HELD_OUT = new Counts(1, 0, 0, 0, 1);

    String describe() {
      return "%s pages gave %s tiles and %s labelled rows; %s files were skipped; %s of the pages are held out"
          .formatted(pages, tiles, rows, skipped, heldOut);
    }

    Counts plus(Counts other) {
      return new Counts(
          pages + other.pages,
          tiles + other.tiles,
          rows + other.rows,
          skipped + other.skipped,
          heldOut + other.heldOut);
    }
  }

  /**
   * How a run ended. It is written before anything is promoted.
   *
   * @param candidate the stored model's id, or null if training failed
   * @param winner the model that passed the gate, if one did: the candidate, or the shipped one
   * @param cers on the pages that chose the checkpoint, by step; step 0 is the live model
   * @param evidence a table for the report
   */
  record Verdict(
      @Nullable String candidate,
      @Nullable String winner,
      String reason,
      Map<Integer, Double> cers,
      List<List<String>> evidence,
      @Nullable Errors errors,
      List<RunRecord.PageChange> pages) {
    /** A run that an earlier release has left has no pages. */
    Verdict {
      pages = requireNonNullElse(pages, List.of());
    }

    static Verdict failed(String reason) {
      return new Verdict(null, null, reason, Map.of(), List.of(), null, List.of());
    }
  }

  static Run of(
      TrainingPlan plan,
      ModelStore store,
      @Nullable String earlier,
      @Nullable String given,
      boolean weighsEvidence,
      BeamFolder work)
      throws IOException {
    return new Run(
        store,
        store.add(requireNonNull(plan.start())),
        earlier,
        given,
        weighsEvidence,
        plan.recipe(),
        plan.seed(),
        plan.schedule().steps(),
        plan.schedule().seconds(),
        plan.settings(),
        work);
  }

  TrainingPlan plan() throws IOException {
    Bundle start = bundle(Contender.LIVE);
    return new TrainingPlan(
        recipe, start, start.architecture(), seed, new Schedule(steps, seconds), settings);
  }

  /** The validation scans, by their fingerprints. */
  Folder validation() {
    return work.child("validation");
  }

  /** The counts of each input that has been prepared, so that a resumed run does none twice. */
  Folder prepared() {
    return work.child("prepared");
  }

  /** The pages for the gate that have no true text. */
  Folder heldOut() {
    return work.child("held-out");
  }

  /** The bundle of a {@link Contender}. A blend must have been made. */
  Bundle bundle(int model) throws IOException {
    if (Contender.isBlend(model)) {
      return BundleFormat.decode(work.require(blendFile(model)), work + "/" + blendFile(model));
    }
    return switch (model) {
      case Contender.LIVE -> store.get(live);
      case Contender.SHIPPED -> Bundle.shipped();
      case Contender.GIVEN -> store.get(requireNonNull(given));
      default -> TrainingLoop.candidate(work, model);
    };
  }

  /** Makes the blends of a checkpoint with the live model. */
  void blend(int step) throws IOException {
    Bundle parent = bundle(Contender.LIVE);
    Bundle child = bundle(step);
    for (int blend : Contender.BLENDS) {
      work.write(
          blendFile(blend), BundleFormat.encode(Blend.of(parent, child, Contender.percent(blend))));
    }
  }

  private static String blendFile(int blend) {
    return "blend-" + Contender.percent(blend) + ".bundle";
  }

  /** What the run before made, unless it has been deleted or damaged since. */
  Optional<Bundle> earlierBundle() throws IOException {
    try {
      return earlier == null ? Optional.empty() : Optional.of(store.get(earlier));
    } catch (ScanwashException e) {
      LoggerFactory.getLogger(Run.class)
          .warn("The last run's CycleGAN is lost: {}", e.getMessage());
      return Optional.empty();
    }
  }

  /** Present once all inputs have been prepared. */
  Optional<Counts> counts() throws IOException {
    return read(COUNTS, Counts.class);
  }

  Optional<History> progress() throws IOException {
    return read(PROGRESS, History.class);
  }

  Optional<Verdict> verdict() throws IOException {
    return read(VERDICT, Verdict.class);
  }

  void record(Counts counts) throws IOException {
    work.write(COUNTS, Json.write(counts));
  }

  void record(History history) {
    try {
      work.write(PROGRESS, Json.write(history));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void record(Verdict verdict) throws IOException {
    work.write(VERDICT, Json.write(verdict));
  }

  private <T> Optional<T> read(String name, Class<T> type) throws IOException {
    Optional<byte[]> file = work.read(name);
    return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), type));
  }
}
