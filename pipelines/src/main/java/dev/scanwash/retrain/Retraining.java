package dev.scanwash.retrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.flink.Cluster;
import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.flink.Job;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.train.History;
import dev.scanwash.state.RunRecord;
import dev.scanwash.state.StateFolder;
import dev.scanwash.train.Folders;
import dev.scanwash.train.TrainingPlan;
import dev.scanwash.training.evidence.Witnesses;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code retrain}: it submits the job, shows its progress, and promotes what the gate
 * has passed.
 */
public final class Retraining {
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);

  /** Progress through files is shown at most this often. */
  private static final Duration COUNT_EVERY = Duration.ofSeconds(20);

  /** Flink would give one task to all the pages, because their names are so few bytes. */
  private static final Map<String, String> JOB_SETTINGS =
      Map.of(
          "execution.batch.adaptive.auto-parallelism.enabled", "false",
          "restart-strategy.type", "fixed-delay",
          "restart-strategy.fixed-delay.attempts", "2");

  /** The file in the work folder that keeps {@link LastRun#task} for a run that is resumed. */
  private static final String TASK = "task";

  /** And the one that keeps its inputs. */
  private static final String INPUTS = "inputs.json";

  /** What the gate judges by. */
  public enum Judge {
    /** Held-out pages without labels, and labelled ones where there are enough. */
    EVIDENCE,

    /** Labelled pages alone. */
    LABELLED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final StateFolder state;
  private final Corpus corpus;
  private final Folders folders;
  private final PrintStream terminal;
  private final Run run;
  private final String options;
  private final Optional<LastRun> last;

  /**
   * A run with the same settings finds its old work folder. Any other work folder is removed.
   *
   * @param candidate a model to judge, in the place of training one
   */
  public Retraining(
      TrainingPlan plan,
      Judge judge,
      StateFolder state,
      Corpus corpus,
      Folders folders,
      @Nullable Bundle candidate,
      PrintStream terminal)
      throws IOException {
    if (candidate == null && !plan.recipe().accepts(plan.architecture())) {
      throw new ScanwashException(
          "The live model is a "
              + plan.architecture().id()
              + " generator, which "
              + plan.recipe().name()
              + " cannot train; use scanwash train --from, or roll back.");
    }
    this.state = state;
    this.corpus = corpus;
    this.folders = folders;
    this.terminal = terminal;
    boolean weighsEvidence = judge == Judge.EVIDENCE && Witnesses.suit(plan.settings());
    options = plan.options() + judge;
    last = LastRun.in(state.folder("retrain"));
    String given = candidate == null ? null : state.models().add(candidate);
    String name = plan.fingerprint(folders, judge) + (given == null ? "" : "-" + given);
    state.folder("retrain").keepFolders(name::equals);
    run =
        Run.of(
            plan,
            state.models(),
            last.map(LastRun::candidate).orElse(null),
            given,
            weighsEvidence,
            state.folder("retrain").child(name));
  }

  /** Takes how long the job may wait for a cluster's slots. */
  public void runOn(FlinkTarget flink, Duration patience, BooleanSupplier stopRequested)
      throws Exception {
    boolean resumed = run.counts().isPresent();
    List<Input> inputs = resumed ? keptInputs() : inputs();
    RunRecord record =
        RunRecord.started(
            run.given() == null ? options : "--candidate",
            run.live(),
            inputs.stream()
                .collect(groupingBy(Input::purpose, TreeMap::new, mapping(Input::name, toList()))));
    try {
      if (resumed) {
        terminal.println("resuming from the last checkpoint");
      } else if (!isWorthStarting(inputs)) {
        return;
      }
      state.runs().write(record);
      if (run.verdict().isEmpty()) {
        runJob(flink, resumed ? List.of() : inputs, patience, stopRequested);
      }
      conclude(record, inputs);
    } catch (Exception | VirtualMachineError e) {
      if (!stopRequested.getAsBoolean()) {
        state.runs().write(record.ended(RunRecord.Verdict.FAILED, String.valueOf(e.getMessage())));
      }
      throw e;
    }
  }

  /** A model that is only judged needs no pages to learn from. */
  private List<Input> inputs() throws IOException {
    return Input.list(corpus, folders).stream()
        .filter(
            input ->
                run.given() == null
                    || input.role() == Input.Role.HELD_OUT
                    || input.role() == Input.Role.VALIDATION)
        .toList();
  }

  private List<Input> keptInputs() throws IOException {
    Optional<byte[]> file = run.work().read(INPUTS);
    return file.isEmpty() ? List.of() : List.of(Json.read(file.get(), Input[].class));
  }

  private void runJob(
      FlinkTarget flink, List<Input> inputs, Duration patience, BooleanSupplier stopRequested)
      throws Exception {
    try (Cluster cluster = flink.open(state.jobName("retrain"), state.resolve("retrain.tmp"))) {
      Job job =
          cluster.submit(RetrainPipeline.build(run, corpus, inputs, flink.options()), JOB_SETTINGS);
      job.awaitSlot(patience, stopRequested);
      watch(job, inputs.size(), stopRequested);
    }
  }

  /** Says, before any time is spent, whether there is anything new and whether it can be judged. */
  private boolean isWorthStarting(List<Input> inputs) throws IOException {
    if (run.given() == null && count(inputs, Input.Role.NOISY) == 0) {
      throw new ScanwashException(
          "There is nothing to learn from; stream some scans without true texts first, or give --noisy DIR.");
    }
    String task = LastRun.task(inputs, options + Bundle.shipped().id());
    if (run.given() == null
        && last.filter(before -> before.task().equals(task) && before.live().equals(run.live()))
            .isPresent()) {
      terminal.println(
          "nothing new: the last run had the same pages and options, and model "
              + run.live()
              + " stays live. Give another --seed to train all the same.");
      return false;
    }
    run.work().write(TASK, task.getBytes(UTF_8));
    run.work().write(INPUTS, Json.write(inputs));
    terminal.println("preparing " + inputs.size() + " files, to go on from model " + run.live());
    long heldOut = run.weighsEvidence() ? count(inputs, Input.Role.HELD_OUT) : 0;
    if (!EvidenceGate.canJudge(count(inputs, Input.Role.VALIDATION), heldOut)) {
      terminal.println(
          "This run's model will be stored, and not promoted. "
              + (run.weighsEvidence()
                  ? EvidenceGate.cannotJudge(heldOut)
                  : Gate.judge(List.of()).reason()));
    }
    return true;
  }

  private static long count(List<Input> inputs, Input.Role role) {
    return inputs.stream().filter(input -> input.role() == role).count();
  }

  private void watch(Job job, int inputs, BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    Set<String> shown = new HashSet<>();
    Instant counted = Instant.now();
    boolean ended;
    do {
      Thread.sleep(LOOK_EVERY.toMillis());
      if (stopRequested.getAsBoolean()) {
        job.cancel();
        throw new ScanwashException(
            "Retraining was stopped; repeat the command to go on from its last checkpoint.");
      }
      ended = job.hasEnded();
      List<String> news = new ArrayList<>();
      run.counts().map(Run.Counts::describe).ifPresent(news::add);
      run.progress().map(History::describe).ifPresent(news::add);
      if (run.counts().isEmpty() && counted.plus(COUNT_EVERY).isBefore(Instant.now())) {
        counted = Instant.now();
        news.add("prepared " + run.prepared().list().size() + " of " + inputs + " files");
      }
      news.stream().filter(shown::add).forEach(terminal::println);
    } while (!ended);
  }

  private void conclude(RunRecord record, List<Input> inputs) throws IOException {
    Run.Verdict verdict =
        run.verdict()
            .orElseThrow(
                () ->
                    new ScanwashException(
                        "The job was cancelled; repeat the command to go on from its last checkpoint."));
    String candidate = verdict.candidate();
    if (candidate != null) {
      new Conclusion(run, state, terminal)
          .draw(
              verdict,
              candidate,
              record,
              inputs.stream().collect(toMap(Input::fingerprint, Input::name)));
    }
    if (candidate != null && run.given() == null) {
      String task = new String(run.work().require(TASK), UTF_8);
      new LastRun(task, requireNonNullElse(verdict.winner(), run.live()), candidate)
          .writeTo(state.folder("retrain"));
    }
    run.work().deleteAll();
    if (candidate == null) {
      throw new ScanwashException(verdict.reason());
    }
  }
}
