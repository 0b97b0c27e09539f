package dev.scanwash.fields.find;

import static java.util.Comparator.comparingInt;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.feature.DateFeature;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.layout.Row;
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

  /** A number, a tax number, or a date that is called another, needs this chance in 100. */
  private static final double LIKELY = 50;

  private final Ranker ranker;
  private final ParsedReceipt receipt;
  private final Parties parties;
  private final Dates dates;
  private final Totals totals;
  private final Optional<Answer<Totals.Total>> total;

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
    parties = new Parties(receipt.labels(), receipt.whereabouts());
    dates = new Dates(receipt);
    totals = new Totals(receipt);
    total =
        Answer.to(totals.question(), ranker, Totals.Total::field)
            .filter(best -> !totals.isCutOff(best));
  }

  /** The words for another engine to read again: totals, dates and taxes that nothing confirms. */
  public List<Word> doubtfulWords() {
    return Stream.of(totals.unconfirmed(), dates.unconfirmed(), taxes().unconfirmed())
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
      case DATE -> days();
      case TOTAL -> totals.question();
      case TAX -> taxes().question();
      case MERCHANT -> new Merchants(receipt, parties).question();
      case KIND -> kinds();
      case NUMBER -> numbers(kindOf(Answer.to(kinds(), ranker, kind -> kind)));
      case TAX_ID -> taxIds(merchant());
    };
  }

  private DateOrders orders() {
    return new DateOrders(receipt, dates.printed());
  }

  private Question<Dates.Day> days() {
    return dates.question(orders().chances(ranker));
  }

  private Taxes taxes() {
    return new Taxes(receipt, total.map(found -> found.details().value()).orElse(Money.ZERO));
  }

  private Optional<Answer<NameCandidates.Name>> merchant() {
    return Answer.to(
        new Merchants(receipt, parties).question(), ranker, NameCandidates.Name::field);
  }

  private Question<Field> kinds() {
    return new Kinds(receipt, parties, total, !dates.printed().isEmpty()).question();
  }

  private static Kind kindOf(Optional<Answer<Field>> answer) {
    return answer.flatMap(found -> Kind.of(found.field())).orElse(Kind.RECEIPT);
  }

  private Question<Field> numbers(Kind kind) {
    return new DocumentNumbers(receipt, dates.printed(), kind == Kind.TICKET).question();
  }

  private Question<Field> taxIds(Optional<Answer<NameCandidates.Name>> merchant) {
    return new TaxIds(receipt, parties, merchant.map(name -> name.details().first())).question();
  }

  /** Whether a sum gives the total, or a fiscal code holds one. */
  public boolean canCheckTotal() {
    return receipt.code().map(FiscalCode::total).isPresent()
        || total.filter(Answer::addsUp).isPresent();
  }

  /** Takes the least chance in 100 with which a row passes. */
  public Extraction extract(double minConfidence) {
    var doubts = new Doubts();
    var booking = new Booking(receipt, doubts);
    Question<Field> kinds = kinds();
    Optional<Answer<Field>> named = Answer.to(kinds, ranker, kind -> kind);
    Kind kind = kindOf(named);
    Field kindField =
        booking.kind(
            named,
            100
                * ranker
                    .rank(kinds)
                    .chanceOf(
                        (Field other) -> Kind.of(other).filter(kind::isBookedLike).isPresent()));
    // The total is settled first, because the tax and the subtotal take its sign.
    Field owed = kind.isBooked() ? booking.total(total, kind) : null;
    Money paid = owed == null ? Money.ZERO : Money.parse(owed.value());
    Optional<Answer<Taxes.Tax>> tax =
        Answer.to(new Taxes(receipt, paid).question(), ranker, Taxes.Tax::field)
            .filter(found -> kind.isBooked());
    Optional<Answer<Dates.Day>> date =
        Answer.to(days(), ranker, Dates.Day::field)
            .filter(
                day ->
                    day.field().confidence() >= LIKELY
                        || !day.features().has(DateFeature.ONLY_CALLED_ANOTHER_DATE));
    boolean isReceipt =
        date.isPresent() || !receipt.entries().isEmpty() || receipt.code().isPresent();
    Optional<Answer<NameCandidates.Name>> merchant = merchant().filter(name -> isReceipt);
    var fields =
        new Fields(
            booking.merchant(merchant.map(Answer::field)),
            booking.date(date),
            timeNear(date.map(day -> day.details().line()).orElse(0)),
            booking.currency(receipt.whereabouts().currency().filter(found -> isReceipt)),
            kind.isBooked() ? booking.subtotal(paid) : null,
            kind.isBooked() ? booking.tax(tax) : null,
            booking.tip(total),
            owed,
            kind.isBooked()
                ? orAbsent(
                    new Items(
                            receipt,
                            total
                                .map(found -> found.details().place().line())
                                .orElse(receipt.rows().size()))
                        .all())
                : null,
            receipt.whereabouts().country().filter(found -> isReceipt).orElse(null),
            taxId(merchant),
            orAbsent(tax.map(found -> found.details().byRate()).orElse(List.of())),
            kindField,
            likely(numbers(kind)));
    return doubts.decide(fields, minConfidence);
  }

  private static <T> @Nullable List<T> orAbsent(List<T> list) {
    return list.isEmpty() ? null : list;
  }

  private @Nullable Field likely(Question<Field> question) {
    return Answer.to(question, ranker, field -> field)
        .map(Answer::field)
        .filter(field -> field.confidence() >= LIKELY)
        .orElse(null);
  }

  /** A time that is printed twice may have its "pm" only once. */
  private @Nullable Field timeNear(int dateLine) {
    List<Field> times =
        IntStream.range(0, receipt.rows().size())
            .boxed()
            .sorted(comparingInt(line -> Math.abs(line - dateLine)))
            .map(receipt.rows()::get)
            .flatMap(row -> TimeParser.in(row).filter(time -> !TimeParser.hasRange(row)).stream())
            .toList();
    return times.stream()
        .filter(time -> time.text().startsWith(times.get(0).text()))
        .max(comparingInt(time -> time.text().length()))
        .orElse(null);
  }

  private @Nullable Field taxId(Optional<Answer<NameCandidates.Name>> merchant) {
    Field field = likely(taxIds(merchant));
    return receipt
        .code()
        .flatMap(code -> Optional.ofNullable(code.taxId()).map(id -> code.vouchFor(id, field)))
        .orElse(field);
  }
}
