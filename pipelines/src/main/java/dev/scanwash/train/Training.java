package dev.scanwash.train;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.train.History;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.TrainingLoop;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.paddle.PaddleDetector;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Tally;
import dev.scanwash.score.papers.Fidelity;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.dataset.BoxLabel;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.dataset.LoadedModel;
import dev.scanwash.training.dataset.PageLoader;
import dev.scanwash.training.dataset.PagePair;
import dev.scanwash.training.dataset.RowLabeller;
import dev.scanwash.training.dataset.Shops;
import dev.scanwash.training.dataset.TrainingFiles;
import dev.scanwash.training.labels.Teacher;
import dev.scanwash.training.labels.TrueWords;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.StringUtils;

/** One run of {@code train}: it reads the scans, trains, and writes the best candidate. */
public final class Training {
  /** Marks a work folder whose pages have all been read. */
  private static final String PREPARED = "prepared";

  private final TrainingPlan plan;
  private final Folders folders;
  private final boolean straightens;
  private final PrintStream terminal;

  public Training(TrainingPlan plan, Folders folders, boolean straightens, PrintStream terminal) {
    this.plan = plan;
    this.folders = folders;
    this.straightens = straightens;
    this.terminal = terminal;
  }

  public void writeTo(Path out) throws IOException {
    plan.typefaces(); // A bad font fails now, and not after the scans have been read.
    List<ScanFile> all = ScanFile.list(folders.noisy());
    List<ScanFile> held =
        folders.validation().isEmpty() ? Shops.holdOut(all) : ScanFile.list(folders.validation());
    Set<String> heldContent = held.stream().map(ScanFile::checksum).collect(toSet());
    Predicate<ScanFile> free = scan -> held.isEmpty() || !heldContent.contains(scan.checksum());
    List<ScanFile> noisy = all.stream().filter(free).toList();
    List<ScanFile> clean = ScanFile.list(folders.clean()).stream().filter(free).toList();
    terminal.printf(
        "Reading %d scans to train on and %d to validate with%n", noisy.size(), held.size());
    String name = out.getFileName().toString();
    Path workPath =
        out.toAbsolutePath()
            .resolveSibling(name + ".work-" + plan.fingerprint(straightens, all, held, clean));
    Folder work = BeamFolder.at(workPath);
    try (var pages =
        new PageLoader(
            plan.settings(), problem -> System.err.println("skipped " + Terminal.safe(problem)))) {
      if (work.read(PREPARED).isEmpty()) {
        if (plan.trainsFinder()) {
          prepareLines(noisy, pages, new TrainingFiles(work));
        } else {
          prepareNoisy(noisy, pages, work);
          prepareClean(clean, pages, new TrainingFiles(work));
        }
        work.write(PREPARED, new byte[0]);
      }
      History history =
          plan.train(
              work,
              Optional.empty(),
              () -> pages.load(PagePair.match(noisy, clean)),
              noisy.size() + " noisy scans, " + clean.size() + " clean scans, and synthetic print",
              step -> terminal.println(step.describe()));
      Map<Integer, Bundle> candidates = candidates(history, work, validation(held, pages));
      int step =
          Candidates.best(
              candidates.entrySet().stream()
                  .collect(
                      toMap(Map.Entry::getKey, candidate -> candidate.getValue().card().scores())));
      Bundle best = requireNonNull(candidates.get(step));
      BeamFolder.at(workPath.resolve("..")).write(name, BundleFormat.encode(best));
      terminal.printf("Wrote %s: model %s, step %d of %d%n", out, best.id(), step, history.done());
    }
    PathUtils.deleteDirectory(workPath);
  }

  private static void prepareLines(List<ScanFile> scans, PageLoader pages, TrainingFiles files)
      throws IOException {
    try (var teacher = new PaddleDetector()) {
      for (ScanFile scan : scans) {
        pages.forEach(scan, false, page -> files.addLines(page.image(), teacher));
      }
    }
  }

  private void prepareNoisy(List<ScanFile> scans, PageLoader pages, Folder work)
      throws IOException {
    var files = new TrainingFiles(work);
    Preprocessing preprocessing = plan.architecture().preprocessing();
    try (RowLabeller labeller = plan.labeller(work)) {
      for (ScanFile scan : scans) {
        List<BoxLabel> labels = BoxLabel.of(scan);
        pages.forEach(
            scan,
            straightens,
            page -> {
              files.addTiles(TrainingFiles.NOISY, page.image(), preprocessing);
              for (DamageKind kind : DamageKind.values()) {
                if (scan.id().startsWith(kind.id() + "/")) {
                  files.addTiles(kind.id(), page.image(), preprocessing);
                }
              }
              List<Word> boxes = labels.stream().map(label -> label.on(page)).toList();
              files.addPaperAndBoxes(page.image(), boxes);
              if (labeller != null) {
                // Labels that came with a scan are worth more than a teacher's.
                int weight = boxes.isEmpty() ? 1 : TrainingFiles.GREATEST_WEIGHT;
                labeller.add(
                    page.image(),
                    languagesOf(scan),
                    boxes,
                    weight,
                    Teacher.Cache.NONE,
                    TrueWords.NONE);
              }
            });
      }
    }
    requirePrint(scans, files, TrainingFiles.NOISY);
  }

  /** A scan in a folder that is named for Tesseract's languages, such as deu+eng, is in those. */
  private static Optional<String> languagesOf(ScanFile scan) {
    return Optional.of(StringUtils.substringBefore(scan.id(), '/'))
        .filter(folder -> !folder.equals(scan.id()) && Languages.BUILT_IN.has(folder));
  }

  private void prepareClean(List<ScanFile> scans, PageLoader pages, TrainingFiles files)
      throws IOException {
    // Pages that are taken as they lie are compared with their originals pixel by pixel.
    Preprocessing preprocessing =
        straightens ? plan.architecture().preprocessing() : Preprocessing.RAW;
    for (ScanFile scan : scans) {
      pages.forEach(
          scan,
          straightens,
          page -> files.addTiles(TrainingFiles.CLEAN, page.image(), preprocessing));
    }
    requirePrint(scans, files, TrainingFiles.CLEAN);
  }

  private static void requirePrint(List<ScanFile> scans, TrainingFiles files, String domain) {
    if (!scans.isEmpty() && files.patches(domain).isEmpty()) {
      throw new ScanwashException(
          "No page under --" + domain + " has any print on it; check the folder.");
    }
  }

  /** What candidates are judged on: labelled scans if there are any, or else pairs. */
  private record Validation(List<LabelledScan> scans, List<PairSource.Pair> pairs) {}

  private Validation validation(List<ScanFile> held, PageLoader pages) throws IOException {
    List<LabelledScan> scans = new ArrayList<>();
    for (ScanFile scan : held) {
      pages.labelled(scan).ifPresent(scans::add);
    }
    List<PagePair> pairs = new ArrayList<>();
    for (Path folder : folders.validation()) {
      pairs.addAll(PagePair.isSet(folder) ? PagePair.in(folder) : List.of());
    }
    return new Validation(scans, pages.load(pairs));
  }

  /**
   * The bundle that the run started from competes too, so going on from one never makes it worse.
   */
  private Map<Integer, Bundle> candidates(History history, Folder work, Validation validation)
      throws IOException {
    if (validation.scans.isEmpty() && validation.pairs.isEmpty()) {
      return Map.of(history.done(), TrainingLoop.candidate(work, history.done()));
    }
    Map<Integer, Bundle> candidates = new TreeMap<>();
    if (plan.start() != null) {
      candidates.put(0, judged(0, plan.start(), validation));
    }
    for (int step : history.candidates()) {
      candidates.put(step, judged(step, TrainingLoop.candidate(work, step), validation));
    }
    return candidates;
  }

  private Bundle judged(int step, Bundle bundle, Validation validation) {
    try (var model = new LoadedModel(bundle, plan.settings())) {
      Map<String, Double> scores =
          validation.scans.isEmpty()
              ? Candidates.scores(
                  validation.pairs.stream()
                      .mapToDouble(
                          pair -> Fidelity.of(model.clean(pair.noisy()), pair.clean()).psnr())
                      .average()
                      .orElseThrow())
              : Candidates.scores(
                  validation.scans.stream()
                      .map(scan -> Tally.of(scan.truth(), model.read(scan)))
                      .reduce(Tally.NONE, Tally::plus));
      terminal.printf(
          "step %-7d validation %s%n",
          step,
          new TreeMap<>(scores)
              .entrySet().stream()
                  .map(score -> score.getKey() + " " + Result.rounded(score.getValue()))
                  .collect(joining(", ")));
      return bundle.withScores(scores);
    }
  }
}
