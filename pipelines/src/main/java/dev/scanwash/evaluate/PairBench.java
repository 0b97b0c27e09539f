package dev.scanwash.evaluate;

import dev.scanwash.dataset.PagePair;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.quality.Binarization;
import dev.scanwash.quality.Fidelity;
import dev.scanwash.quality.Impression;
import dev.scanwash.read.Page;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Ticket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Cleans noisy pages as they lie, and compares them with their originals. It serves one thread. */
public final class PairBench implements AutoCloseable {
  /** The name of the baseline, the page as it came. */
  public static final String NOISY = "noisy";

  private final Plan plan;
  private final Steps steps;

  /** One cleaner's go at one page. */
  public record Measures(
      Fidelity fidelity,
      Binarization binarization,
      OptionalDouble niqe,
      Optional<Impression> impression,
      Optional<Impression> original,
      double seconds) {}

  public PairBench(Plan plan) {
    this.plan = plan;
    steps = new Steps(plan.settings());
  }

  /**
   * Each cleaner's measures, by name. Its page is written to a folder of that name.
   *
   * @throws Rejection if the pair cannot be read
   */
  public Map<String, Measures> run(PagePair files) {
    PairSource.Pair pair = files.load(plan.settings().limits());
    var page =
        new Page(PageInfo.blank(Ticket.of(files.noisy().id(), null, null, null), 1), pair.noisy());
    Optional<Impression> original = impression(pair.clean());
    Map<String, Measures> measures = new LinkedHashMap<>();
    measures.put(NOISY, measure(page, pair.clean(), original));
    for (String name : plan.cleaners()) {
      Page cleaned = steps.clean(page, plan.model(name));
      plan.keep(name, page, cleaned);
      measures.put(name, measure(cleaned, pair.clean(), original));
    }
    return measures;
  }

  private Measures measure(Page page, GreyImage clean, Optional<Impression> original) {
    GreyImage image = page.image();
    return new Measures(
        Fidelity.of(image, clean),
        Binarization.of(image, clean),
        plan.naturalness(image),
        impression(image),
        original,
        page.info().millis().total() / 1e3);
  }

  private Optional<Impression> impression(GreyImage image) {
    return Optional.ofNullable(plan.inception()).map(network -> Impression.of(network, image));
  }

  @Override
  public void close() {
    steps.close();
  }
}
