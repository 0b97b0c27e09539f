package dev.scanwash.fields.parse;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Money;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The sums that a receipt's amounts must satisfy. A size is an amount without its sign. */
public record Arithmetic(List<Entry> entries) {
  /** At most this many amounts between a subtotal and a total are tried in every combination. */
  private static final int MOST_ADJUSTMENTS = 6;

  /** What was handed over less the change, for each such pair. */
  public Set<Money> paid() {
    Set<Money> paid = new LinkedHashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry change = entries.get(i);
      for (Entry cash : entries.subList(Math.max(0, i - 3), i)) {
        if (change.is(Term.CHANGE)
            && cash.is(Term.CASH, Term.CARD)
            && !change.size().isZero()
            && cash.size().exceeds(change.size())) {
          paid.add(cash.size().minus(change.size()));
        }
      }
    }
    return paid;
  }

  /**
   * Whether two later amounts differ by this one, as cash and change do even if their labels were
   * misread.
   */
  public boolean isDifferenceOfLater(Entry total) {
    List<Entry> later =
        entries.stream()
            .filter(entry -> entry.line() > total.line() && !entry.inTable())
            .limit(MOST_ADJUSTMENTS)
            .toList();
    return IntStream.range(1, later.size())
        .anyMatch(
            i ->
                mayBeCashAndChange(later.get(i - 1), later.get(i))
                    && later.get(i - 1).size().minus(later.get(i).size()).equals(total.size()));
  }

  private static boolean mayBeCashAndChange(Entry cash, Entry change) {
    return !change.size().isZero()
        && (cash.is(Term.CASH) || change.is(Term.CHANGE))
        && !change.is(Term.TAX, Term.TIP, Term.FEE, Term.DISCOUNT, Term.ROUNDING);
  }

  /**
   * The earlier amounts that come to a size with some of the taxes, fees, tips, discounts and
   * roundings after them.
   */
  public List<Entry> bases(int line, Money size) {
    List<Entry> before = lastBefore(line, MOST_ADJUSTMENTS + 1);
    return IntStream.range(0, before.size())
        .filter(
            i ->
                !before.get(i).is(Term.TAX, Term.CHANGE, Term.ASIDE, Term.CASH)
                    && !before.get(i).size().equals(size)
                    && reaches(
                        before.get(i).size(),
                        before.subList(i + 1, before.size()),
                        size,
                        before.get(i).is(Term.SUBTOTAL, Term.TOTAL, Term.DUE)))
        .mapToObj(before::get)
        .toList();
  }

  private List<Entry> lastBefore(int line, int most) {
    List<Entry> before =
        entries.stream().filter(entry -> entry.line() < line && !entry.value().isZero()).toList();
    return before.subList(Math.max(0, before.size() - most), before.size());
  }

  /** After a labelled base, an amount without a label may be a tax whose name is not known. */
  private static boolean reaches(
      Money sum, List<Entry> adjustments, Money target, boolean labelled) {
    if (adjustments.isEmpty()) {
      return sum.equals(target);
    }
    Entry next = adjustments.get(0);
    List<Entry> rest = adjustments.subList(1, adjustments.size());
    boolean adds =
        next.is(Term.TAX, Term.TIP, Term.FEE, Term.ROUNDING) || (labelled && next.term() == null);
    boolean takes =
        next.is(Term.DISCOUNT, Term.ROUNDING) || (next.value().isNegative() && !next.isPayment());
    return reaches(sum, rest, target, labelled)
        || (adds && reaches(sum.plus(next.size()), rest, target, labelled))
        || (takes && reaches(sum.minus(next.size()), rest, target, labelled));
  }

  /** Whether it is what an earlier sum leaves after a payment, as a balance is. */
  public boolean isLeftAfterPayment(Entry balance) {
    List<Entry> before = lastBefore(balance.line(), MOST_ADJUSTMENTS);
    return before.stream()
        .filter(Entry::isPayment)
        .anyMatch(
            payment ->
                before.stream()
                    .anyMatch(
                        sum ->
                            sum.isTotal()
                                && sum.size().minus(payment.size()).equals(balance.size())));
  }

  /** Whether several payments below a line, less any change, come to a size. */
  public boolean paymentsAddUpTo(int line, Money size) {
    List<Entry> payments =
        entries.stream()
            .filter(entry -> entry.line() > line && !entry.size().isZero())
            .filter(entry -> entry.isPayment() || entry.is(Term.CHANGE))
            .limit(MOST_ADJUSTMENTS)
            .toList();
    Money sum = Money.ZERO;
    for (int i = 0; i < payments.size(); i++) {
      sum =
          payments.get(i).is(Term.CHANGE)
              ? sum.minus(payments.get(i).size())
              : sum.plus(payments.get(i).size());
      if (i > 0 && sum.equals(size)) {
        return true;
      }
    }
    return false;
  }

  /** The sums of two amounts that share a row, as a net amount and its tax do. */
  public Set<Money> sumsInRows() {
    Set<Money> sums = new LinkedHashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      Money own = entries.get(i).size();
      for (Entry other : entries.subList(Math.max(0, i - 3), i)) {
        if (other.line() == entries.get(i).line()
            && !own.isZero()
            && !other.size().isZero()
            && !other.size().equals(own)) {
          sums.add(other.size().plus(own));
        }
      }
    }
    return sums;
  }

  /** Each net sum with each tax, wherever the two are printed. Only the last few of each count. */
  public Set<Money> netsWithTaxes() {
    List<Money> taxes = last(Term.TAX);
    return last(Term.SUBTOTAL).stream()
        .flatMap(net -> taxes.stream().filter(net::exceeds).map(net::plus))
        .collect(toSet());
  }

  private List<Money> last(Term term) {
    List<Money> sizes =
        entries.stream()
            .filter(entry -> entry.is(term) || (entry.column() == term && entry.inTable()))
            .map(Entry::size)
            .filter(Money::isPositive)
            .toList();
    return sizes.subList(Math.max(0, sizes.size() - MOST_ADJUSTMENTS), sizes.size());
  }

  /** The first subtotal, with the taxes and fees after it and less its discounts. */
  public Optional<Money> adjustedSubtotal() {
    List<Entry> run =
        entries.stream()
            .filter(entry -> !entry.inTable())
            .dropWhile(entry -> !entry.is(Term.SUBTOTAL))
            .takeWhile(entry -> !entry.is(Term.TOTAL, Term.DUE, Term.CASH, Term.CARD))
            .toList();
    return run.stream()
        .filter(entry -> entry.is(Term.TAX, Term.FEE, Term.DISCOUNT))
        .map(entry -> entry.is(Term.DISCOUNT) ? entry.size().negate() : entry.size())
        .reduce(Money::plus)
        .map(changes -> run.get(0).size().plus(changes));
  }

  /** The amounts above a line that have no keyword. */
  public List<Entry> itemsAbove(int line) {
    return entries.stream()
        .filter(entry -> entry.line() < line && entry.term() == null && !entry.value().isZero())
        .toList();
  }

  /** Whether most of those are paid back. */
  public boolean isMostlyNegativeAbove(int line) {
    List<Entry> items = itemsAbove(line);
    return 2 * items.stream().filter(item -> item.value().isNegative()).count() > items.size();
  }

  /** Whether at least two rows just above a line add up to a size, by their last amounts. */
  public boolean rowsAddUpTo(int line, Money size) {
    Money sum = Money.ZERO;
    int rows = 0;
    int last = line;
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (entry.line() < last
          && !entry.value().isZero()
          && !entry.isPayment()
          && !entry.is(Term.SUBTOTAL, Term.TOTAL, Term.DUE, Term.COUNT, Term.ASIDE, Term.CHANGE)) {
        last = entry.line();
        sum = entry.is(Term.DISCOUNT) ? sum.minus(entry.size()) : sum.plus(entry.value());
        if (++rows > 1 && sum.abs().equals(size)) {
          return true;
        }
      }
    }
    return false;
  }
}
