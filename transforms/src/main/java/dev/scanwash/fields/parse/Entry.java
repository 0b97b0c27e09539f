package dev.scanwash.fields.parse;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Span;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * An amount, and what the words around it say that it is.
 *
 * @param line the number of its row
 * @param term null for an amount without a keyword, such as an item's
 * @param inTable whether it is one of several columns, or lies in a table of taxes
 * @param heading of its column, if it has one
 * @param column what that heading means
 */
public record Entry(
    Amount amount,
    int line,
    @Nullable Term term,
    boolean inTable,
    @Nullable Cell heading,
    @Nullable Term column) {
  public boolean is(Term... terms) {
    return ArrayUtils.contains(terms, term);
  }

  /** Whether its row calls it the total. */
  public boolean isTotal() {
    return is(Term.TOTAL, Term.DUE) && !inTable;
  }

  public boolean isPayment() {
    return is(Term.CASH, Term.CARD, Term.VOUCHER);
  }

  public Money value() {
    return amount.value();
  }

  public Money size() {
    return amount.size();
  }

  public Span span() {
    return amount.span();
  }

  public static Money sizeOf(List<Entry> entries) {
    return Money.sum(entries.stream().map(Entry::size));
  }
}
