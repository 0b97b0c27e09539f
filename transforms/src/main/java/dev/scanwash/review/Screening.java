package dev.scanwash.review;

import dev.scanwash.output.Draft;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The step that holds a result against what its output folder knows, before it is committed. */
public final class Screening {
  private static final String AUDIT = "This row would have passed, and was picked for an audit.";

  private final OutputFolder out;
  private final LearntShops shops;
  private final Duplicates duplicates;
  private final Forgotten forgotten;

  public Screening(OutputFolder out) {
    this.out = out;
    shops = new LearntShops(out.folder());
    duplicates = new Duplicates(out.folder());
    forgotten = new Forgotten(out.folder());
  }

  public boolean isForgotten(ScanInfo scan) throws IOException {
    return forgotten.has(scan);
  }

  public Draft apply(Draft draft) throws IOException {
    Result read = draft.outcome().result();
    if (read == null) {
      return draft;
    }
    Result marked = out.duplicates() ? duplicates.mark(read) : read;
    Result named = shops.of(read.tenant()).name(marked);
    return new Draft(new Outcome(draft.outcome().scanInfo(), audit(named), null), draft.pages());
  }

  /** By its checksum, so that a repeat is picked too, and nothing about the receipt is favoured. */
  private Result audit(Result result) {
    double draw = 100.0 * Long.parseLong(StringUtils.right(result.sha256(), 8), 16) / (1L << 32);
    return draw < out.audit() && Boolean.FALSE.equals(result.review())
        ? result
            .edit()
            .extractions(List.of(result.extractions().get(0).held(AUDIT)))
            .audited()
            .done()
        : result;
  }
}
