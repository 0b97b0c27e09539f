package dev.scanwash.evaluate;

import static java.util.Objects.requireNonNull;

import dev.scanwash.read.Assembly;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.score.Change;
import dev.scanwash.score.Tally;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One method's go at one scan.
 *
 * @param scored the part of the text that is compared with the truth
 * @param boxes the same, box by box, if that was asked for
 * @param naturalness the NIQE of each page
 * @param reports on its pages, until its fields have been judged; the baseline has none
 */
public record Trial(
    String id,
    @Nullable String truth,
    String text,
    String scored,
    double seconds,
    Tally boxes,
    List<OptionalDouble> naturalness,
    List<PageReport> reports,
    @Nullable FieldScores fields) {
  /** The same with its fields judged, which frees its words. */
  Trial judged(Optional<FieldLabels> labels, ResultOptions options) {
    FieldScores scores =
        labels
            .filter(unused -> !reports.isEmpty())
            .map(
                truths ->
                    truths.judge(
                        requireNonNull(Assembly.of(reports, options, false).outcome().result())))
            .orElse(null);
    return new Trial(id, truth, text, scored, seconds, boxes, naturalness, List.of(), scores);
  }

  /** Both must have a true text. */
  Change changeTo(Trial other) {
    return Change.of(requireNonNull(truth), scored, other.scored);
  }

  int pages() {
    return naturalness.size();
  }

  Trial plus(Trial nextPage) {
    return new Trial(
        id,
        truth,
        text + "\f" + nextPage.text,
        scored + "\f" + nextPage.scored,
        seconds + nextPage.seconds,
        boxes.plus(nextPage.boxes),
        Stream.concat(naturalness.stream(), nextPage.naturalness.stream()).toList(),
        Stream.concat(reports.stream(), nextPage.reports.stream()).toList(),
        null);
  }
}
