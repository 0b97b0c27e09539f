package dev.scanwash.retrain;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.scan.Result;
import dev.scanwash.score.Change;
import dev.scanwash.state.RunRecord;
import dev.scanwash.training.evidence.Showing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What the gate's real pages show of one model against the live one, for the run's record. */
record PageChanges(Finding.All findings, int model) {
  /** By the labelled pages if the gate judges by those. */
  Optional<RunRecord.Errors> errors() {
    List<Change> labelled = findings.changes(Finding.Use.JUDGING, model);
    List<Finding> heldOut = heldOut();
    if (labelled.size() >= Gate.LEAST_PAGES / 2 || (heldOut.isEmpty() && !labelled.isEmpty())) {
      Change all = Change.sum(labelled);
      return Optional.of(
          errors("true texts", labelled.size(), all.before().cer(), all.after().cer()));
    }
    var all = new Comparison(heldOut, Contender.LIVE, model);
    return Optional.of(
            errors("PaddleOCR", heldOut.size(), all.missedBy(Contender.LIVE), all.missedBy(model)))
        .filter(found -> found.pages() > 0);
  }

  private static RunRecord.Errors errors(
      String against, int pages, double parent, double candidate) {
    return new RunRecord.Errors(against, pages, Result.rounded(parent), Result.rounded(candidate));
  }

  /** Each by its input's fingerprint, the one that lost most first. */
  List<RunRecord.PageChange> pages() {
    Stream<RunRecord.PageChange> labelled =
        findings.of(Finding.Use.JUDGING).stream()
            .map(
                page ->
                    change(
                        page,
                        Showing.of(page.change(model).before()),
                        Showing.of(page.change(model).after())));
    return Stream.concat(
            labelled,
            heldOut().stream()
                .map(page -> change(page, page.showing(Contender.LIVE), page.showing(model))))
        .sorted(comparingDouble(page -> page.parent().errors() - page.candidate().errors()))
        .toList();
  }

  private List<Finding> heldOut() {
    return findings.of(Finding.Use.PLAIN, Finding.Use.TROUBLED);
  }

  private static RunRecord.PageChange change(Finding page, Showing parent, Showing candidate) {
    return new RunRecord.PageChange(
        StringUtils.substringAfterLast("-" + page.page(), "-"),
        reading(parent),
        reading(candidate));
  }

  private static RunRecord.Reading reading(Showing showing) {
    return new RunRecord.Reading(
        Result.rounded(100.0 * showing.missed() / Math.max(1, showing.characters())),
        showing.total(),
        showing.date());
  }
}
