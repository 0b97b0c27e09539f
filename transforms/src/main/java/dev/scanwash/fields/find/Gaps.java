package dev.scanwash.fields.find;

import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a total has more than an earlier sum, with or without its fees and discounts. */
final class Gaps {
  private Gaps() {}

  /** The total and the gaps are in thousandths. */
  static Set<Long> below(long total, ParsedReceipt receipt) {
    long added = sum(receipt.labelled(Term.FEE, Term.TIP));
    long taken = sum(receipt.labelled(Term.DISCOUNT));
    long rounding = sum(receipt.labelled(Term.ROUNDING));
    Set<Long> found = new HashSet<>();
    for (Entry base : receipt.labelled(Term.SUBTOTAL, Term.TOTAL)) {
      for (long change : new long[] {0, added, -taken, added - taken}) {
        for (long rounded : new long[] {0, rounding, -rounding}) {
          found.add(
              Math.abs(total - base.size()) <= rounding
                  ? 0
                  : total - base.size() - change + rounded);
        }
      }
    }
    receipt.labelled(Term.SUBTOTAL).stream()
        .limit(1)
        .forEach(
            base ->
                receipt.labelled(Term.TOTAL, Term.DUE).stream()
                    .filter(later -> later.line() > base.line())
                    .limit(1)
                    .forEach(later -> found.add(later.size() - base.size())));
    found.removeIf(gap -> gap <= 0);
    return found;
  }

  private static long sum(List<Entry> entries) {
    return entries.stream().filter(entry -> !entry.inTable()).mapToLong(Entry::size).sum();
  }
}
