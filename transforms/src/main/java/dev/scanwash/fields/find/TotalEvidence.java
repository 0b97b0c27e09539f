package dev.scanwash.fields.find;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.feature.Placed;
import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.feature.TotalFeature;
import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Features;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Describes a possible total by its labels, the sums that give it, and the other amounts. */
final class TotalEvidence {
  private final ParsedReceipt receipt;
  private final Arithmetic arithmetic;
  private final List<Entry> sums;
  private final List<Entry> totals;
  private final List<Money> owed;
  private final Set<Money> paid;
  private final Set<Money> sumsInRows;
  private final Set<Money> netsWithTaxes;
  private final Set<Money> superseded;

  /** Takes the amounts that are called some sum, and those that are called the total. */
  TotalEvidence(ParsedReceipt receipt, List<Entry> sums, List<Entry> totals) {
    this.receipt = receipt;
    this.sums = sums;
    this.totals = totals;
    arithmetic = new Arithmetic(receipt.entries());
    owed =
        receipt.entries().stream()
            .filter(
                entry -> !entry.is(Term.CASH, Term.CHANGE, Term.ASIDE) && entry.amount().regular())
            .map(Entry::size)
            .toList();
    paid = arithmetic.paid();
    sumsInRows = arithmetic.sumsInRows();
    netsWithTaxes = arithmetic.netsWithTaxes();
    superseded =
        sums.stream()
            .filter(later -> later.is(Term.TOTAL, Term.DUE, Term.CARD) && !later.inTable())
            .flatMap(later -> arithmetic.bases(later.line(), later.size()).stream())
            .map(Entry::size)
            .collect(toSet());
  }

  /** Takes the amount in whose place it would stand. */
  Features of(Occurrences seen, Entry place) {
    Features features =
        seen.features()
            .addAll(labels(seen))
            .addAll(sums(seen, place))
            .addAll(comparisons(seen.size(), place));
    boolean labelled = features.has(TotalFeature.CALLED_THE_TOTAL);
    boolean addsUp = features.has(TotalFeature.SOME_SUM_GIVES_IT);
    return features
        .add(TotalFeature.GOES_INTO_A_LATER_TOTAL, superseded.contains(seen.size()))
        .add(TotalFeature.IN_LARGE_PRINT, receipt.layout().sizeOf(place.line()) > 1.25)
        .add(
            TotalFeature.WRITTEN_UNLIKE_THE_OTHERS,
            !seen.read().isEmpty()
                && seen.read().stream().noneMatch(entry -> entry.amount().regular()))
        .add(
            TotalFeature.DISPUTED_AND_NO_SUM_GIVES_IT,
            !addsUp && features.has(PrintFeature.SECOND_ENGINE_DISAGREES))
        .add(
            TotalFeature.AGREED_AND_CALLED_THE_TOTAL,
            labelled && !addsUp && features.has(PrintFeature.SECOND_ENGINE_AGREES))
        .add(TotalFeature.CALLED_THE_TOTAL_AND_A_SUM_GIVES_IT, labelled && addsUp)
        .add(
            TotalFeature.A_SUM_GIVES_IT_AND_THE_TOTAL_IS_A_DIGIT_OFF,
            !labelled && addsUp && seen.misreadAmong(totals).isPresent());
  }

  private Features labels(Occurrences seen) {
    var features = new Features();
    for (Entry entry : seen.read()) {
      for (Term label : TotalFeature.LABELS) {
        features.add(
            (entry.inTable() ? Placed.LABELLED_IN_A_TABLE : Placed.LABELLED).with(label),
            entry.is(label));
      }
      for (Term heading : TotalFeature.HEADINGS) {
        features.add(Placed.UNDER_THE_HEADING.with(heading), entry.column() == heading);
      }
      features
          .add(TotalFeature.UNLABELLED, entry.term() == null)
          .add(TotalFeature.CALLED_THE_TOTAL, entry.isTotal())
          .add(TotalFeature.CALLED_THE_TOTAL_AND_NO_MORE, entry.isTotal() && hasBareLabel(entry))
          .add(TotalFeature.CURRENCY_BESIDE_IT, entry.span().text().matches(".*[\\p{Sc}\\p{L}].*"))
          .add(
              TotalFeature.BOOKED_AS_A_NEGATIVE_PAYMENT,
              entry.isPayment() && entry.value().isNegative());
    }
    List<Money> sizes = totals.stream().map(Entry::size).toList();
    return features
        .add(TotalFeature.THE_FIRST_TOTAL, sizes.indexOf(seen.size()) == 0)
        .add(
            TotalFeature.THE_LAST_TOTAL,
            !sizes.isEmpty() && sizes.get(sizes.size() - 1).equals(seen.size()))
        .add(
            TotalFeature.EVERY_TOTAL_IS_IT,
            !sizes.isEmpty() && sizes.stream().allMatch(seen.size()::equals))
        .add(
            TotalFeature.ANOTHER_READING_OF_A_TOTAL,
            !features.has(TotalFeature.CALLED_THE_TOTAL)
                && seen.possible().anyMatch(Entry::isTotal))
        .add(
            TotalFeature.SECOND_ENGINE_READS_A_SUM_SO,
            seen.second().stream().anyMatch(sums::contains));
  }

  /** "Total" is more to be trusted than "total food sales". */
  private boolean hasBareLabel(Entry entry) {
    return receipt.vocabulary().otherLetters(entry.span().row().span(0, entry.span().from())) <= 3;
  }

  Features sums(Occurrences seen, Entry place) {
    Money size = seen.size();
    List<Integer> lines =
        Stream.concat(
                Stream.of(place), seen.read().stream().filter(entry -> !entry.is(Term.CHANGE)))
            .map(Entry::line)
            .distinct()
            .limit(4)
            .toList();
    boolean wasPaid =
        paid.contains(size) || (place.size().equals(size) && arithmetic.isDifferenceOfLater(place));
    boolean adjusted = lines.stream().anyMatch(line -> !arithmetic.bases(line, size).isEmpty());
    boolean itemised = lines.stream().anyMatch(line -> arithmetic.rowsAddUpTo(line, size));
    boolean split = arithmetic.paymentsAddUpTo(place.line(), size);
    return new Features()
        .add(TotalFeature.PAYMENT_LESS_CHANGE, wasPaid)
        .add(TotalFeature.PAYMENT_LESS_CHANGE_IS_ANOTHER, !wasPaid && !split && !paid.isEmpty())
        .add(TotalFeature.EARLIER_AMOUNT_WITH_TAXES_AND_FEES, adjusted)
        .add(TotalFeature.ROWS_ABOVE_ADD_UP, itemised)
        .add(TotalFeature.PAYMENTS_ADD_UP, split && !wasPaid)
        .add(TotalFeature.TWO_AMOUNTS_OF_A_ROW_ADD_UP, sumsInRows.contains(size))
        .add(TotalFeature.NET_AND_TAX_ADD_UP, netsWithTaxes.contains(size))
        .add(TotalFeature.PAYMENT_AND_ANOTHER_SUM_GIVE_IT, wasPaid && (adjusted || itemised))
        .add(
            TotalFeature.SOME_SUM_GIVES_IT,
            Stream.of(
                    wasPaid,
                    adjusted,
                    itemised,
                    split,
                    sumsInRows.contains(size),
                    netsWithTaxes.contains(size))
                .anyMatch(holds -> holds))
        .add(
            TotalFeature.LEFT_AFTER_A_PAYMENT,
            place.size().equals(size) && arithmetic.isLeftAfterPayment(place))
        .add(
            TotalFeature.SUBTOTAL_WITH_TAXES_IS_ANOTHER,
            !adjusted
                && arithmetic.adjustedSubtotal().filter(sum -> sum.exceeds(size)).isPresent());
  }

  private Features comparisons(Money size, Entry place) {
    Money largest = owed.stream().max(Comparator.naturalOrder()).orElse(size);
    List<Entry> items = arithmetic.itemsAbove(place.line());
    List<Entry> later =
        receipt.entries().stream().filter(entry -> entry.line() > place.line()).toList();
    return new Features()
        .add(TotalFeature.THE_LARGEST_OWED, size.equals(largest))
        .add(TotalFeature.THE_LARGEST_ON_A_SHEET, size.equals(largest) && receipt.layout().isWide())
        .add(TotalFeature.MORE_THAN_ANY_OWED, size.exceeds(largest))
        .add(TotalFeature.BELOW_HALF_OF_THE_LARGEST, largest.exceeds(size.times(2)))
        .add(
            TotalFeature.THE_ONLY_PRICE,
            owed.stream().allMatch(other -> other.isZero() || other.equals(size)))
        .add(
            TotalFeature.MOST_ITEMS_COST_MORE,
            items.size() > 1
                && 2 * items.stream().filter(item -> item.size().exceeds(size)).count()
                    > items.size())
        .add(
            TotalFeature.A_LARGER_TOTAL_EXISTS,
            totals.stream().anyMatch(total -> total.size().exceeds(size)))
        .add(
            TotalFeature.TIP_OR_ROUNDING_FOLLOWS,
            later.stream()
                .anyMatch(entry -> entry.is(Term.ROUNDING, Term.TIP) && !entry.value().isZero()))
        .add(
            TotalFeature.TAX_FOLLOWS,
            later.stream().limit(2).anyMatch(entry -> entry.is(Term.TAX) && !entry.inTable()))
        .add(
            TotalFeature.LATER_TOTAL_IS_ILLEGIBLE,
            receipt.illegibleBelow(place.line(), Term.TOTAL, Term.DUE).isPresent())
        .add(
            TotalFeature.THE_NEXT_TOTAL_MAY_ADD_A_TIP,
            later.stream()
                .filter(Entry::isTotal)
                .limit(1)
                .anyMatch(
                    next ->
                        next.size().exceeds(size.times(1.05))
                            && size.times(1.35).exceeds(next.size())))
        .add(TotalFeature.THE_LAST_AMOUNT, later.isEmpty())
        .add(
            TotalFeature.PLACE_AMONG_THE_AMOUNTS,
            1 - later.size() / (double) receipt.entries().size());
  }
}
