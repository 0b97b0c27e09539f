package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.report.Report;
import dev.scanwash.scan.Result;
import dev.scanwash.score.papers.InceptionFeatures;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The figures of an evaluation on noisy and clean pairs. Most are means over the pages. */
public record PairEvaluation(
    int schema,
    int scans,
    List<String> rejected,
    List<MethodScores> readers,
    Map<String, String> models)
    implements Findings {
  /** One cleaner's figures. The last three need a file from the user. */
  public record MethodScores(
      String name,
      double psnr,
      double ssim,
      double rmse,
      double fMeasure,
      double pseudoFMeasure,
      double drd,
      double secondsPerPage,
      @Nullable Double niqe,
      @Nullable Double fid,
      @Nullable Double inceptionScore) {}

  public static PairEvaluation of(
      List<Map<String, PairEvaluator.Measures>> scans,
      List<String> rejected,
      Map<String, String> models) {
    return new PairEvaluation(
        Result.SCHEMA,
        scans.size(),
        rejected,
        scans.get(0).keySet().stream()
            .map(
                name ->
                    method(
                        name, scans.stream().map(scan -> requireNonNull(scan.get(name))).toList()))
            .toList(),
        models);
  }

  @Override
  public List<String> remarks() {
    return Findings.naming(models).toList();
  }

  private static MethodScores method(String name, List<PairEvaluator.Measures> pages) {
    List<InceptionFeatures> made =
        pages.stream().flatMap(page -> page.features().stream()).toList();
    List<InceptionFeatures> originals =
        pages.stream().flatMap(page -> page.original().stream()).toList();
    return new MethodScores(
        name,
        mean(pages, page -> page.fidelity().psnr()),
        mean(pages, page -> page.fidelity().ssim()),
        mean(pages, page -> page.fidelity().rmse()),
        mean(pages, page -> page.binarization().fMeasure()),
        mean(pages, page -> page.binarization().pseudoFMeasure()),
        mean(pages, page -> page.binarization().drd()),
        mean(pages, PairEvaluator.Measures::seconds),
        Findings.mean(pages.stream().map(PairEvaluator.Measures::niqe)),
        made.size() < 2 ? null : InceptionFeatures.frechetDistance(made, originals),
        made.isEmpty() ? null : InceptionFeatures.inceptionScore(made));
  }

  private static double mean(
      List<PairEvaluator.Measures> pages, ToDoubleFunction<PairEvaluator.Measures> figure) {
    return pages.stream().mapToDouble(figure).average().orElseThrow();
  }

  @Override
  public List<List<String>> table() {
    return Findings.tabulate(
        readers,
        MethodScores::name,
        List.of(
            new Column<>("PSNR", 2, MethodScores::psnr),
            new Column<>("SSIM", 3, MethodScores::ssim),
            new Column<>("RMSE", 2, MethodScores::rmse),
            new Column<>("F-measure", 1, MethodScores::fMeasure),
            new Column<>("pseudo F", 1, MethodScores::pseudoFMeasure),
            new Column<>("DRD", 2, MethodScores::drd),
            new Column<>("NIQE", 4, MethodScores::niqe),
            new Column<>("FID", 3, MethodScores::fid),
            new Column<>("inception score", 3, MethodScores::inceptionScore),
            new Column<>("s/page", 2, MethodScores::secondsPerPage)));
  }

  /** The report, whose pages are those of one cleaner. */
  public Report report(String cleaner, Collection<String> ids) {
    List<String> names = readers.stream().map(MethodScores::name).toList();
    return new Report(
        "Evaluation",
        List.of(
            scans
                + " pairs, with the geometry off; "
                + rejected.size()
                + " more could not be read.",
            "The pages below are those of '" + cleaner + "'."),
        table(),
        List.of(
            new Report.Chart(
                "PSNR (dB)", false, names, readers.stream().map(MethodScores::psnr).toList()),
            new Report.Chart(
                "F-measure (%)",
                false, names, readers.stream().map(MethodScores::fMeasure).toList())),
        ids.stream()
            .map(
                id ->
                    new Report.Entry(
                        id,
                        List.of(Report.Picture.of(cleaner + "/" + id, 1)),
                        "",
                        null,
                        null,
                        null,
                        null))
            .toList());
  }
}
