package dev.scanwash.fields.find;

import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Features;
import java.util.List;

/** The features of how a possible total compares with its receipt's other amounts. */
record Standing(ParsedReceipt receipt, Arithmetic arithmetic, List<Entry> totals) {
  static final String ADJUSTED_LATER = "a tip or a rounding follows it";
  static final String ILLEGIBLE_LATER = "a later total cannot be read";
  static final String BELOW_ITEMS = "most items cost more";
  static final String ONLY_PRICE = "the only price";

  Features of(long size, Entry place) {
    List<Entry> owed =
        receipt.entries().stream()
            .filter(entry -> !entry.is(Term.CASH, Term.CHANGE, Term.ASIDE))
            .filter(entry -> entry.amount().regular())
            .toList();
    long largest = owed.stream().mapToLong(Entry::size).max().orElse(size);
    List<Entry> items = arithmetic.itemsAbove(place.line());
    List<Entry> later =
        receipt.entries().stream().filter(entry -> entry.line() > place.line()).toList();
    return new Features()
        .add("the largest that is owed", size == largest)
        .add("more than any that is owed", size > largest)
        .add("less than half of the largest", 2 * size < largest)
        .add(
            ONLY_PRICE,
            owed.stream()
                .allMatch(entry -> entry.size() % Math.max(1, size) == 0 && entry.size() <= size))
        .add(
            BELOW_ITEMS,
            items.size() > 1
                && 2 * items.stream().filter(item -> item.size() > size).count() > items.size())
        .add("a larger total exists", totals.stream().anyMatch(total -> total.size() > size))
        .add(
            ADJUSTED_LATER,
            later.stream().anyMatch(entry -> entry.is(Term.ROUNDING, Term.TIP) && entry.size() > 0))
        .add(
            "a tax follows it",
            later.stream().limit(2).anyMatch(entry -> entry.is(Term.TAX) && !entry.inTable()))
        .add(
            ILLEGIBLE_LATER, receipt.illegibleBelow(place.line(), Term.TOTAL, Term.DUE).isPresent())
        .add("the last amount", later.isEmpty())
        .add("place among the amounts", 1 - later.size() / (double) receipt.entries().size());
  }
}
