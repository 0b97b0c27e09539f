package dev.scanwash.fields.find;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toMap;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.find.RateLines.Line;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes the sum of a receipt's taxes: one amount, several added up, or what the sums leave. */
final class Taxes {
  static final String ADDS_UP = "some sum gives it";

  /** No tax is more than this share of the total. */
  private static final double MOST = 0.3;

  private static final int MOST_RATES = 4;
  private static final int MOST_LABELLED = 8;

  private final ParsedReceipt receipt;

  /** In thousandths, or 0 if it is not known. */
  private final long total;

  private final boolean refund;
  private final boolean named;
  private final Map<Long, Sightings> sightings;
  private final List<Entry> labelled;
  private final RateLines rates;
  private final List<Line> lines;
  private final Set<Long> gaps;
  private final Map<Long, List<Line>> breakdowns = new LinkedHashMap<>();

  /** A tax, and its parts by rate if those are known. */
  record Tax(Field field, List<Fields.Tax> byRate) {}

  Taxes(ParsedReceipt receipt, Optional<Totals.Total> owed) {
    this.receipt = receipt;
    total = owed.map(Totals.Total::size).orElse(0L);
    refund = owed.filter(found -> found.field().value().startsWith("-")).isPresent();
    sightings = Sightings.bySize(receipt.entries(), receipt.notation());
    labelled =
        receipt.labelled(Term.TAX).stream()
            .filter(entry -> isPossible(entry.size()))
            .collect(
                toMap(
                    Entry::line,
                    entry -> entry,
                    BinaryOperator.minBy(comparingLong(Entry::size)),
                    TreeMap::new))
            .values()
            .stream()
            .limit(MOST_LABELLED)
            .toList();
    named =
        IntStream.range(0, receipt.rows().size())
            .anyMatch(line -> receipt.has(line, Term.TAX, Term.TAX_TABLE));
    rates = new RateLines(receipt, total);
    lines = rates.all();
    gaps = Gaps.below(total, receipt);
    combine(new ArrayList<>(), 0);
  }

  private boolean isPossible(long tax) {
    return total == 0 || tax <= MOST * total;
  }

  /** Keeps the best set of rate lines for each sum. */
  private void combine(List<Line> chosen, int next) {
    if (!chosen.isEmpty()) {
      breakdowns.merge(
          chosen.stream().mapToLong(Line::size).sum(),
          List.copyOf(chosen),
          BinaryOperator.maxBy(
              comparingInt(set -> (rates.covers(set) ? 2 : 0) + (allChecked(set) ? 1 : 0))));
    }
    for (int i = next; i < lines.size() && chosen.size() < MOST_RATES; i++) {
      Line line = lines.get(i);
      if (chosen.stream().noneMatch(other -> other.amount().line() == line.amount().line())) {
        chosen.add(line);
        combine(chosen, i + 1);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private static boolean allChecked(List<Line> set) {
    return !set.isEmpty() && set.stream().allMatch(Line::checked);
  }

  private long rateCount(List<Line> set) {
    return set.stream().map(line -> line.rate().share()).distinct().count();
  }

  /**
   * A receipt may state its tax twice. Two halves of one tax stand in rows that follow each other.
   */
  private List<Entry> parts() {
    return labelled.stream()
        .filter(tax -> tax.size() > 0)
        .filter(
            tax ->
                labelled.stream()
                    .noneMatch(
                        earlier -> earlier.size() == tax.size() && earlier.line() < tax.line() - 1))
        .toList();
  }

  Question<Tax> question() {

    return new Question<>(
        Topic.TAX,
        sizes().flatMap(size -> propose(size).stream()).toList(),
        new Features()
            .add("none, and no tax is named", !named)
            .add("none, and no amount is called a tax", labelled.isEmpty()));
  }

  private Stream<Long> sizes() {
    Stream<Long> printed =
        sightings.values().stream()
            .filter(
                seen ->
                    seen.all().anyMatch(labelled::contains)
                        || seen.read().stream()
                            .filter(entry -> entry.term() == null || entry.inTable())
                            .anyMatch(
                                entry -> gaps.contains(entry.size()) || isBesideItsNet(entry)))
            .map(Sightings::size);
    Stream<Long> byRate =
        breakdowns.entrySet().stream()
            .filter(sum -> rates.covers(sum.getValue()) || isWhole(sum.getValue()))
            .map(Map.Entry::getKey);
    Stream<Long> added = Stream.of(parts()).filter(all -> all.size() > 1).map(Taxes::sizeOf);
    Stream<Long> left =
        gaps.stream().sorted().filter(gap -> !receipt.labelled(Term.TAX).isEmpty()).limit(3);
    return Stream.of(printed, byRate, added, left)
        .flatMap(sizes -> sizes)
        .filter(this::isPossible)
        .distinct();
  }

  private static long sizeOf(List<Entry> entries) {
    return entries.stream().mapToLong(Entry::size).sum();
  }

  /** Whether it has one line for each rate. */
  private boolean isWhole(List<Line> set) {
    return set.size() == rateCount(lines) && rateCount(set) == set.size();
  }

  /** Where no tax is named, two amounts that make the total are just two items. */
  private boolean isBesideItsNet(Entry tax) {
    return named
        && tax.size() > 0
        && isPossible(tax.size())
        && receipt.entries().stream()
            .anyMatch(
                net -> Math.abs(net.line() - tax.line()) <= 1 && net.size() + tax.size() == total);
  }

  private Optional<Candidate<Tax>> propose(long size) {
    Sightings seen = sightings.getOrDefault(size, Sightings.none(size));
    List<Line> set = breakdowns.getOrDefault(size, List.of());
    List<Entry> parts = parts();
    boolean isSum = parts.size() > 1 && sizeOf(parts) == size;
    Features features = labels(seen, parts, isSum, set).addAll(sums(seen, set));
    if (seen.read().isEmpty() && (isSum || set.size() > 1)) {
      List<Entry> added = set.size() > 1 ? set.stream().map(Line::amount).toList() : parts;
      Span worst =
          Collections.min(
              added.stream().map(Entry::span).toList(), comparingDouble(Span::confidence));
      features
          .add("added up from printed taxes", true)
          .add("called a tax", true)
          .addAll(Legibility.of(List.of(worst)));
    } else {
      features.addAll(seen.features());
    }
    return seen.all()
        .filter(entry -> entry.is(Term.TAX))
        .findFirst()
        .or(() -> set.stream().map(Line::amount).filter(one -> set.size() == 1).findFirst())
        .or(() -> seen.read().stream().findFirst())
        .or(() -> set.stream().map(Line::amount).findFirst())
        .or(() -> seen.misreadAmong(labelled))
        .or(() -> receipt.labelled(Term.TAX).stream().findFirst())
        .map(place -> seen.at(place, features.has(ADDS_UP) || seen.possible().findAny().isEmpty()))
        .map(this::withSignOfTotal)
        .map(field -> new Candidate<>(field.value(), new Tax(field, byRate(set)), features));
  }

  /** A speck can pass for a minus. */
  private Field withSignOfTotal(Field tax) {
    BigDecimal size = new BigDecimal(tax.value()).abs();
    return total == 0
        ? tax
        : tax.corrected((refund ? size.negate() : size).toPlainString(), "arithmetic");
  }

  private static List<Fields.Tax> byRate(List<Line> set) {
    return set.stream().sorted(comparingInt(line -> line.amount().line())).map(Line::tax).toList();
  }

  private Features labels(Sightings seen, List<Entry> parts, boolean isSum, List<Line> set) {
    boolean called = seen.read().stream().anyMatch(labelled::contains);
    return new Features()
        .add("called a tax", called)
        .add(
            "all that is called a tax",
            isSum || (set.size() > 1 ? isWhole(set) : called && parts.size() <= 1))
        .add("one of several taxes", called && parts.size() > 1)
        .add(
            "the other taxes add up to it",
            called && sizeOf(parts) == 2 * seen.size() && parts.size() > 2)
        .add("the sum of the amounts that are called a tax", isSum)
        .add(
            "called the total tax",
            seen.read().stream()
                .anyMatch(tax -> tax.is(Term.TAX) && receipt.has(tax.line(), Term.TOTAL)))
        .add(
            "called something else",
            !called
                && seen.read().stream()
                    .anyMatch(
                        entry ->
                            entry.is(
                                Term.FEE, Term.TIP, Term.DISCOUNT, Term.CHANGE, Term.ROUNDING)))
        .add("another reading of a tax", !called && seen.possible().anyMatch(labelled::contains))
        .add("a tax is one digit off", !called && seen.misreadAmong(labelled).isPresent())
        .add("nothing", seen.size() == 0)
        .add("nothing, and the subtotal is the total", seen.size() == 0 && gaps.isEmpty())
        .add("less than 3% of the total", seen.size() > 0 && seen.size() < 0.03 * total)
        .add("more than 21% of the total", total > 0 && seen.size() > 0.21 * total);
  }

  private Features sums(Sightings seen, List<Line> set) {
    long size = seen.size();
    boolean closes = gaps.contains(size);
    boolean netPrinted = size > 0 && sightings.containsKey(total - size);
    return new Features()
        .add("with an earlier sum it makes the total", closes)
        .add("the total less it is printed", netPrinted)
        .add(
            "a tax and its net stand together", seen.read().stream().anyMatch(this::isBesideItsNet))
        .add("its rates cover the total", rates.covers(set))
        .add(
            "its rates and an untaxed amount cover the total",
            !rates.covers(set) && rates.leavesPrinted(set, lines))
        .add("each rate is its share of an amount", allChecked(set))
        .add("has every rate once", !set.isEmpty() && isWhole(set))
        .add(
            "the sums want the taxes added up",
            !closes && parts().size() > 1 && gaps.contains(sizeOf(parts())))
        .add(
            "several rates, each checked, cover the total",
            set.size() > 1 && allChecked(set) && rates.covers(set))
        .add("leaves a rate out", rateCount(set) < rateCount(lines))
        .add(ADDS_UP, closes || rates.covers(set) || (allChecked(set) && isWhole(set)));
  }

  /** The amounts that are called a tax, if no sum bears any out. */
  List<Span> unconfirmed() {
    return question().candidates().stream()
            .anyMatch(tax -> tax.features().has(ADDS_UP) && !tax.features().has(Sightings.UNREAD))
        ? List.of()
        : labelled.stream().filter(tax -> tax.size() > 0).limit(2).map(Entry::span).toList();
  }
}
