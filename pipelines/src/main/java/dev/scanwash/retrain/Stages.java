package dev.scanwash.retrain;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.retrain.ExaminePages.Request;
import dev.scanwash.retrain.Finding.Use;
import dev.scanwash.score.Change;
import dev.scanwash.train.Candidates;
import dev.scanwash.training.dataset.TrainingFiles;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stages of a run that one worker does alone, between those that all workers share. */
record Stages(Run run) implements Serializable {
  private static final int RENDERED_PAGES = 24;

  /** Trains, and asks for the choosing half to be read by the live model and each candidate. */
  List<Request> train(Run.Counts fresh) throws IOException {
    Run.Counts counts = run.counts().orElse(fresh);
    run.record(counts);
    if (run.given() != null) {
      return List.of();
    }
    try {
      if (new TrainingFiles(run.work()).patches(TrainingFiles.NOISY).isEmpty()) {
        throw new ScanwashException(
            "None of the pages has print to learn from ("
                + counts.skipped()
                + " files were skipped); stream more scans, or give --noisy DIR.");
      }
      run.record(
          run.plan()
              .train(
                  run.work(),
                  run.earlierBundle(),
                  List::of,
                  (counts.pages() - counts.heldOut())
                      + " pages, "
                      + counts.rows()
                      + " model-labelled rows",
                  run::record));
    } catch (ScanwashException e) {
      run.record(Run.Verdict.failed(String.valueOf(e.getMessage())));
      return List.of();
    }
    return half(
        Use.CHOOSING, Stream.concat(Stream.of(Contender.LIVE), candidates().stream()).toList());
  }

  /** Asks for the gate's pages to be read by the live model and those that may replace it. */
  List<Request> choose(Finding.All findings) throws IOException {
    if (run.verdict().isPresent()) {
      return List.of();
    }
    int checkpoint = chosen(findings);
    List<Integer> models = models(checkpoint);
    List<Request> requests = new ArrayList<>(half(Use.JUDGING, models));
    if (run.weighsEvidence()) {
      if (run.given() == null) {
        run.blend(checkpoint);
      }
      run.heldOut().list().forEach(page -> requests.add(new Request(Use.TROUBLED, page, models)));
      if (EvidenceGate.canJudge(run.validation().list().size(), run.heldOut().list().size())) {
        IntStream.range(0, RENDERED_PAGES)
            .forEach(seed -> requests.add(new Request(Use.RENDERED, "" + seed, models)));
      }
    }
    return requests;
  }

  /** Stores the best candidate, and writes down what the gate makes of it. */
  void judge(Finding.All findings) throws IOException {
    if (run.verdict().isPresent()) {
      return; // Training has failed, and said why.
    }
    int checkpoint = chosen(findings);
    var evidence = new EvidenceGate(findings, shipped());
    int chosen =
        run.weighsEvidence() ? evidence.best(made(checkpoint)).orElse(checkpoint) : checkpoint;
    List<Change> judged = findings.changes(Use.JUDGING, chosen);
    Map<String, Double> scores = new TreeMap<>();
    if (!judged.isEmpty()) {
      scores.putAll(Candidates.scores(Change.sum(judged).after()));
      scores.put("parentCer", Change.sum(judged).before().cer());
    }
    String candidate = run.store().add(run.bundle(chosen).withScores(scores));
    var changes = new PageChanges(findings, chosen);
    Gate gate = run.weighsEvidence() ? evidence.judge(chosen) : Gate.judge(judged);
    String winner = gate.passed() ? candidate : null;
    if (shipped() != Contender.LIVE && run.given() == null) {
      Gate release = evidence.judge(Contender.SHIPPED);
      if (release.passed() && !(gate.passed() && evidence.prefers(chosen, Contender.SHIPPED))) {
        winner = run.store().add(Bundle.shipped());
        gate =
            new Gate(
                true,
                "It is the model that ships with this release, which did better than "
                    + candidate
                    + ". "
                    + release.reason());
      }
    }
    run.record(
        new Run.Verdict(
            candidate,
            winner,
            gate.reason(),
            cers(findings),
            evidence.table(models(checkpoint)),
            changes.errors().orElse(null),
            changes.pages()));
  }

  /** The shipped model competes, or whoever has promoted once would never get a new release's. */
  private int shipped() {
    return run.weighsEvidence() && !Bundle.shipped().id().equals(run.live())
        ? Contender.SHIPPED
        : Contender.LIVE;
  }

  /** The checkpoint, and any blends of it. */
  private List<Integer> made(int checkpoint) {
    return run.weighsEvidence() && run.given() == null
        ? Stream.concat(Stream.of(checkpoint), Contender.BLENDS.stream()).toList()
        : List.of(checkpoint);
  }

  private List<Integer> models(int checkpoint) {
    return Stream.concat(Stream.of(Contender.LIVE, shipped()), made(checkpoint).stream())
        .distinct()
        .toList();
  }

  /** A given model has chosen nothing, so all of the pages judge it. */
  private List<Request> half(Use use, List<Integer> models) throws IOException {
    List<String> scans = run.validation().list();
    return IntStream.range(0, scans.size())
        .filter(i -> run.given() != null || (i % 2 == 0) == (use == Use.CHOOSING))
        .mapToObj(i -> new Request(use, scans.get(i), models))
        .toList();
  }

  private Map<Integer, Double> cers(Finding.All findings) {
    Map<Integer, Double> cers = new TreeMap<>();
    for (Finding any : findings.of(Use.CHOOSING).stream().limit(1).toList()) {
      for (int step : any.changes().keySet()) {
        cers.put(step, Change.sum(findings.changes(Use.CHOOSING, step)).after().cer());
      }
    }
    return cers;
  }

  /** The candidate that reads the choosing half best, or the last if there is no such half. */
  private int chosen(Finding.All findings) throws IOException {
    if (run.given() != null) {
      return Contender.GIVEN;
    }
    Map<Integer, Map<String, Double>> scores = new TreeMap<>();
    for (int step : candidates()) {
      scores.put(step, Candidates.scores(Change.sum(findings.changes(Use.CHOOSING, step)).after()));
    }
    return Candidates.best(scores);
  }

  private List<Integer> candidates() throws IOException {
    return run.progress().orElseThrow().candidates();
  }
}
