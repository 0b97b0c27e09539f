package dev.scanwash.scan;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Extraction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A copy of a result, with changes to all but what was read. */
public final class ResultEdit {
  private final Result result;
  private List<Result.Page> pages;
  private @Nullable Filing filing;
  private @Nullable Extraction top;
  private @Nullable List<Result.Receipt> receipts;
  private @Nullable String duplicateOf;
  private @Nullable Boolean audit;
  private @Nullable List<Correction> corrections;
  private @Nullable String original;

  ResultEdit(Result result) {
    this.result = result;
    pages = result.pages();
    filing = result.filing();
    receipts = result.receipts();
    duplicateOf = result.duplicateOf();
    audit = result.audit();
    corrections = result.corrections();
    original = result.original();
  }

  ResultEdit pages(List<Result.Page> others) {
    pages = others;
    return this;
  }

  ResultEdit filing(Filing how) {
    String stem =
        how.replacedBy() == null
            ? result.id()
            : FileNames.replacedStem(result.id(), result.sha256());
    filing = how.equals(Filing.UNKNOWN) ? null : how;
    pages =
        pages.stream()
            .map(page -> page.with(FileNames.cleaned(stem, page.page()), page.words()))
            .toList();
    original = original == null ? null : FileNames.original(stem, original);
    return this;
  }

  public ResultEdit original(@Nullable String file) {
    original = file;
    return this;
  }

  /**
   * Replaces what was found on each receipt. The top level of a scan with several keeps its own
   * reasons, until a person has corrected it and left no receipt to review.
   */
  public ResultEdit extractions(List<Extraction> found) {
    Extraction first = found.get(0);
    List<Result.Receipt> several = result.receipts();
    if (several != null) {
      receipts =
          IntStream.range(0, several.size())
              .mapToObj(i -> several.get(i).with(found.get(i)))
              .toList();
      List<String> own = new ArrayList<>(requireNonNullElse(result.reasons(), List.of()));
      own.removeAll(requireNonNullElse(several.get(0).reasons(), List.of()));
      Collections.reverse(own);
      if (corrections == null || found.stream().anyMatch(Extraction::review)) {
        for (String reason : own) {
          first = first.doubted(reason);
        }
      }
    }
    top = first;
    duplicateOf = first.duplicateOf();
    return this;
  }

  /** For a scan that was read without its fields. */
  public ResultEdit duplicateOf(@Nullable String id) {
    duplicateOf = id;
    return this;
  }

  public ResultEdit audited() {
    audit = true;
    return this;
  }

  public ResultEdit corrections(List<Correction> all) {
    corrections = all.isEmpty() ? null : all;
    return this;
  }

  public Result done() {
    return new Result(
        result.schema(),
        result.id(),
        result.sha256(),
        result.model(),
        result.engine(),
        result.damage(),
        result.text(),
        result.confidence(),
        pages,
        result.metrics(),
        result.truth(),
        result.millis(),
        result.delivery(),
        top == null ? result.fields() : top.fields(),
        top == null ? result.review() : Boolean.valueOf(top.review()),
        top == null ? result.reasons() : top.reasons(),
        top == null ? result.doubts() : top.doubts(),
        result.codes(),
        receipts,
        result.badPages(),
        filing,
        duplicateOf,
        audit,
        result.tenant(),
        result.metadata(),
        corrections,
        original);
  }
}
