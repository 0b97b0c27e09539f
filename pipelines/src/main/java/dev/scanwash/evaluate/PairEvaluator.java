package dev.scanwash.evaluate;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.read.PageImage;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.score.papers.Binarization;
import dev.scanwash.score.papers.Fidelity;
import dev.scanwash.score.papers.InceptionFeatures;
import dev.scanwash.training.dataset.PagePair;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Cleans noisy pages as they lie, and compares them with their originals. It serves one thread. */
public final class PairEvaluator implements AutoCloseable {
  /** The name of the baseline, the page as it came. */
  public static final String NOISY = "noisy";

  private final EvaluationPlan plan;
  private final Steps steps;

  /** One cleaner's go at one page. */
  public record Measures(
      Fidelity fidelity,
      Binarization binarization,
      OptionalDouble niqe,
      Optional<InceptionFeatures> features,
      Optional<InceptionFeatures> original,
      double seconds) {}

  public PairEvaluator(EvaluationPlan plan) {
    this.plan = plan;
    steps = new Steps(plan.settings());
  }

  /**
   * Each cleaner's measures, by name. Its page is written to a folder of that name.
   *
   * @throws RejectException if the pair cannot be read
   */
  public Map<String, Measures> run(PagePair files) {
    PairSource.Pair pair = files.load(plan.settings().limits());
    var page =
        new PageImage(
            PageInfo.blank(ScanInfo.of(files.noisy().id(), null, null, null), 1), pair.noisy());
    Optional<InceptionFeatures> original = features(pair.clean());
    Map<String, Measures> measures = new LinkedHashMap<>();
    measures.put(NOISY, measure(page, pair.clean(), original));
    for (String name : plan.cleaners()) {
      PageImage cleaned = steps.clean(page, plan.resolve(name));
      plan.keep(name, page, cleaned);
      measures.put(name, measure(cleaned, pair.clean(), original));
    }
    return measures;
  }

  private Measures measure(PageImage page, GreyImage clean, Optional<InceptionFeatures> original) {
    GreyImage image = page.image();
    return new Measures(
        Fidelity.of(image, clean),
        Binarization.of(image, clean),
        plan.naturalness(image),
        features(image),
        original,
        page.info().millis().total() / 1e3);
  }

  private Optional<InceptionFeatures> features(GreyImage image) {
    return Optional.ofNullable(plan.inception())
        .map(network -> InceptionFeatures.of(network, image));
  }

  @Override
  public void close() {
    steps.close();
  }
}
