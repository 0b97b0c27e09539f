package dev.scanwash.read;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.Draft;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.vision.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last word on a page: what was read, in the cleaned page's own pixels, or what went wrong.
 *
 * @param rereadings what another engine made of some doubtful words
 * @param unread the lines that were found and gave no text
 * @param picturesWaiting see {@link Draft.Page}
 */
public record PageReport(
    PageInfo info,
    Reading reading,
    @Nullable String engine,
    @Nullable RejectReason problem,
    List<Word> rereadings,
    List<Box> unread,
    boolean picturesWaiting) {
  /** A stored report may lack the lists. */
  public PageReport {
    rereadings = requireNonNullElse(rereadings, List.of());
    unread = requireNonNullElse(unread, List.of());
  }

  public static PageReport failed(PageInfo info, RejectReason problem) {
    return new PageReport(info, new Reading(List.of()), null, problem, List.of(), List.of(), false);
  }

  /** Names the page in a rejection, if the scan has several. */
  public static PageReport failed(PageInfo info, RuntimeException failure) {
    if (Blame.isNotTheScans(failure)) {
      throw failure;
    }
    return failed(
        info,
        RejectReason.of(
            failure instanceof RejectException rejection
                ? rejection.onPage(info.number(), info.scanInfo().pages())
                : failure));
  }

  PageReport withPicturesWaiting() {
    return new PageReport(info, reading, engine, problem, rereadings, unread, true);
  }

  Draft.Page draft() {
    return new Draft.Page(
        info.number(), info.bounds(), reading, picturesWaiting, info.content().drawn() != null);
  }
}
