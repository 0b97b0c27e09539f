package dev.scanwash.read;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.find.FieldExtractor;
import dev.scanwash.fields.find.PageBreaks;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.scan.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Parts a scan into its receipts, and finds the fields of each. */
final class FieldsStep {
  /** Each word of a lone page gets this confidence, so that no model can vouch for itself. */
  private static final double LEVEL = 95;

  private FieldsStep() {}

  /**
   * What a scan holds.
   *
   * @param top the fields of its one receipt or of the first, if any were looked for
   * @param receipts empty unless it holds several
   */
  record Found(Optional<Extraction> top, List<Result.Receipt> receipts) {}

  /** The parts of one receipt, and its fields if any are looked for. */
  private record Held(List<ReceiptPart> parts, Optional<Extraction> found) {
    Result.Receipt receipt() {
      ReceiptPart first = parts.get(0);
      return Result.Receipt.of(
          first.page(),
          parts.get(parts.size() - 1).page(),
          first.box(),
          first.firstWord(),
          first.reading().words().size(),
          found.orElse(null));
    }
  }

  static Found apply(List<PageReport> pages, ResultOptions options) {
    Locale locale = options.localeOf(pages.get(0).info().scanInfo());
    List<ReceiptPart> parts =
        pages.stream().flatMap(page -> ReceiptPart.of(page).stream()).toList();
    List<Held> held;
    if (parts.size() == 1 || parts.size() > pages.size()) {
      held = parts.stream().map(part -> hold(List.of(part), locale, options)).toList();
    } else {
      held =
          options.fields() ? join(parts, locale, options) : List.of(hold(parts, locale, options));
    }
    Optional<Extraction> first = held.get(0).found;
    String several =
        "The scan holds " + held.size() + " receipts, and these are the fields of the first.";
    return held.size() == 1
        ? new Found(first, List.of())
        : new Found(
            first.map(found -> found.doubted(several)), held.stream().map(Held::receipt).toList());
  }

  /** Joins a document's pages into receipts. */
  private static List<Held> join(List<ReceiptPart> pages, Locale locale, ResultOptions options) {
    List<Extraction> single =
        pages.stream().map(page -> extract(List.of(page), locale, options)).toList();
    List<PageBreaks.Page> alone =
        IntStream.range(0, pages.size())
            .mapToObj(i -> new PageBreaks.Page(pages.get(i).rows(), single.get(i).fields()))
            .toList();
    List<Held> held = new ArrayList<>();
    int start = 0;
    List<Integer> doubtful = new ArrayList<>();
    for (int next = 1; next <= pages.size(); next++) {
      PageBreaks.Break found =
          next == pages.size()
              ? PageBreaks.Break.NEW_RECEIPT
              : PageBreaks.between(alone.subList(start, next), alone.get(next));
      if (found == PageBreaks.Break.DOUBTFUL) {
        doubtful.add(pages.get(next).page());
      } else if (found == PageBreaks.Break.NEW_RECEIPT) {
        Extraction whole =
            next - start == 1
                ? single.get(start)
                : extract(pages.subList(start, next), locale, options);
        if (!doubtful.isEmpty()) {
          whole = whole.doubted("Page " + doubtful.get(0) + " may be another receipt.");
        }
        held.add(new Held(pages.subList(start, next), Optional.of(whole)));
        start = next;
        doubtful.clear();
      }
    }
    return held;
  }

  /**
   * The words that leave a field in doubt, so that they are read again while the page is at hand.
   */
  static List<Word> doubtfulWords(PageInfo page, Reading reading, ResultOptions options) {
    Locale locale = options.localeOf(page.scanInfo());
    return ReceiptPart.of(new PageReport(page, reading, null, null, List.of(), List.of(), false))
        .stream()
        .filter(part -> options.fields())
        .flatMap(part -> extractor(List.of(part), locale).doubtfulWords().stream())
        .toList();
  }

  static LonePage.Total totalOfLonePage(Reading reading, List<Code> codes, Locale locale) {
    var level =
        new Reading(
            reading.rows().stream()
                .map(
                    row ->
                        row.stream().map(word -> new Word(word.text(), LEVEL, word.box())).toList())
                .toList());
    List<Row> rows = Row.of(level, 1, UnaryOperator.identity(), List.of());
    var extractor = new FieldExtractor(rows, codes, false, locale, Ranker.SHIPPED);
    Extraction found = extractor.extract(ResultOptions.MIN_CONFIDENCE);
    Field total = found.fields().total();
    String date = found.fields().date() == null ? "" : found.fields().date().value();
    return total == null
        ? new LonePage.Total("", false, date)
        : new LonePage.Total(
            total.value(),
            total.source() == null && !found.doubtsTotal() && extractor.canCheckTotal(),
            date);
  }

  private static Held hold(List<ReceiptPart> parts, Locale locale, ResultOptions options) {
    return new Held(
        parts, options.fields() ? Optional.of(extract(parts, locale, options)) : Optional.empty());
  }

  private static Extraction extract(List<ReceiptPart> parts, Locale locale, ResultOptions options) {
    Extraction found = extractor(parts, locale).extract(options.minConfidence());
    if (parts.stream().anyMatch(ReceiptPart::otherScript)) {
      return found.doubted(Extraction.OTHER_SCRIPT);
    }
    int unread = parts.stream().mapToInt(part -> part.unread().size()).sum();
    return unread == 0
        ? found
        : found.held(
            unread == 1
                ? "A line of print gave no text."
                : unread + " lines of print gave no text.");
  }

  private static FieldExtractor extractor(List<ReceiptPart> parts, Locale locale) {
    return new FieldExtractor(
        parts.stream().flatMap(part -> part.rows().stream()).toList(),
        parts.stream().flatMap(part -> part.codes().stream()).toList(),
        parts.stream().anyMatch(ReceiptPart::otherScript),
        locale,
        Ranker.SHIPPED);
  }
}
