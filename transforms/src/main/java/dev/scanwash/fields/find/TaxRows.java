package dev.scanwash.fields.find;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.find.RateLines.Line;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The amounts of a receipt that may be taxes, and the ways in which they add up. */
final class TaxRows {
  /** No tax is more than this share of the total. */
  private static final double MOST = 0.3;

  private static final int MOST_RATES = 4;
  private static final int MOST_LABELLED = 8;

  private final ParsedReceipt receipt;
  private final Money total;
  private final boolean named;
  private final List<Entry> everyRow;
  private final List<Entry> column;
  private final RateLines rates;
  private final List<Line> lines;
  private final Set<Money> gaps;
  private final Money untaxed;
  private final Map<Money, List<Line>> breakdowns = new LinkedHashMap<>();

  /** Takes the total without its sign, or zero if it is not known. */
  TaxRows(ParsedReceipt receipt, Money total) {
    this.receipt = receipt;
    this.total = total;
    named = receipt.mentions(Term.TAX, Term.TAX_TABLE);
    everyRow =
        receipt.byLine().values().stream()
            .flatMap(
                row ->
                    row.stream()
                        .filter(entry -> entry.is(Term.TAX) && isPossible(entry.size()))
                        .min(comparing(Entry::size))
                        .stream())
            .toList();
    List<Entry> headed =
        receipt.entries().stream()
            .filter(
                entry ->
                    entry.column() == Term.TAX
                        && !entry.value().isZero()
                        && isPossible(entry.size())
                        && !entry.is(Term.TOTAL, Term.DUE, Term.SUBTOTAL)
                        && !entry.isPayment())
            .toList();
    column =
        headed.stream()
            .filter(
                entry -> Objects.equals(entry.heading(), headed.get(headed.size() - 1).heading()))
            .toList();
    rates = new RateLines(receipt, total);
    lines = rates.all();
    gaps = findGaps();
    untaxed = sumUntaxed();
    combine(new ArrayList<>(), 0);
  }

  Money total() {
    return total;
  }

  boolean isTaxNamed() {
    return named;
  }

  Money untaxed() {
    return untaxed;
  }

  RateLines rates() {
    return rates;
  }

  List<Line> lines() {
    return lines;
  }

  /** What the total has more than an earlier sum, with or without its fees and discounts. */
  Set<Money> gaps() {
    return gaps;
  }

  /** The last amounts that are called a tax. */
  List<Entry> labelled() {
    return everyRow.subList(Math.max(0, everyRow.size() - MOST_LABELLED), everyRow.size());
  }

  /** A hotel charges each tax for each night. */
  List<Entry> everyRow() {
    return everyRow;
  }

  /** The amounts under the last heading that names a tax. */
  List<Entry> column() {
    return column;
  }

  /**
   * A receipt may state its tax twice. Two halves of one tax stand in rows that follow each other.
   */
  List<Entry> distinct() {
    return labelled().stream()
        .filter(tax -> !tax.value().isZero())
        .filter(
            tax ->
                labelled().stream()
                    .noneMatch(
                        earlier ->
                            earlier.size().equals(tax.size()) && earlier.line() < tax.line() - 1))
        .toList();
  }

  /** The best set of rate lines that makes a size, if any does. */
  List<Line> linesOf(Money size) {
    return breakdowns.getOrDefault(size, List.of());
  }

  /** The several printed taxes that make a size, if any do. */
  List<Entry> partsOf(Money size) {
    return Stream.of(
            linesOf(size).stream().map(Line::amount).toList(), distinct(), everyRow, column)
        .filter(
            parts ->
                parts.size() > 1 && (Entry.sizeOf(parts).equals(size) || linesOf(size).size() > 1))
        .findFirst()
        .orElse(List.of());
  }

  /** Every size that the sum of the taxes may have. */
  Stream<Money> sizes() {
    List<Entry> labelled = labelled();
    Stream<Money> printed =
        receipt.bySize().values().stream()
            .filter(
                seen ->
                    seen.all().anyMatch(labelled::contains)
                        || seen.read().stream()
                            .filter(entry -> entry.term() == null || entry.inTable())
                            .anyMatch(
                                entry ->
                                    gaps.contains(entry.size())
                                        || isWhatTheRowsLeave(entry)
                                        || isBesideItsNet(entry)))
            .map(Occurrences::size);
    Stream<Money> byRate =
        breakdowns.entrySet().stream()
            .filter(sum -> rates.covers(sum.getValue()) || isWhole(sum.getValue()))
            .map(Map.Entry::getKey);
    Stream<Money> added =
        Stream.of(distinct(), everyRow, column)
            .filter(parts -> !parts.isEmpty())
            .map(Entry::sizeOf);
    Stream<Money> left =
        gaps.stream().sorted().filter(gap -> !receipt.labelled(Term.TAX).isEmpty()).limit(3);
    return Stream.of(printed, byRate, added, left)
        .flatMap(sizes -> sizes)
        .filter(this::isPossible)
        .distinct();
  }

  /**
   * The sum of the rows that are neither a tax, nor a sum, nor a payment. Under a sum, a row needs
   * a label for that.
   */
  private Money sumUntaxed() {
    int firstSum =
        receipt.labelled(Term.SUBTOTAL, Term.TOTAL, Term.DUE).stream()
            .mapToInt(Entry::line)
            .findFirst()
            .orElse(Integer.MAX_VALUE);
    return Money.sum(
        receipt.byLine().values().stream()
            .map(row -> row.get(row.size() - 1))
            .filter(
                last ->
                    (last.term() == null && last.line() < firstSum) || last.is(Term.FEE, Term.TIP))
            .map(Entry::value)
            .filter(Money::isPositive));
  }

  private boolean isPossible(Money tax) {
    return total.isZero() || !tax.exceeds(total.times(MOST));
  }

  /** Keeps the best set of rate lines for each sum. */
  private void combine(List<Line> chosen, int next) {
    if (!chosen.isEmpty()) {
      breakdowns.merge(
          Money.sum(chosen.stream().map(Line::size)),
          List.copyOf(chosen),
          BinaryOperator.maxBy(
              comparingInt(
                  set ->
                      (rates.covers(set) ? 4 : 0)
                          + (allChecked(set) ? 2 : 0)
                          + (rateCount(set) == set.size() ? 1 : 0))));
    }
    for (int i = next; i < lines.size() && chosen.size() < MOST_RATES; i++) {
      Line line = lines.get(i);
      if (chosen.stream().noneMatch(other -> excludes(line, other))) {
        chosen.add(line);
        combine(chosen, i + 1);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  /**
   * One row gives two rates only if it has a column for each. A tax that comes again is said twice.
   */
  private static boolean excludes(Line one, Line other) {
    int apart = Math.abs(one.amount().line() - other.amount().line());
    return apart == 0
        ? one.amount().equals(other.amount())
            || !one.rate().signed()
            || one.rate().equals(other.rate())
        : apart > 1
            && one.size().equals(other.size())
            && one.rate().share() == other.rate().share();
  }

  static boolean allChecked(List<Line> set) {
    return !set.isEmpty() && set.stream().allMatch(Line::checked);
  }

  static long rateCount(List<Line> set) {
    return set.stream().map(line -> line.rate().share()).distinct().count();
  }

  /** Whether it has one line for each rate. */
  boolean isWhole(List<Line> set) {
    return set.size() == rateCount(lines) && rateCount(set) == set.size();
  }

  private boolean isWhatTheRowsLeave(Entry tax) {
    return !gaps.isEmpty() && untaxed.plus(tax.size()).equals(total);
  }

  /** Where no tax is named, two amounts that make the total are just two items. */
  boolean isBesideItsNet(Entry tax) {
    return named
        && !tax.value().isZero()
        && isPossible(tax.size())
        && receipt.occurrencesOf(total.minus(tax.size())).read().stream()
            .anyMatch(net -> Math.abs(net.line() - tax.line()) <= 1);
  }

  private Set<Money> findGaps() {
    Money added = sumOf(Term.FEE, Term.TIP);
    Money taken = sumOf(Term.DISCOUNT);
    Money rounding = sumOf(Term.ROUNDING);
    Set<Money> found = new HashSet<>();
    for (Entry base :
        receipt.labelled(Term.SUBTOTAL, Term.TOTAL).stream()
            .filter(sum -> !total.isNear(sum.size(), rounding))
            .toList()) {
      for (Money change : List.of(Money.ZERO, added, taken.negate(), added.minus(taken))) {
        Stream.of(Money.ZERO, rounding, rounding.negate())
            .map(total.minus(base.size()).minus(change)::plus)
            .forEach(found::add);
      }
    }
    for (Entry base : receipt.labelled(Term.SUBTOTAL).stream().limit(1).toList()) {
      receipt.labelled(Term.TOTAL, Term.DUE).stream()
          .filter(later -> later.line() > base.line())
          .limit(1)
          .forEach(later -> found.add(later.size().minus(base.size())));
    }
    found.removeIf(gap -> !gap.isPositive());
    return found;
  }

  private Money sumOf(Term... terms) {
    return Entry.sizeOf(
        receipt.labelled(terms).stream().filter(entry -> !entry.inTable()).toList());
  }
}
