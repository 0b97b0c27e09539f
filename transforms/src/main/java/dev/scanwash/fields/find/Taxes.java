package dev.scanwash.fields.find;

import static java.util.Comparator.comparingInt;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.feature.TaxFeature;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Proposes the sum of a receipt's taxes: one amount, several added up, what the sums leave, or
 * none.
 */
final class Taxes {
  /** The value of the answers that there is no tax, and that it is zero. */
  static final String NO_TAX = "";

  private final ParsedReceipt receipt;
  private final Money total;
  private final TaxEvidence evidence;

  /**
   * A tax, and its parts by rate if those are known.
   *
   * @param printed false for the answer that the receipt has no tax
   */
  record Tax(Field field, List<Fields.Tax> byRate, boolean printed) {}

  /** Takes the total with its sign, or zero if it is not known. */
  Taxes(ParsedReceipt receipt, Money total) {
    this.receipt = receipt;
    this.total = total;
    evidence = new TaxEvidence(receipt, new TaxRows(receipt, total.abs()));
  }

  Question<Tax> question() {
    var absent = new Tax(Field.of(NO_TAX, "", 100, 1, new Box(0, 0, 0, 0)), List.of(), false);
    return new Question<>(
        Topic.TAX,
        Stream.concat(
                evidence.rows().sizes().flatMap(size -> propose(size).stream()),
                Stream.of(new Candidate<>(NO_TAX, absent, evidence.ofNoTax())))
            .toList(),
        evidence.ofAMissedTax());
  }

  private Optional<Candidate<Tax>> propose(Money size) {
    Occurrences seen = receipt.occurrencesOf(size);
    List<RateLines.Line> set = evidence.rows().linesOf(size);
    Features features = evidence.of(seen);
    boolean addsUp =
        features.has(TaxFeature.SOME_SUM_GIVES_IT)
            || seen.possible().findAny().isEmpty()
            || !seen.read().isEmpty();
    List<Fields.Tax> byRate =
        set.stream()
            .sorted(comparingInt(line -> line.amount().line()))
            .map(line -> line.tax(total))
            .toList();
    // A speck can pass for a minus, so the sign is the total's.
    return placeOf(seen, set)
        .map(
            place ->
                place
                    .amount()
                    .as(
                        size.signedAs(total.isZero() ? place.value() : total),
                        seen.sourceAt(place, addsUp)))
        .map(
            field ->
                new Candidate<>(
                    size.isZero() ? NO_TAX : field.value(),
                    new Tax(field, byRate, true),
                    features));
  }

  private Optional<Entry> placeOf(Occurrences seen, List<RateLines.Line> set) {
    return seen.all()
        .filter(entry -> entry.is(Term.TAX))
        .findFirst()
        .or(
            () ->
                set.stream().map(RateLines.Line::amount).filter(one -> set.size() == 1).findFirst())
        .or(() -> seen.read().stream().findFirst())
        .or(() -> evidence.rows().partsOf(seen.size()).stream().findFirst())
        .or(() -> set.stream().map(RateLines.Line::amount).findFirst())
        .or(() -> seen.misreadAmong(evidence.rows().labelled()))
        .or(() -> receipt.labelled(Term.TAX).stream().findFirst());
  }

  /** The amounts that are called a tax, if no sum bears any out. */
  List<Span> unconfirmed() {
    return question().candidates().stream()
            .map(Candidate::features)
            .anyMatch(
                tax ->
                    tax.has(TaxFeature.SOME_SUM_GIVES_IT)
                        && !tax.has(PrintFeature.NOT_READ_ANYWHERE))
        ? List.of()
        : evidence.rows().labelled().stream()
            .filter(tax -> !tax.value().isZero())
            .limit(2)
            .map(Entry::span)
            .toList();
  }
}
