package dev.scanwash.model.train;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.zip.Deflater.NO_COMPRESSION;

import ai.djl.ndarray.NDScope;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.nn.Tensors;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Runs a recipe, and keeps its checkpoint and candidates in a folder. A run that finds a checkpoint
 * there goes on from it.
 *
 * @param name the recipe's name, for the bundles' cards
 * @param progress hears of each checkpoint
 */
public record TrainingLoop(
    String name, Recipe.Factory factory, long seed, Folder folder, Consumer<History> progress) {
  private static final String CHECKPOINT = "checkpoint.bundle";
  private static final String HISTORY = "history";
  private static final double CHECKPOINT_SECONDS = 20;
  private static final int PROBE_PATCHES = 8;
  private static final int RANGE_PATCHES = 48;

  /** Trains until the schedule ends; {@link #candidate} then gives what the history lists. */
  public History run(TrainingContext context, TrainingData data, Schedule schedule)
      throws IOException {
    Recipe recipe = factory.create(context, data);
    History history = new History(schedule, 0, 0, List.of(), List.of());
    Optional<byte[]> saved = folder.read(CHECKPOINT);
    if (saved.isPresent()) {
      Bundle checkpoint = BundleFormat.decode(saved.get(), folder + "/" + CHECKPOINT);
      context.resume(checkpoint);
      history =
          Json.read(
              requireNonNull(checkpoint.card().settings().get(HISTORY)).getBytes(UTF_8),
              History.class);
    }
    while (!history.schedule().isOver(history.done(), history.seconds())) {
      history = trainToCheckpoint(recipe, history);
      requireInk(context, recipe.probe(), history.done());
      if (history.candidates().contains(history.done())) {
        var settings =
            Map.ofEntries(
                Map.entry(Bundle.Card.STAGES, context.stages(name)),
                Map.entry("seed", "" + seed),
                Map.entry("step", "" + history.done()),
                Map.entry("steps", "" + history.schedule().steps()),
                Map.entry("seconds", "" + Math.round(history.seconds())));
        List<GreyImage> sample =
            context.architecture().isLocal() || context.generator().isEmpty()
                ? recipe.probe().batch(random(-1), context.size().patchSide(), RANGE_PATCHES)
                : List.of();
        folder.write(
            candidateFile(history.done()),
            BundleFormat.encode(
                context.bundle(card(context, data, settings), sample), NO_COMPRESSION));
      }
      var state = Map.of(HISTORY, new String(Json.write(history), UTF_8));
      folder.write(
          CHECKPOINT,
          BundleFormat.encode(context.checkpoint(card(context, data, state)), NO_COMPRESSION));
      progress.accept(history);
    }
    return history;
  }

  /** The bundle that a run in this folder took at a step. */
  public static Bundle candidate(Folder folder, int step) throws IOException {
    String file = candidateFile(step);
    return BundleFormat.decode(folder.require(file), folder + "/" + file);
  }

  /** Trains up to the next checkpoint or candidate. */
  private History trainToCheckpoint(Recipe recipe, History from) throws InterruptedIOException {
    long started = System.nanoTime();
    Schedule schedule = from.schedule();
    Map<String, DoubleSummaryStatistics> losses = new TreeMap<>();
    int done = from.done();
    double seconds;
    boolean candidate;
    do {
      // Flink ends a whole TaskManager, and any stream on it, if a cancelled task goes on.
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("Training was stopped at step " + done + ".");
      }
      var step = new Recipe.Step(done, schedule.rateFactor(done), random(done));
      try (var unused = new NDScope()) {
        for (var loss : recipe.step(step).entrySet()) {
          if (!Float.isFinite(loss.getValue())) {
            throw stopped(done, "the " + loss.getKey() + " loss is " + loss.getValue(), "");
          }
          losses
              .computeIfAbsent(loss.getKey(), key -> new DoubleSummaryStatistics())
              .accept(loss.getValue());
        }
      }
      seconds = from.seconds() + (System.nanoTime() - started) / 1e9;
      done++;
      schedule = schedule.settled(done, seconds, from.pace(done, seconds));
      candidate = schedule.yieldsCandidate(done) || schedule.isOver(done, seconds);
    } while (!candidate && seconds - from.seconds() < CHECKPOINT_SECONDS);
    Map<String, Double> means = new TreeMap<>();
    losses.forEach((loss, values) -> means.put(loss, values.getAverage()));
    return new History(
        schedule,
        done,
        seconds,
        with(from.curve(), new History.Point(done, seconds, means)),
        candidate ? with(from.candidates(), done) : from.candidates());
  }

  private void requireInk(TrainingContext context, PatchSource probe, int done) {
    if (context.generator().isEmpty()) {
      return;
    }
    List<GreyImage> patches = probe.batch(random(-1), context.size().patchSide(), PROBE_PATCHES);
    List<GreyImage> cleaned;
    try (var unused = new NDScope()) {
      cleaned = Tensors.images(context.generator().get().apply(context.tensor(patches)));
    }
    if (contrast(cleaned) < contrast(patches) / 8) {
      throw stopped(
          done, "the generator turns pages blank", "check that the clean pages hold text, or ");
    }
  }

  private static ScanwashException stopped(int step, String reason, String advice) {
    return new ScanwashException(
        "Training stopped at step %s: %s. Nothing was published; %stry another --seed."
            .formatted(step, reason, advice));
  }

  private static int contrast(List<GreyImage> patches) {
    return patches.stream().mapToInt(patch -> patch.quantile(0.99) - patch.quantile(0.01)).sum();
  }

  private Bundle.Card card(
      TrainingContext context, TrainingData data, Map<String, String> settings) {
    return new Bundle.Card(
        name, context.parent(), Instant.now().toString(), data.description(), settings, Map.of());
  }

  private RandomGenerator random(int step) {
    return new SplittableRandom(seed * 1_000_003 + step).split();
  }

  private static String candidateFile(int step) {
    return "step-" + step + ".bundle";
  }

  private static <T> List<T> with(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
