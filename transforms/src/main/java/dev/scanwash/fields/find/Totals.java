package dev.scanwash.fields.find;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Proposes the total: the amounts that were read, their other readings, and what the sums give. */
final class Totals {
  static final String LABELLED = "called the total";
  static final String ADDS_UP = "some sum gives it";
  static final String NOT_PAID = "the payment less the change is another amount";
  static final String IRREGULAR = "not written like the other amounts";

  private static final String TWO_SUMS = "the payment and another sum give it";
  private static final String PRICED = "has a currency beside it";

  /** The labels that a total can have, the best first. */
  private static final List<Term> LABELS =
      List.of(Term.DUE, Term.TOTAL, Term.CARD, Term.SUBTOTAL, Term.CASH, Term.COUNT);

  /** Of a long document's amounts, this many labelled ones and as many others are proposed. */
  private static final int MOST = 25;

  private final ParsedReceipt receipt;
  private final List<Entry> entries;
  private final Arithmetic arithmetic;
  private final Set<Long> paid;
  private final Set<Long> sumsInRows;
  private final List<Entry> sums;
  private final List<Entry> totals;
  private final Map<Long, Sightings> sightings;

  /** A total, and the amount in whose place it stands. */
  record Total(Field field, long size, Entry place) {}

  Totals(ParsedReceipt receipt) {
    this.receipt = receipt;
    entries = receipt.entries();
    arithmetic = new Arithmetic(entries);
    paid = arithmetic.paid();
    sumsInRows = arithmetic.sumsInRows();
    List<Entry> labelled = receipt.labelled(LABELS.toArray(Term[]::new));
    sums = labelled.subList(Math.max(0, labelled.size() - MOST), labelled.size());
    totals = sums.stream().filter(entry -> entry.isTotal() && entry.size() > 0).toList();
    sightings = Sightings.bySize(entries, receipt.notation());
  }

  Question<Total> question() {
    Set<Long> superseded =
        sums.stream()
            .filter(later -> later.is(Term.TOTAL, Term.DUE, Term.CARD) && !later.inTable())
            .flatMap(later -> arithmetic.bases(later.line(), later.size()).stream())
            .map(Entry::size)
            .collect(toSet());
    double usualHeight = receipt.usualHeight();
    List<Candidate<Total>> candidates =
        sizes().stream()
            .map(size -> sightings.getOrDefault(size, Sightings.none(size)))
            .flatMap(
                seen ->
                    placeOf(seen).map(at -> propose(seen, at, superseded, usualHeight)).stream())
            .toList();
    boolean endsInSubtotal =
        !sums.isEmpty() && sums.stream().allMatch(entry -> entry.is(Term.SUBTOTAL, Term.COUNT));
    return new Question<>(
        Topic.TOTAL,
        candidates,
        new Features()
            .add("none, and no amount is called the total", totals.isEmpty())
            .add("none, and no amount is called a sum", sums.isEmpty())
            .add("none, and no sum follows the subtotal", endsInSubtotal)
            .add("none, and the page ends in its amounts", endsInAmounts()));
  }

  /** Whether the page ends before its total, so that the winner is only a subtotal or an item. */
  boolean isCutOff(Answer<Total> best) {
    boolean borneOut = best.features().has(ADDS_UP) || best.features().has(Sightings.TWICE);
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

  private List<Long> sizes() {
    boolean free = sums.stream().allMatch(entry -> entry.size() == 0);
    Stream<Long> largest =
        entries.stream().map(Entry::size).distinct().sorted(comparingLong(size -> -size));
    Stream<Long> otherReadings =
        sightings.values().stream()
            .filter(seen -> seen.possible().anyMatch(sums::contains))
            .map(Sightings::size);
    return Stream.of(
            sums.stream().map(Entry::size),
            largest.limit(MOST),
            otherReadings,
            paid.stream().limit(MOST),
            arithmetic.adjustedSubtotal().stream())
        .flatMap(sizes -> sizes)
        .filter(size -> size > 0 || (size == 0 && free))
        .filter(size -> !isRoundedLater(size))
        .distinct()
        .toList();
  }

  /** Whether a rounding and the rounded total are both printed after a size. */
  private boolean isRoundedLater(long size) {
    return receipt.labelled(Term.ROUNDING).stream()
        .filter(rounding -> rounding.size() > 0 && rounding.size() < size / 10)
        .filter(
            rounding ->
                totals.stream()
                    .noneMatch(later -> later.line() > rounding.line() && later.size() == size))
        .anyMatch(
            rounding ->
                totals.stream()
                    .anyMatch(
                        later ->
                            later.line() > rounding.line()
                                && Math.abs(later.size() - size) == rounding.size()));
  }

  /** Where a size is best labelled. One that only a sum gives takes the place of the total. */
  private Optional<Entry> placeOf(Sightings seen) {
    return Stream.concat(seen.read().stream(), seen.possible().filter(Entry::isTotal))
        .max(
            comparingInt(Totals::rank)
                .thenComparing(seen.read()::contains)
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

  private Candidate<Total> propose(
      Sightings seen, Entry place, Set<Long> superseded, double usualHeight) {
    Features features =
        seen.features()
            .addAll(labels(seen))
            .addAll(sums(seen, place))
            .addAll(new Standing(receipt, arithmetic, totals).of(seen.size(), place))
            .add("goes into a later total", superseded.contains(seen.size()))
            .add("in large print", place.span().row().height() > 1.25 * usualHeight)
            .add(
                IRREGULAR,
                !seen.read().isEmpty()
                    && seen.read().stream().noneMatch(entry -> entry.amount().regular()));
    boolean labelled = features.has(LABELLED);
    features
        .times(knownOdds(seen, place, features))
        .add("called the total, and some sum gives it", labelled && features.has(ADDS_UP))
        .add(
            "a sum gives it, and the total is one digit off",
            !labelled && features.has(ADDS_UP) && seen.misreadAmong(totals).isPresent());
    Field field = seen.at(place, features.has(ADDS_UP));
    return new Candidate<>(field.value(), new Total(field, seen.size(), place), features);
  }

  /** The odds of cases that are too rare to learn. */
  private double knownOdds(Sightings seen, Entry place, Features features) {
    if (!seen.read().isEmpty()) {
      // A ticket has one price, and no word for it.
      return sums.isEmpty() && features.has(Standing.ONLY_PRICE) && features.has(PRICED) ? 10 : 1;
    }
    if (features.has(TWO_SUMS) && seen.misreadAmong(totals).isPresent()) {
      return 30;
    }
    return !features.has(ADDS_UP) && place.span().confidence() >= Legibility.SURE ? 0.1 : 1;
  }

  private Features labels(Sightings seen) {
    var features = new Features();
    for (Entry entry : seen.read()) {
      String label =
          entry.term() == null ? "nothing" : entry.term().name().toLowerCase(Locale.ROOT);
      features
          .add("labelled " + label + (entry.inTable() ? ", in a table" : ""), true)
          .add(LABELLED, entry.isTotal())
          .add("called the total and nothing more", entry.isTotal() && hasBareLabel(entry))
          .add(PRICED, entry.span().text().matches(".*[\\p{Sc}\\p{L}].*"));
    }
    return features
        .add("the first total", !totals.isEmpty() && totals.get(0).size() == seen.size())
        .add(
            "the last total",
            !totals.isEmpty() && totals.get(totals.size() - 1).size() == seen.size())
        .add(
            "every total is it",
            !totals.isEmpty() && totals.stream().allMatch(total -> total.size() == seen.size()))
        .add(
            "another reading of a total",
            !features.has(LABELLED) && seen.possible().anyMatch(Entry::isTotal))
        .add("a second engine's reading of a sum", seen.second().stream().anyMatch(sums::contains));
  }

  /** "Total" is more to be trusted than "total food sales". */
  private boolean hasBareLabel(Entry entry) {
    Span label = entry.span().row().span(0, entry.span().from());
    long inKeywords =
        receipt.vocabulary().find(label.row()).stream()
            .filter(match -> match.to() <= label.to())
            .mapToLong(match -> label.row().span(match.from(), match.to()).letters())
            .sum();
    return label.letters() - inKeywords <= 3;
  }

  private Features sums(Sightings seen, Entry place) {
    long size = seen.size();
    List<Integer> lines =
        Stream.concat(
                Stream.of(place), seen.read().stream().filter(entry -> !entry.is(Term.CHANGE)))
            .map(Entry::line)
            .distinct()
            .limit(4)
            .toList();
    boolean wasPaid =
        paid.contains(size) || (place.size() == size && arithmetic.isDifferenceOfLater(place));
    boolean adjusted = lines.stream().anyMatch(line -> !arithmetic.bases(line, size).isEmpty());
    boolean itemised = lines.stream().anyMatch(line -> arithmetic.rowsAddUpTo(line, size));
    boolean split = arithmetic.paymentsAddUpTo(place.line(), size);
    boolean netAndTax = sumsInRows.contains(size);
    return new Features()
        .add("the payment less the change", wasPaid)
        .add(NOT_PAID, !wasPaid && !split && !paid.isEmpty())
        .add("an earlier amount with its taxes and fees", adjusted)
        .add("the rows above add up to it", itemised)
        .add("the payments add up to it", split && !wasPaid)
        .add("two amounts of one row add up to it", netAndTax)
        .add(TWO_SUMS, wasPaid && (adjusted || itemised))
        .add(ADDS_UP, wasPaid || adjusted || itemised || split || netAndTax)
        .add(
            "the subtotal with its taxes is another amount",
            !adjusted && arithmetic.adjustedSubtotal().filter(sum -> sum > size).isPresent());
  }

  /** The totals that no sum confirms. Where none is labelled, the other sums stand in. */
  List<Span> unconfirmed() {
    Stream<Entry> doubtful =
        totals.isEmpty()
            ? Stream.concat(
                sums.stream(), entries.stream().max(comparingLong(Entry::size)).stream())
            : totals.stream();
    return doubtful
        .filter(entry -> entry.size() > 0)
        .filter(
            entry ->
                !sums(sightings.getOrDefault(entry.size(), Sightings.none(0)), entry).has(ADDS_UP))
        .limit(3)
        .map(Entry::span)
        .toList();
  }
}
