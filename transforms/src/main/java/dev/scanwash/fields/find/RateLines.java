package dev.scanwash.fields.find;

import static java.util.Comparator.comparing;

import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that give the tax at one rate. Tables put their columns in any order and are often
 * misread, so arithmetic says which amount is the tax: it is the rate's share of another.
 *
 * @param total without its sign, or zero if it is not known
 */
record RateLines(ParsedReceipt receipt, Money total) {
  private static final Pattern PERCENT =
      Pattern.compile(
          "(?<![\\d.,])(\\d\\d?(?:[.,] ?\\d{1,4})?) ?%|% ?(\\d\\d?(?:[.,]\\d{1,3})?)(?![\\d.,])");
  private static final Pattern BARE =
      Pattern.compile("(?<![\\d.,:/-])(\\d\\d?(?:[.,]0{1,3}|[.,]\\d0{0,2})?)(?![\\d.,:/-])");
  private static final BigDecimal HIGHEST = BigDecimal.valueOf(28);

  /** A tax's base is at most this many rows away. */
  private static final int REACH = 2;

  private static final int MOST = 10;

  /** A percentage, and whether it has its sign. */
  record Rate(BigDecimal percent, Span span, boolean signed) {
    double share() {
      return percent.doubleValue() / 100;
    }
  }

  /**
   * The tax at one rate.
   *
   * @param size which may be another reading of the amount
   * @param checked whether another amount is its base
   */
  record Line(Rate rate, Entry amount, Money size, @Nullable Entry net, boolean checked) {
    Money gross() {
      return size.times(1 / rate.share() + 1);
    }

    /** How far rounding the tax can have moved its gross amount. */
    Money slack(Money unit) {
      return unit.times(1.01 * (1 / rate.share() + 1));
    }

    /** With the sign of the total. */
    Fields.Tax tax(Money total) {
      return new Fields.Tax(
          rate.span.field(rate.percent.stripTrailingZeros().toPlainString()),
          net == null ? null : net.amount().as(net.size().signedAs(total), "arithmetic"),
          amount.amount().as(size.signedAs(total), "arithmetic"));
    }
  }

  /** The checked ones first. A long bill sums up its taxes at its end, so the last count. */
  List<Line> all() {
    List<Entry> subtotals = receipt.labelled(Term.SUBTOTAL).stream().limit(MOST).toList();
    List<Line> lines =
        receipt.byLine().keySet().stream()
            .filter(this::mayGiveATax)
            .flatMap(line -> in(line, subtotals).stream())
            .toList();
    return lines.stream()
        .sorted(
            comparing((Line line) -> !line.checked).thenComparingInt(line -> -line.amount.line()))
        .limit(MOST)
        .toList();
  }

  /** Whether the rates' gross amounts make the total, or all are taxes on the one net amount. */
  boolean covers(List<Line> set) {
    Money unit = receipt.notation().unit();
    Money net = total.minus(Money.sum(set.stream().map(Line::size)));
    return !set.isEmpty()
        && (Money.sum(set.stream().map(Line::gross))
                .isNear(total, Money.sum(set.stream().map(line -> line.slack(unit))))
            || set.stream()
                .allMatch(line -> line.gross().minus(line.size).isNear(net, line.slack(unit))));
  }

  /**
   * Whether what some rates leave of the total is printed beside them or as a fee, as untaxed goods
   * are.
   */
  boolean leavesPrinted(List<Line> set, List<Line> all) {
    Money rest =
        total.minus(
            Money.sum(
                set.stream()
                    .map(line -> line.net == null ? total : line.net.size().plus(line.size))));
    Money rounding = receipt.notation().unit().times(5);
    List<Entry> fees =
        receipt.labelled(Term.FEE).stream().filter(fee -> fee.equals(lastIn(fee.line()))).toList();
    return !set.isEmpty()
        && rest.exceeds(rounding)
        && Stream.concat(
                Stream.of(Entry.sizeOf(fees)),
                near(set.get(0).amount.line())
                    .filter(
                        entry ->
                            all.stream().noneMatch(taxed -> taxed.amount.line() == entry.line()))
                    .map(Entry::size))
            .anyMatch(size -> size.isNear(rest, rounding));
  }

  private boolean mayGiveATax(int line) {
    return !receipt.has(line, Term.TIP, Term.DISCOUNT, Term.FEE, Term.ASIDE)
        || receipt.entriesIn(line).stream()
            .anyMatch(entry -> entry.column() == Term.TAX && entry.inTable());
  }

  private Entry lastIn(int line) {
    List<Entry> row = receipt.entriesIn(line);
    return row.get(row.size() - 1);
  }

  private Stream<Entry> near(int line) {
    return IntStream.rangeClosed(line - REACH, line + REACH)
        .mapToObj(receipt::entriesIn)
        .flatMap(List::stream);
  }

  private List<Line> in(int line, List<Entry> subtotals) {
    List<Entry> near = Stream.concat(near(line), subtotals.stream()).toList();
    List<Line> lines = new ArrayList<>();
    for (Rate rate : ratesFor(line)) {
      List<Entry> amounts =
          receipt.entriesIn(line).stream()
              .filter(
                  entry ->
                      !entry.value().isZero()
                          && !entry.is(Term.ASIDE)
                          && !entry.span().overlaps(rate.span))
              .toList();
      List<Line> checked =
          amounts.stream().flatMap(tax -> checked(rate, tax, near).stream()).toList();
      lines.addAll(checked);
      if (checked.isEmpty() && rate.signed && amounts.size() == 1 && amounts.get(0).is(Term.TAX)) {
        lines.add(new Line(rate, amounts.get(0), amounts.get(0).size(), null, false));
      }
    }
    return lines;
  }

  /** A row's own percentages, or those of a heading above it, or its bare numbers. */
  private List<Rate> ratesFor(int line) {
    Row row = receipt.rows().get(line);
    List<Rate> own = rates(row, PERCENT);
    if (!own.isEmpty()) {
      return own;
    }
    boolean underTax =
        IntStream.rangeClosed(line - 3, line)
            .anyMatch(above -> receipt.has(above, Term.TAX, Term.TAX_TABLE));
    Optional<Row> heading =
        receipt.entriesIn(line).stream()
            .flatMap(entry -> Stream.ofNullable(entry.heading()))
            .map(cell -> cell.span().row())
            .filter(above -> above.text().contains("%"))
            .findFirst()
            .or(
                () ->
                    Optional.of(line - 1)
                        .filter(above -> above >= 0 && !receipt.isPriced(above))
                        .map(receipt.rows()::get));
    return Stream.concat(
            heading.stream().flatMap(above -> rates(above, PERCENT).stream()),
            underTax ? rates(row, BARE).stream() : Stream.empty())
        .toList();
  }

  private static List<Rate> rates(Row row, Pattern pattern) {
    List<Rate> rates = new ArrayList<>();
    for (var found : pattern.matcher(row.text()).results().toList()) {
      String number = found.group(1) == null ? found.group(2) : found.group(1);
      var percent = new BigDecimal(number.replace(" ", "").replace(',', '.'));
      if (percent.signum() > 0
          && percent.compareTo(HIGHEST) <= 0
          && rates.stream().noneMatch(rate -> rate.percent.compareTo(percent) == 0)) {
        rates.add(new Rate(percent, row.span(found), found.group().contains("%")));
      }
    }
    return rates;
  }

  private Optional<Line> checked(Rate rate, Entry tax, List<Entry> near) {
    Stream<Money> readings =
        Stream.of(
                Stream.of(tax.size()),
                receipt.notation().secondReading(tax.amount()).stream(),
                receipt.notation().alternatives(tax.amount()).stream())
            .flatMap(sizes -> sizes);
    // A bare number is a rate only if its own row bears that out, or calls the amount a tax.
    boolean wide = rate.signed || tax.is(Term.TAX);
    List<Entry> bases =
        near.stream()
            .filter(base -> wide || base.line() == tax.line())
            .filter(base -> !base.span().overlaps(rate.span))
            .toList();
    double ofGross = rate.share() / (1 + rate.share());
    return readings
        .flatMap(
            size -> {
              Optional<Entry> net =
                  bases.stream()
                      .filter(base -> fits(size, base.size().times(rate.share())))
                      .findFirst();
              boolean ofAGross =
                  (wide && fits(size, total.times(ofGross)))
                      || bases.stream().anyMatch(base -> fits(size, base.size().times(ofGross)));
              return net.isPresent() || ofAGross
                  ? Stream.of(new Line(rate, tax, size, net.orElse(null), true))
                  : Stream.empty();
            })
        .findFirst();
  }

  /** Tills round each item's tax, so the sum may be off by a cent or so. */
  boolean fits(Money tax, Money exact) {
    return tax.isPositive() && tax.isNear(exact, receipt.notation().unit().times(1.3));
  }
}
