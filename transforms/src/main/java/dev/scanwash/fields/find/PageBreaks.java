package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Kind;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.parse.Vocabulary;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a document's page goes on with the receipt before it, or starts another. */
public final class PageBreaks {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(?:\\b(?:page|seite|p[aá]gina|strona|sid[ae]|sivu|blatt)\\W{0,2}|^(?=\\d ?/ ?\\d$))(\\d{1,3})(?: ?(?:of|von|de|di|van|sur|z|av|af|/) ?(\\d{1,3}))?(?![\\d.,])");

  private static final Pattern PRICE = Pattern.compile("\\d[.,]\\d\\d(?![\\d.,])");
  private static final Pattern CARRIED =
      Pattern.compile(
          "(CARRIED|BROUGHT)FORWARD|CONTINUED|UBERTRAG|FORTSETZUNG|SUMAYSIGUE|AREPORTER");

  /** A field counts if it is at least this likely, in 100. */
  private static final double LIKELY = 40;

  /** A page of charges can seem to have a total, so one ends a bill only from this chance on. */
  private static final double SURE = 70;

  private PageBreaks() {}

  /** A page, and the fields that it has when it is read alone. */
  public record Page(List<Row> rows, Fields fields) {}

  /** How a page stands to those before it. */
  public enum Break {
    NONE,
    /** It is kept with them, but may be another receipt. */
    DOUBTFUL,
    NEW_RECEIPT
  }

  /** Takes the pages of the receipt so far. */
  public static Break between(List<Page> before, Page page) {
    Page last = before.get(before.size() - 1);
    Optional<Boolean> sameNumber =
        Optional.ofNullable(page.fields.number())
            .flatMap(
                own ->
                    Optional.ofNullable(before.get(0).fields.number())
                        .map(first -> first.value().equals(own.value())));
    if (goesOn(last, page) || sameNumber.orElse(false) || isBack(page)) {
      return Break.NONE;
    }
    Fields first = before.get(0).fields;
    Fields own = page.fields;
    boolean ended = isLikely(last.fields.total()) || isLikely(first.total());
    if (ended && numbers(page).anyMatch(found -> found.group(2) != null)) {
      return Break.NEW_RECEIPT; // It calls itself the first of its pages.
    }
    return byFields(first, last.fields, own, ended, sameNumber.isPresent());
  }

  private static Break byFields(
      Fields first, Fields last, Fields own, boolean ended, boolean otherNumber) {
    if (isBill(first) && !isAnotherBill(first, last, own)) {
      return Break.NONE;
    }
    boolean otherDate = differ(first.date(), own.date());
    boolean otherPlace =
        differ(first.country(), own.country()) || differ(first.currency(), own.currency());
    if (!isLikely(own.total())) {
      return withoutTotal(own, ended, otherDate, otherPlace);
    }
    if (otherDate || otherPlace || otherNumber) {
      return Break.NEW_RECEIPT;
    }
    return ended ? afterTotal(first, last, own) : Break.NONE;
  }

  private static boolean isBill(Fields first) {
    return Kind.of(first.kind())
        .filter(kind -> kind == Kind.INVOICE || kind == Kind.CREDIT_NOTE)
        .isPresent();
  }

  /**
   * A bill's later pages have other days and sums, so only a whole sale of their own parts them.
   */
  private static boolean isAnotherBill(Fields first, Fields last, Fields own) {
    boolean ended =
        Stream.of(first, last)
            .flatMap(page -> Stream.ofNullable(page.total()))
            .anyMatch(total -> total.confidence() >= SURE);
    return isLikely(own.total())
        ? ended
            || differ(first.number(), own.number())
            || isAnotherShop(first.merchant(), own.merchant())
        : own.time() != null && own.items() != null;
  }

  private static boolean isAnotherShop(@Nullable Field one, @Nullable Field other) {
    return one != null
        && other != null
        && differ(one, other)
        && !Merchants.covers(one.value(), other.value())
        && !Merchants.covers(other.value(), one.value());
  }

  /** The back of a receipt has terms or advertisements, and no sale of its own. */
  private static boolean isBack(Page page) {
    return Kind.of(page.fields.kind()).equals(Optional.of(Kind.OTHER))
        && isLikely(page.fields.kind())
        && page.fields.date() == null
        && page.rows.stream().filter(row -> PRICE.matcher(row.text()).find()).count() < 2;
  }

  /** A page without a total holds an invoice's terms, or a receipt whose total was not read. */
  private static Break withoutTotal(
      Fields own, boolean ended, boolean otherDate, boolean otherPlace) {
    boolean priced = own.total() != null || own.items() != null;
    if (otherDate && (otherPlace || (ended && priced))) {
      return Break.NEW_RECEIPT;
    }
    return ended && (otherDate || priced) ? Break.DOUBTFUL : Break.NONE;
  }

  /** A second total is a card slip's or a summary's if it is the same, and else another sale's. */
  private static Break afterTotal(Fields first, Fields last, Fields own) {
    if (!differ(first.total(), own.total()) && !differ(last.total(), own.total())) {
      return differ(first.time(), own.time()) ? Break.DOUBTFUL : Break.NONE;
    }
    return own.date() != null || own.merchant() != null ? Break.NEW_RECEIPT : Break.DOUBTFUL;
  }

  /** Whether the pages' own numbers or words say so. */
  private static boolean goesOn(Page last, Page page) {
    boolean moreToCome =
        numbers(last)
            .anyMatch(
                found ->
                    found.group(2) != null
                        && Integer.parseInt(found.group(1)) < Integer.parseInt(found.group(2)));
    return moreToCome
        || numbers(page).anyMatch(found -> Integer.parseInt(found.group(1)) > 1)
        || (isCarried(last) && !isLikely(last.fields.total()))
        || (isCarried(last) && isCarried(page));
  }

  private static Stream<MatchResult> numbers(Page page) {
    return page.rows.stream().flatMap(row -> NUMBERED.matcher(row.text()).results());
  }

  private static boolean isCarried(Page page) {
    return page.rows.stream().anyMatch(row -> CARRIED.matcher(Vocabulary.plain(row.text())).find());
  }

  private static boolean isLikely(@Nullable Field field) {
    return field != null && field.confidence() >= LIKELY;
  }

  private static boolean differ(@Nullable Field one, @Nullable Field other) {
    return one != null
        && other != null
        && isLikely(one)
        && isLikely(other)
        && !one.value().equals(other.value());
  }
}
