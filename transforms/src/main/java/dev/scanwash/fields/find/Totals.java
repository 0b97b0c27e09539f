package dev.scanwash.fields.find;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.feature.TotalFeature;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Proposes the total: the amounts that were read, their other readings, and what the sums give. */
final class Totals {
  /** The labels that a total can have, the best first. */
  private static final List<Term> LABELS =
      List.of(Term.DUE, Term.TOTAL, Term.CARD, Term.SUBTOTAL, Term.CASH, Term.COUNT);

  /** Of a long document's amounts, this many labelled ones and as many others are proposed. */
  private static final int MOST = 25;

  private final ParsedReceipt receipt;
  private final List<Entry> entries;
  private final Arithmetic arithmetic;
  private final List<Entry> sums;
  private final List<Entry> totals;
  private final TotalEvidence evidence;

  /** A total, and the amount in whose place it stands. */
  record Total(Field field, Money value, Entry place) {
    Money size() {
      return value.abs();
    }
  }

  Totals(ParsedReceipt receipt) {
    this.receipt = receipt;
    entries = receipt.entries();
    arithmetic = new Arithmetic(entries);
    List<Entry> labelled = receipt.labelled(LABELS.toArray(Term[]::new));
    sums = labelled.subList(Math.max(0, labelled.size() - MOST), labelled.size());
    totals = sums.stream().filter(entry -> entry.isTotal() && !entry.value().isZero()).toList();
    evidence = new TotalEvidence(receipt, sums, totals);
  }

  Question<Total> question() {
    boolean endsInSubtotal =
        !sums.isEmpty() && sums.stream().allMatch(entry -> entry.is(Term.SUBTOTAL, Term.COUNT));
    return new Question<>(
        Topic.TOTAL,
        sizes().stream()
            .map(receipt::occurrencesOf)
            .flatMap(seen -> placeOf(seen).map(at -> propose(seen, at)).stream())
            .toList(),
        new Features()
            .add(TotalFeature.NONE_AND_NOTHING_IS_CALLED_THE_TOTAL, totals.isEmpty())
            .add(TotalFeature.NONE_AND_NOTHING_IS_CALLED_A_SUM, sums.isEmpty())
            .add(TotalFeature.NONE_AND_NO_SUM_FOLLOWS_THE_SUBTOTAL, endsInSubtotal)
            .add(TotalFeature.NONE_AND_THE_PAGE_ENDS_IN_AMOUNTS, endsInAmounts()));
  }

  /** Whether the page ends before its total, so that the winner is only a subtotal or an item. */
  boolean isCutOff(Answer<Total> best) {
    boolean borneOut =
        best.features().has(TotalFeature.SOME_SUM_GIVES_IT)
            || best.features().has(PrintFeature.PRINTED_IN_TWO_ROWS);
    return endsInAmounts()
        && receipt.labelled(Term.CASH, Term.CARD).isEmpty()
        && (best.details().place().is(Term.SUBTOTAL)
            || (!borneOut && best.field().confidence() < 50));
  }

  private boolean endsInAmounts() {
    return totals.isEmpty()
        && entries.size() > 2
        && entries.get(entries.size() - 1).line() >= receipt.rows().size() - 1;
  }

  private List<Money> sizes() {
    boolean free = sums.stream().allMatch(entry -> entry.value().isZero());
    Stream<Money> largest =
        entries.stream().map(Entry::size).distinct().sorted(Comparator.reverseOrder());
    Stream<Money> otherReadings =
        receipt.bySize().values().stream()
            .filter(seen -> seen.possible().anyMatch(sums::contains))
            .map(Occurrences::size);
    List<Entry> roundings = receipt.labelled(Term.ROUNDING);
    return Stream.of(
            sums.stream().map(Entry::size),
            largest.limit(MOST),
            otherReadings,
            arithmetic.paid().stream().limit(MOST),
            arithmetic.adjustedSubtotal().stream())
        .flatMap(sizes -> sizes)
        .filter(size -> size.isPositive() || (size.isZero() && free))
        .distinct()
        .filter(size -> roundings.stream().noneMatch(rounding -> replaces(rounding, size)))
        .toList();
  }

  /** Whether a rounding and the rounded total are both printed after a size. */
  private boolean replaces(Entry rounding, Money size) {
    List<Money> later =
        totals.stream().filter(total -> total.line() > rounding.line()).map(Entry::size).toList();
    return !rounding.size().isZero()
        && size.times(0.1).exceeds(rounding.size())
        && !later.contains(size)
        && later.stream().anyMatch(rounded -> rounded.minus(size).abs().equals(rounding.size()));
  }

  /** Where a size is best labelled. One that only a sum gives takes the place of the total. */
  private Optional<Entry> placeOf(Occurrences seen) {
    return Stream.concat(seen.read().stream(), seen.possible().filter(Entry::isTotal))
        .max(
            comparingInt(Totals::rank)
                .thenComparing(entry -> entry.size().equals(seen.size()))
                .thenComparing(entry -> !entry.value().isNegative())
                .thenComparingInt(Entry::line))
        .or(() -> seen.possible().findFirst())
        .or(() -> seen.misreadAmong(totals))
        .or(() -> totals.stream().reduce((first, last) -> last))
        .or(() -> sums.stream().findFirst());
  }

  private static int rank(Entry entry) {
    int label = entry.term() == null ? -1 : LABELS.indexOf(entry.term());
    return label < 0 || entry.inTable() ? -LABELS.size() : -label;
  }

  private Candidate<Total> propose(Occurrences seen, Entry place) {
    Features features = evidence.of(seen, place);
    features.times(knownOdds(seen, place, features));
    // A bill books its payment with a minus, against charges that have none.
    boolean isCredited =
        !place.isTotal()
            && !arithmetic.isMostlyNegativeAbove(place.line())
            && !arithmetic.itemsAbove(place.line()).isEmpty();
    Money value = isCredited ? seen.size() : seen.size().signedAs(place.value());
    Field field =
        place
            .amount()
            .as(
                value,
                seen.sourceAt(
                    place,
                    features.has(TotalFeature.SOME_SUM_GIVES_IT)
                        || place.size().equals(seen.size())));
    return new Candidate<>(field.value(), new Total(field, value, place), features);
  }

  /** The odds of cases that are too rare to learn. */
  private double knownOdds(Occurrences seen, Entry place, Features features) {
    if (!seen.read().isEmpty()) {
      // A ticket has one price, and no word for it.
      return sums.isEmpty()
              && features.has(TotalFeature.THE_ONLY_PRICE)
              && features.has(TotalFeature.CURRENCY_BESIDE_IT)
          ? 10
          : 1;
    }
    if (features.has(TotalFeature.PAYMENT_AND_ANOTHER_SUM_GIVE_IT)
        && seen.misreadAmong(totals).isPresent()) {
      return 30;
    }
    if (features.has(TotalFeature.SOME_SUM_GIVES_IT) && seen.second().contains(place)) {
      return 5;
    }
    return !features.has(TotalFeature.SOME_SUM_GIVES_IT)
            && place.span().confidence() >= PrintQuality.SURE
        ? 0.1
        : 1;
  }

  /** The totals that no sum confirms. Where none is labelled, the other sums stand in. */
  List<Span> unconfirmed() {
    Stream<Entry> doubtful =
        totals.isEmpty()
            ? Stream.concat(sums.stream(), entries.stream().max(comparing(Entry::size)).stream())
            : totals.stream();
    return doubtful
        .filter(entry -> !entry.value().isZero())
        .filter(
            entry ->
                !evidence
                    .sums(receipt.occurrencesOf(entry.size()), entry)
                    .has(TotalFeature.SOME_SUM_GIVES_IT))
        .limit(3)
        .map(Entry::span)
        .toList();
  }
}
