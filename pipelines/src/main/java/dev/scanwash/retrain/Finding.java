package dev.scanwash.retrain;

import static java.util.Objects.requireNonNull;

import dev.scanwash.score.Change;
import dev.scanwash.training.evidence.Showing;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How some models did on one page. Each goes by its number as a {@link Contender}.
 *
 * @param changes on a labelled page, from the live model's reading to each model's
 * @param showings on any other page
 */
record Finding(Use use, String page, Map<Integer, Change> changes, Map<Integer, Showing> showings) {
  /** What a page is good for. */
  enum Use {
    /** The labelled scans are split in two, so that no scan judges a checkpoint that it chose. */
    CHOOSING,
    JUDGING,

    /** A held-out page that the live model reads well, and one that it does not. */
    PLAIN,
    TROUBLED,

    /** A made-up receipt, which may speak against a model and never for it. */
    RENDERED
  }

  Change change(int model) {
    return requireNonNull(changes.get(model));
  }

  Showing showing(int model) {
    return requireNonNull(showings.get(model));
  }

  /** The findings of a run. Beam serializes an empty one with the job. */
  record All(List<Finding> list) implements Serializable {
    List<Finding> of(Use... uses) {
      return list.stream().filter(finding -> List.of(uses).contains(finding.use)).toList();
    }

    List<Change> changes(Use use, int model) {
      return of(use).stream().map(finding -> finding.change(model)).toList();
    }
  }
}
