package dev.scanwash.fields.parse;

import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * An amount, and what the words before it say that it is.
 *
 * @param line the number of its row
 * @param term null for an amount without a keyword, such as an item's
 * @param inTable whether it is one of several columns, or lies in a table of taxes
 * @param size that of its amount
 */
public record Entry(Amount amount, int line, @Nullable Term term, boolean inTable, long size) {
  public boolean is(Term... terms) {
    return ArrayUtils.contains(terms, term);
  }

  /** Whether its row calls it the total. */
  public boolean isTotal() {
    return is(Term.TOTAL, Term.DUE) && !inTable;
  }

  public Span span() {
    return amount.span();
  }
}
