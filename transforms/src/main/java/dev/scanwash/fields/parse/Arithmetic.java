package dev.scanwash.fields.parse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The sums that a receipt's amounts must satisfy. All sizes are in thousandths, without their
 * signs.
 */
public record Arithmetic(List<Entry> entries) {
  /** At most this many amounts between a subtotal and a total are tried in every combination. */
  private static final int MOST_ADJUSTMENTS = 6;

  /** What was handed over less the change, for each such pair. */
  public Set<Long> paid() {
    Set<Long> paid = new LinkedHashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry change = entries.get(i);
      for (Entry cash : entries.subList(Math.max(0, i - 3), i)) {
        if (change.is(Term.CHANGE)
            && cash.is(Term.CASH, Term.CARD)
            && change.size() > 0
            && cash.size() > change.size()) {
          paid.add(cash.size() - change.size());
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
                later.get(i).size() > 0
                    && later.get(i - 1).size() - later.get(i).size() == total.size()
                    && (later.get(i - 1).is(Term.CASH) || later.get(i).is(Term.CHANGE))
                    && !later
                        .get(i)
                        .is(Term.TAX, Term.TIP, Term.FEE, Term.DISCOUNT, Term.ROUNDING));
  }

  /**
   * The earlier amounts that come to a size with some of the taxes, fees, tips, discounts and
   * roundings after them.
   */
  public List<Entry> bases(int line, long size) {
    List<Entry> before =
        entries.stream().filter(entry -> entry.line() < line && entry.size() > 0).toList();
    return IntStream.range(Math.max(0, before.size() - 1 - MOST_ADJUSTMENTS), before.size())
        .filter(
            i ->
                !before.get(i).is(Term.TAX, Term.CHANGE, Term.ASIDE, Term.CASH)
                    && before.get(i).size() != size
                    && reaches(
                        before.get(i).size(),
                        before.subList(i + 1, before.size()),
                        size,
                        before.get(i).is(Term.SUBTOTAL, Term.TOTAL, Term.DUE)))
        .mapToObj(before::get)
        .toList();
  }

  /** After a labelled base, an amount without a label may be a tax whose name is not known. */
  private static boolean reaches(long sum, List<Entry> adjustments, long target, boolean labelled) {
    if (adjustments.isEmpty()) {
      return sum == target;
    }
    Entry next = adjustments.get(0);
    List<Entry> rest = adjustments.subList(1, adjustments.size());
    boolean negative = next.amount().value().signum() < 0;
    boolean adds =
        next.is(Term.TAX, Term.TIP, Term.FEE, Term.ROUNDING) || (labelled && next.term() == null);
    return reaches(sum, rest, target, labelled)
        || (adds && reaches(sum + next.size(), rest, target, labelled))
        || ((negative || next.is(Term.DISCOUNT, Term.ROUNDING))
            && reaches(sum - next.size(), rest, target, labelled));
  }

  /** Whether several payments below a line, less any change, come to a size. */
  public boolean paymentsAddUpTo(int line, long size) {
    List<Entry> payments =
        entries.stream()
            .filter(entry -> entry.line() > line && entry.size() > 0)
            .filter(entry -> entry.is(Term.CASH, Term.CARD, Term.VOUCHER, Term.CHANGE))
            .limit(MOST_ADJUSTMENTS)
            .toList();
    long sum = 0;
    for (int i = 0; i < payments.size(); i++) {
      sum += payments.get(i).is(Term.CHANGE) ? -payments.get(i).size() : payments.get(i).size();
      if (i > 0 && sum == size) {
        return true;
      }
    }
    return false;
  }

  /** The sums of two amounts that share a row, as a net amount and its tax do. */
  public Set<Long> sumsInRows() {
    Set<Long> sums = new LinkedHashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      for (Entry other : entries.subList(Math.max(0, i - 3), i)) {
        if (other.line() == entries.get(i).line()
            && Math.min(other.size(), entries.get(i).size()) > 0
            && other.size() != entries.get(i).size()) {
          sums.add(other.size() + entries.get(i).size());
        }
      }
    }
    return sums;
  }

  /** The first subtotal, with the taxes and fees after it and less its discounts. */
  public Optional<Long> adjustedSubtotal() {
    List<Entry> run =
        entries.stream()
            .filter(entry -> !entry.inTable())
            .dropWhile(entry -> !entry.is(Term.SUBTOTAL))
            .takeWhile(entry -> !entry.is(Term.TOTAL, Term.DUE, Term.CASH, Term.CARD))
            .toList();
    List<Entry> changes =
        run.stream().filter(entry -> entry.is(Term.TAX, Term.FEE, Term.DISCOUNT)).toList();
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            run.get(0).size()
                + changes.stream()
                    .mapToLong(entry -> entry.is(Term.DISCOUNT) ? -entry.size() : entry.size())
                    .sum());
  }

  /** The amounts above a line that have no keyword. */
  public List<Entry> itemsAbove(int line) {
    return entries.stream()
        .filter(entry -> entry.line() < line && entry.term() == null && entry.size() > 0)
        .toList();
  }

  /** Whether at least two rows just above a line add up to a size, by their last amounts. */
  public boolean rowsAddUpTo(int line, long size) {
    long sum = 0;
    int rows = 0;
    int last = line;
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (entry.line() < last
          && entry.size() > 0
          && !entry.is(
              Term.SUBTOTAL,
              Term.TOTAL,
              Term.DUE,
              Term.COUNT,
              Term.ASIDE,
              Term.CASH,
              Term.CARD,
              Term.VOUCHER,
              Term.CHANGE)) {
        last = entry.line();
        sum +=
            entry.is(Term.DISCOUNT)
                ? -entry.size()
                : entry.amount().value().signum() * entry.size();
        if (++rows > 1 && Math.abs(sum) == size) {
          return true;
        }
      }
    }
    return false;
  }
}
