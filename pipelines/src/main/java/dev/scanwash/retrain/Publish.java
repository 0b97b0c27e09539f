package dev.scanwash.retrain;

import static java.util.Comparator.comparing;

import dev.scanwash.score.Change;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;

/**
 * Chooses a candidate on half of the validation pages, stores it, and lets the other half judge it.
 */
final class Publish extends DoFn<List<ReadValidation.Answer>, String> {
  private static final long serialVersionUID = 1;

  private final Run run;

  Publish(Run run) {
    this.run = run;
  }

  @ProcessElement
  public void process(@Element List<ReadValidation.Answer> answers) throws IOException {
    if (run.verdict().isPresent()) {
      return; // Training has failed, and said why.
    }
    List<ReadValidation.Answer> live = of(answers, 0);
    List<Integer> steps = run.progress().orElseThrow().candidates();
    Map<Integer, Double> cers = new TreeMap<>();
    if (!live.isEmpty()) {
      Stream.concat(Stream.of(0), steps.stream())
          .forEach(
              step -> cers.put(step, Change.sum(half(live, of(answers, step), 0)).after().cer()));
    }
    int chosen =
        Collections.min(
            steps,
            Comparator.<Integer>comparingDouble(step -> cers.getOrDefault(step, 0.0))
                .thenComparingInt(step -> -step));
    List<Change> judged = half(live, of(answers, chosen), 1);
    Change sum = Change.sum(judged);
    String id =
        run.store()
            .add(
                run.bundle(chosen)
                    .withScores(
                        judged.isEmpty()
                            ? Map.of()
                            : Map.of(
                                "cer",
                                sum.after().cer(),
                                "wordF1",
                                sum.after().wordF1(),
                                "parentCer",
                                sum.before().cer())));
    Gate gate =
        run.store().live().id().equals(run.live())
            ? Gate.judge(judged)
            : new Gate(false, "Another model went live while this one trained.");
    if (gate.passed()) {
      run.store().promote(id);
    }
    run.conclude(new Run.Verdict(id, gate.passed(), gate.reason(), cers));
  }

  private static List<ReadValidation.Answer> of(List<ReadValidation.Answer> answers, int step) {
    return answers.stream()
        .filter(answer -> answer.step() == step)
        .sorted(comparing(ReadValidation.Answer::page))
        .toList();
  }

  /** Every other page, in the order of their fingerprints. */
  private static List<Change> half(
      List<ReadValidation.Answer> before, List<ReadValidation.Answer> after, int parity) {
    return IntStream.range(0, before.size())
        .filter(i -> i % 2 == parity)
        .mapToObj(i -> Change.of(before.get(i).truth(), before.get(i).text(), after.get(i).text()))
        .toList();
  }
}
