package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.batch.ThreadPool;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.training.dataset.PagePair;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One run of {@code evaluate}. */
public final class EvaluationRun {
  private final EvaluationPlan plan;
  private final ThreadPool workers;
  private final PrintStream terminal;
  private final Set<String> rejected = new ConcurrentSkipListSet<>();

  public EvaluationRun(EvaluationPlan plan, ThreadPool workers, PrintStream terminal) {
    this.plan = plan;
    this.workers = workers;
    this.terminal = terminal;
  }

  public boolean hasRejects() {
    return !rejected.isEmpty();
  }

  private Findings kept(Findings findings) throws IOException {
    plan.out().write("evaluation.json", Json.write(findings));
    return findings;
  }

  /** Compares what each method makes of some scans. */
  public Findings compareText(List<ScanFile> files) throws Exception {
    List<Map<String, Trial>> trials =
        List.copyOf(attempt(files, () -> new TextEvaluator(plan), TextEvaluator::run).values());
    Evaluation evaluation = Evaluation.of(trials, List.copyOf(rejected), plan.models());
    String shown = plan.cleaners().get(0);
    evaluation
        .report(shown, trials.stream().map(scan -> requireNonNull(scan.get(shown))).toList())
        .writeTo(plan.out());
    return kept(evaluation);
  }

  /** Compares the cleaned noisy pages of a set with their originals. */
  public Findings comparePixels(Path folder, List<ScanFile> files) throws Exception {
    Map<ScanFile, PagePair> pairs =
        PagePair.in(folder).stream().collect(Collectors.toMap(PagePair::noisy, pair -> pair));
    Map<String, Map<String, PairEvaluator.Measures>> measures =
        attempt(
            files,
            () -> new PairEvaluator(plan),
            (evaluator, file) ->
                evaluator.run(
                    Optional.ofNullable(pairs.get(file))
                        .orElseThrow(
                            () ->
                                new RejectException(
                                    RejectException.Code.UNREADABLE_FILE,
                                    "clean/ has no file of this name; add its original."))));
    PairEvaluation evaluation =
        PairEvaluation.of(List.copyOf(measures.values()), List.copyOf(rejected), plan.models());
    evaluation.report(plan.cleaners().get(0), measures.keySet()).writeTo(plan.out());
    return kept(evaluation);
  }

  /**
   * What an evaluator makes of each scan, by id. A scan that it rejects is reported and left out.
   */
  private <B extends AutoCloseable, T> Map<String, T> attempt(
      List<ScanFile> files, Supplier<B> evaluators, BiFunction<B, ScanFile, T> run)
      throws Exception {
    Map<String, T> done = new ConcurrentSkipListMap<>();
    workers.forEach(
        files,
        evaluators,
        (evaluator, file) -> {
          try {
            done.put(file.id(), run.apply(evaluator, file));
            terminal.printf(
                "%5d of %d  %s%n",
                done.size() + rejected.size(), files.size(), Terminal.safe(file.id()));
          } catch (RejectException e) {
            rejected.add(file.id());
            terminal.println(Terminal.safe(file.id() + ": " + e.getMessage()));
          }
        });
    if (done.isEmpty()) {
      throw new ScanwashException("None of the scans could be read; see the lines above.");
    }
    return done;
  }
}
