package dev.scanwash.fields.find;

import static java.util.Comparator.comparingInt;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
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
 * @param total in thousandths, or 0 if it is not known
 */
record RateLines(ParsedReceipt receipt, long total) {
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
  record Line(Rate rate, Entry amount, long size, @Nullable Entry net, boolean checked) {
    double gross() {
      return size / rate.share() + size;
    }

    /** How far rounding the tax can have moved its gross amount. */
    double slack(long unit) {
      return 1.01 * unit * (1 / rate.share() + 1);
    }

    Fields.Tax tax() {
      Field printed = amount.amount().field();
      return new Fields.Tax(
          rate.span.field(rate.percent.stripTrailingZeros().toPlainString()),
          net == null ? null : net.amount().field(),
          printed.corrected(amount.amount().withSize(size), "arithmetic"));
    }
  }

  /** The checked ones first. */
  List<Line> all() {
    List<Line> lines = new ArrayList<>();
    for (int line : receipt.entries().stream().map(Entry::line).distinct().toList()) {
      if (!receipt.has(line, Term.TIP, Term.DISCOUNT, Term.FEE, Term.ASIDE)) {
        lines.addAll(in(line));
      }
    }
    return lines.stream().sorted(comparingInt(line -> line.checked ? 0 : 1)).limit(MOST).toList();
  }

  /** Whether the rates' gross amounts make the total, or all are taxes on the one net amount. */
  boolean covers(List<Line> set) {
    long unit = receipt.notation().unit();
    double slack = set.stream().mapToDouble(line -> line.slack(unit)).sum();
    long net = total - set.stream().mapToLong(Line::size).sum();
    return !set.isEmpty()
        && (Math.abs(set.stream().mapToDouble(Line::gross).sum() - total) <= slack
            || set.stream()
                .allMatch(line -> Math.abs(line.gross() - line.size() - net) <= line.slack(unit)));
  }

  /** Whether what some rates leave of the total is printed beside them, as untaxed goods are. */
  boolean leavesPrinted(List<Line> set, List<Line> all) {
    long rest =
        total
            - set.stream()
                .mapToLong(line -> line.net == null ? total : line.net.size() + line.size)
                .sum();
    long rounding = 5 * receipt.notation().unit();
    return !set.isEmpty()
        && receipt.entries().stream()
            .filter(
                entry ->
                    entry.size() > 0 && Math.abs(entry.line() - set.get(0).amount.line()) <= REACH)
            .filter(entry -> all.stream().noneMatch(taxed -> taxed.amount.line() == entry.line()))
            .anyMatch(entry -> Math.abs(entry.size() - rest) <= rounding);
  }

  private List<Line> in(int line) {
    List<Rate> rates = ratesFor(line);
    if (rates.isEmpty()) {
      return List.of();
    }
    List<Entry> near =
        receipt.entries().stream()
            .filter(entry -> Math.abs(entry.line() - line) <= REACH || entry.is(Term.SUBTOTAL))
            .toList();
    List<Entry> own = near.stream().filter(entry -> entry.line() == line).toList();
    List<Line> lines = new ArrayList<>();
    for (Rate rate : rates) {
      List<Entry> amounts =
          own.stream()
              .filter(entry -> entry.size() > 0 && !entry.is(Term.ASIDE))
              .filter(entry -> !overlap(entry.span(), rate.span))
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

  private static boolean overlap(Span one, Span other) {
    return one.row().text().equals(other.row().text())
        && one.from() < other.to()
        && other.from() < one.to();
  }

  /** A row's own percentages, or those of a heading just above it, or its bare numbers. */
  private List<Rate> ratesFor(int line) {
    Row row = receipt.rows().get(line);
    List<Rate> own = rates(row, PERCENT);
    if (!own.isEmpty()) {
      return own;
    }
    boolean underTax =
        IntStream.rangeClosed(line - 3, line)
            .anyMatch(above -> receipt.has(above, Term.TAX, Term.TAX_TABLE));
    boolean headed = line > 0 && receipt.entries().stream().noneMatch(e -> e.line() == line - 1);
    return Stream.concat(
            headed ? rates(receipt.rows().get(line - 1), PERCENT).stream() : Stream.empty(),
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
    Stream<Long> readings =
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
            .filter(base -> !overlap(base.span(), rate.span))
            .toList();
    double ofGross = rate.share() / (1 + rate.share());
    return readings
        .flatMap(
            size -> {
              Optional<Entry> net =
                  bases.stream().filter(base -> fits(size, base.size() * rate.share())).findFirst();
              boolean ofAGross =
                  (wide && fits(size, total * ofGross))
                      || bases.stream().anyMatch(base -> fits(size, base.size() * ofGross));
              return net.isPresent() || ofAGross
                  ? Stream.of(new Line(rate, tax, size, net.orElse(null), true))
                  : Stream.empty();
            })
        .findFirst();
  }

  /** Tills round each item's tax, so the sum may be off by a cent or so. */
  private boolean fits(long tax, double exact) {
    return tax > 0 && Math.abs(tax - exact) <= 1.3 * receipt.notation().unit();
  }
}
