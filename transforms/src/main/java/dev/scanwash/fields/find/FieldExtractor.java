package dev.scanwash.fields.find;

import static java.util.Comparator.comparingInt;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.TimeParser;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.ocr.Word;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fields in the rows of one receipt. */
public final class FieldExtractor {
  /** At most this many words are worth a second reading. */
  private static final int MOST_REREAD = 8;

  private final Ranker ranker;
  private final ParsedReceipt receipt;
  private final Dates dates;
  private final Totals totals;

  /**
   * Parses a receipt.
   *
   * @param otherScript whether some of its text is in another script, and so was left out
   * @param locale that the user gave, or {@link Locale#ROOT}
   */
  public FieldExtractor(
      List<Row> rows, List<Code> codes, boolean otherScript, Locale locale, Ranker ranker) {
    this.ranker = ranker;
    receipt = ParsedReceipt.of(rows, codes, otherScript, locale, ranker);
    dates = new Dates(receipt);
    totals = new Totals(receipt);
  }

  /** The words for another engine to read again: totals, dates and taxes that nothing confirms. */
  public List<Word> doubtfulWords() {
    return Stream.of(totals.unconfirmed(), dates.unconfirmed(), taxes(total()).unconfirmed())
        .flatMap(List::stream)
        .filter(span -> !span.isExact())
        .flatMap(span -> span.words().stream())
        .filter(word -> word.text().matches(".*\\d.*"))
        .distinct()
        .limit(MOST_REREAD)
        .toList();
  }

  /** The candidates of a topic, for fitting the ranker. */
  public Question<?> question(Topic topic) {
    return switch (topic) {
      case CURRENCY -> receipt.whereabouts().question();
      case ORDER -> orders().question();
      case DATE -> dates.question(orders().chances(ranker));
      case TOTAL -> totals.question();
      case TAX -> taxes(total()).question();
      case MERCHANT -> new Merchants(receipt).question();
    };
  }

  private DateOrders orders() {
    return new DateOrders(receipt, dates.printed());
  }

  private Optional<Answer<Totals.Total>> total() {
    return Answer.to(totals.question(), ranker, Totals.Total::field)
        .filter(total -> !totals.isCutOff(total));
  }

  private Taxes taxes(Optional<Answer<Totals.Total>> total) {
    return new Taxes(receipt, total.map(Answer::details));
  }

  /** Whether a sum gives the total, or a fiscal code holds one. */
  public boolean canCheckTotal() {
    return receipt.code().map(FiscalCode::total).isPresent()
        || total().filter(total -> total.features().has(Totals.ADDS_UP)).isPresent();
  }

  /** Takes the least chance in 100 with which a row passes. */
  public Extraction extract(double minConfidence) {
    Optional<Answer<Totals.Total>> total = total();
    Optional<Answer<Taxes.Tax>> tax = Answer.to(taxes(total).question(), ranker, Taxes.Tax::field);
    Optional<Answer<Dates.Day>> date =
        Answer.to(dates.question(orders().chances(ranker)), ranker, Dates.Day::field);
    boolean isReceipt =
        date.isPresent() || !receipt.entries().isEmpty() || receipt.code().isPresent();
    var merchants = new Merchants(receipt);
    var doubts = new Doubts();
    var booking = new Booking(receipt, doubts);
    Field owed = booking.total(total);
    var fields =
        new Fields(
            Answer.to(merchants.question(), ranker, name -> name)
                .filter(name -> isReceipt)
                .map(Answer::field)
                .orElse(null),
            booking.date(date),
            timeNear(date.map(day -> day.details().line()).orElse(0)),
            booking.currency(receipt.whereabouts().currency().filter(found -> isReceipt)),
            subtotal(),
            booking.tax(tax),
            booking.tip(total),
            owed,
            orAbsent(
                new Items(
                        receipt,
                        total
                            .map(found -> found.details().place().line())
                            .orElse(receipt.rows().size()))
                    .all()),
            receipt.whereabouts().country().filter(found -> isReceipt).orElse(null),
            taxId(merchants),
            orAbsent(tax.map(found -> found.details().byRate()).orElse(List.of())));
    return doubts.decide(fields, minConfidence);
  }

  private static <T> @Nullable List<T> orAbsent(List<T> list) {
    return list.isEmpty() ? null : list;
  }

  private @Nullable Field subtotal() {
    return receipt.labelled(Term.SUBTOTAL).stream()
        .filter(entry -> !entry.inTable())
        .findFirst()
        .map(entry -> entry.amount().field())
        .orElse(null);
  }

  private @Nullable Field timeNear(int dateLine) {
    return IntStream.range(0, receipt.rows().size())
        .boxed()
        .sorted(comparingInt(line -> Math.abs(line - dateLine)))
        .flatMap(line -> TimeParser.in(receipt.rows().get(line)).stream())
        .findFirst()
        .orElse(null);
  }

  private @Nullable Field taxId(Merchants merchants) {
    Optional<Span> printed =
        receipt.whereabouts().taxNumbers().stream()
            .filter(number -> !merchants.isCustomer(receipt.rows().indexOf(number.row())))
            .findFirst();
    Field field = printed.map(span -> span.field(span.text().replace(" ", ""))).orElse(null);
    return receipt
        .code()
        .flatMap(code -> Optional.ofNullable(code.taxId()).map(id -> code.vouchFor(id, field)))
        .orElse(field);
  }
}
