package dev.scanwash.read;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Extraction;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.Draft;
import dev.scanwash.page.clean.ModelCleaner;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.score.Tally;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the reports on a scan's pages together, and scores them. */
public final class Assembly {
  private Assembly() {}

  /**
   * One bad page rejects the scan, unless the user has asked to skip it: a part is never passed off
   * as the whole.
   */
  public static Draft of(Collection<PageReport> reports, ResultOptions options, boolean hasImages) {
    List<PageReport> all =
        reports.stream().sorted(comparingInt(report -> report.info().number())).toList();
    List<PageReport> good = all.stream().filter(page -> page.problem() == null).toList();
    ScanInfo scanInfo = all.get(0).info().scanInfo();
    Optional<RejectReason> problem =
        all.stream().map(PageReport::problem).filter(Objects::nonNull).findFirst();
    Outcome outcome;
    if (problem.isEmpty() || (options.skipBadPages() && !good.isEmpty())) {
      outcome = Outcome.of(scanInfo, result(all, good, options, hasImages));
    } else {
      String advice = good.isEmpty() ? "" : " With --skip-bad-pages the other pages are read.";
      outcome =
          Outcome.of(
              scanInfo, new RejectReason(problem.get().code(), problem.get().message() + advice));
    }
    return new Draft(outcome, good.stream().map(PageReport::draft).toList());
  }

  private static Result result(
      List<PageReport> all, List<PageReport> pages, ResultOptions options, boolean hasImages) {
    ScanInfo scanInfo = all.get(0).info().scanInfo();
    String text = all.stream().map(page -> page.reading().text()).collect(joining("\f"));
    List<Result.BadPage> bad =
        all.stream()
            .flatMap(
                page ->
                    Stream.ofNullable(page.problem())
                        .map(
                            problem ->
                                new Result.BadPage(
                                    page.info().number(), problem.code(), problem.message())))
            .toList();
    FieldsStep.Found held = FieldsStep.apply(pages, options);
    Optional<Extraction> found =
        held.top()
            .map(
                fields ->
                    bad.isEmpty()
                        ? fields
                        : fields.doubted("Page " + bad.get(0).page() + " could not be read."));
    double confidence =
        pages.stream()
            .flatMap(page -> page.reading().words().stream())
            .mapToDouble(Word::confidence)
            .average()
            .orElse(0);
    String truth = scanInfo.truth();
    return new Result(
        Result.SCHEMA,
        scanInfo.id(),
        scanInfo.sha256(),
        scanInfo.cleaner().name(),
        pages.get(0).engine(),
        ModelCleaner.commonest(pages.stream().map(page -> page.info().damage())),
        text,
        Result.rounded(confidence),
        pages.stream().map(page -> page(page, hasImages)).toList(),
        truth == null ? null : Result.Metrics.of(Tally.of(truth, text)),
        truth,
        pages.stream().map(page -> page.info().millis()).reduce(Millis.NONE, Millis::plus),
        scanInfo.origin() == null ? null : scanInfo.origin().delivery(),
        found.map(Extraction::fields).orElse(null),
        found.map(Extraction::review).orElse(null),
        found.map(Extraction::reasons).orElse(null),
        found.map(Extraction::doubts).orElse(null),
        orAbsent(pages.stream().flatMap(page -> page.info().content().codes().stream()).toList()),
        orAbsent(held.receipts()),
        orAbsent(bad),
        null,
        null,
        null,
        scanInfo.metadata().tenant(),
        scanInfo.metadata().values(),
        null,
        null);
  }

  private static <T> @Nullable List<T> orAbsent(List<T> list) {
    return list.isEmpty() ? null : list;
  }

  private static Result.Page page(PageReport report, boolean hasImage) {
    PageInfo info = report.info();
    Placement placement = info.placement();
    return new Result.Page(
        info.number(),
        placement.width(),
        placement.height(),
        placement.rotation(),
        placement.skew(),
        hasImage ? FileNames.cleaned(info.scanInfo().id(), info.number()) : null,
        report.reading().moved(placement::inScan).words(),
        orAbsent(report.unread().stream().map(placement::inScan).toList()),
        hasImage ? picture(info) : null);
  }

  private static Result.Picture picture(PageInfo info) {
    List<Placement.Part> parts =
        Stream.concat(
                Stream.of(new Placement.Part(info.bounds(), info.placement().toPage())),
                info.placement().parts().stream())
            .toList();
    return new Result.Picture(
        info.bounds().width(),
        info.bounds().height(),
        parts.stream().map(part -> Arrays.stream(part.toPage().matrix()).boxed().toList()).toList(),
        parts.stream().map(Placement.Part::onPage).toList());
  }
}
