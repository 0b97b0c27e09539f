package dev.scanwash.output;

import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.ScanEntry;
import dev.scanwash.scan.Result;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Holds a result against what its catalog knows: duplicates, learnt shops, and audits. */
record Screening(OutputFolder options) {
  private static final String AUDIT = "This row would have passed, and was picked for an audit.";

  Result apply(Records records, Result read) {
    records.scans().enter(ScanEntry.of(read), records.tick());
    Result marked = options.duplicates() ? records.scans().markDuplicates(read) : read;
    return audit(records.shops().near(marked).name(marked));
  }

  /** By its checksum, so that a repeat is picked too, and nothing about the receipt is favoured. */
  private Result audit(Result result) {
    double draw = 100.0 * Long.parseLong(StringUtils.right(result.sha256(), 8), 16) / (1L << 32);
    return draw < options.audit() && Boolean.FALSE.equals(result.review())
        ? result
            .edit()
            .extractions(List.of(result.extractions().get(0).held(AUDIT)))
            .audited()
            .done()
        : result;
  }
}
