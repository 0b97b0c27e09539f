package dev.scanwash.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.tesseract.PlainTesseract;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.read.PageImage;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.score.Tally;
import dev.scanwash.training.dataset.BoxLabel;
import dev.scanwash.vision.Box;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a scan with plain Tesseract and with each cleaner. It serves one thread. */
public final class TextEvaluator implements AutoCloseable {
  /** The name of the baseline. */
  public static final String PLAIN = "tesseract";

  private static final int SINGLE_LINE = 7;
  private static final int BOX_MARGIN = 4;

  private final EvaluationPlan plan;
  private final Steps steps;
  private final PlainTesseract plain;

  /** So that several models stay loaded. */
  private final Map<String, Steps> byModel = new HashMap<>();

  public TextEvaluator(EvaluationPlan plan) {
    this.plan = plan;
    steps = newSteps();
    plain = new PlainTesseract(plan.languages(), plan.settings().lang());
  }

  private Steps newSteps() {
    return new Steps(plan.settings().withResults(ResultOptions.DEFAULT));
  }

  /**
   * Each method's trial, by name. Its text and pages are written to a folder of that name.
   *
   * @throws RejectException if the scan cannot be read
   */
  public Map<String, Trial> run(ScanFile file) {
    try {
      return read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, Trial> read(ScanFile file) throws IOException {
    String truth = file.truth().orElse(null);
    List<BoxLabel> labels =
        truth == null || (plan.wholePage() && !plan.byBox()) ? List.of() : BoxLabel.of(file);
    Optional<FieldLabels> fields = FieldLabels.of(file);
    Map<String, Trial> trials = new LinkedHashMap<>();
    // The methods are given the scan alone. The labels' places only say what is scored.
    steps.decode(
        Scan.of(file.id(), file.content(plan.settings().limits())),
        page ->
            readPage(page, truth, page.info().number() == 1 ? labels : List.of())
                .forEach((name, trial) -> trials.merge(name, trial, Trial::plus)),
        failure -> {
          throw new RejectException(
              RejectException.Code.DAMAGED, requireNonNull(failure.problem()).message());
        });
    trials.replaceAll((name, trial) -> trial.judged(fields, ResultOptions.DEFAULT));
    for (var trial : trials.entrySet()) {
      plan.out()
          .write(
              trial.getKey() + "/" + file.id() + ".txt", trial.getValue().text().getBytes(UTF_8));
    }
    return trials;
  }

  private Map<String, Trial> readPage(
      PageImage page, @Nullable String truth, List<BoxLabel> labels) {
    PageInfo info = page.info();
    String id = info.scanInfo().id();
    Map<String, Trial> trials = new LinkedHashMap<>();
    long start = System.nanoTime();
    Reading baseline = plain.read(page.image(), plan.mode());
    // An engine that tells no places is scored on the whole page, and so is its baseline.
    List<BoxLabel> scored =
        plan.wholePage() || !plan.settings().ocr().locatesWords() ? List.of() : labels;
    trials.put(
        PLAIN,
        new Trial(
            id,
            truth,
            baseline.text(),
            BoxLabel.scored(baseline, scored),
            (info.millis().total() + Millis.since(start)) / 1e3,
            readBoxes(page.image(), info.placement(), labels),
            List.of(plan.naturalness(page.image())),
            List.of(),
            null));
    PageImage straight = steps.prepare(page);
    for (String name : plan.cleaners()) {
      Steps own =
          plan.models().size() > 1 && plan.models().containsKey(name)
              ? byModel.computeIfAbsent(name, unused -> newSteps())
              : steps;
      PageImage cleaned = own.clean(straight, plan.resolve(name));
      PageReport report = own.read(cleaned);
      plan.keep(name, straight, cleaned);
      trials.put(
          name,
          new Trial(
              id,
              truth,
              report.reading().text(),
              BoxLabel.scored(report.reading().moved(straight.info().placement()::inScan), scored),
              report.info().millis().total() / 1e3,
              readBoxes(cleaned.image(), cleaned.info().placement(), labels),
              List.of(plan.naturalness(cleaned.image())),
              List.of(report),
              null));
    }
    return trials;
  }

  private Tally readBoxes(GreyImage image, Placement placement, List<BoxLabel> labels) {
    return labels.stream()
        .filter(unused -> plan.byBox())
        .map(
            label -> {
              Box box =
                  label
                      .seenThrough(placement)
                      .grown(BOX_MARGIN)
                      .within(image.width(), image.height());
              return Tally.of(label.text(), plain.read(box.of(image), SINGLE_LINE).text());
            })
        .reduce(Tally.NONE, Tally::plus);
  }

  @Override
  public void close() {
    steps.close();
    byModel.values().forEach(Steps::close);
    plain.close();
  }
}
