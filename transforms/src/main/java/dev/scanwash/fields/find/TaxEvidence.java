package dev.scanwash.fields.find;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.country.Country;
import dev.scanwash.fields.feature.TaxFeature;
import dev.scanwash.fields.find.RateLines.Line;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.rank.Features;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Describes a possible tax by its labels and by the sums that give it. */
record TaxEvidence(ParsedReceipt receipt, TaxRows rows) {
  Features of(Occurrences seen) {
    Features features =
        labels(seen).addAll(additions(seen)).addAll(sums(seen)).addAll(rates(seen.size()));
    List<Entry> parts = rows.partsOf(seen.size());
    features.add(
        TaxFeature.SOME_SUM_GIVES_IT,
        Stream.of(
                    TaxFeature.MAKES_THE_TOTAL_WITH_AN_EARLIER_SUM,
                    TaxFeature.MAKES_THE_TOTAL_WITH_THE_OTHER_ROWS,
                    TaxFeature.RATES_COVER_THE_TOTAL)
                .anyMatch(features::has)
            || (features.has(TaxFeature.EACH_RATE_IS_CHECKED)
                && features.has(TaxFeature.HAS_EVERY_RATE_ONCE)));
    if (!seen.read().isEmpty() || parts.isEmpty()) {
      return features.addAll(seen.features());
    }
    Span worst =
        Collections.min(
            parts.stream().map(Entry::span).toList(), comparingDouble(Span::confidence));
    return features
        .add(TaxFeature.ADDED_UP_FROM_PRINT, true)
        .add(TaxFeature.CALLED_A_TAX, true)
        .addAll(PrintQuality.of(List.of(worst), 1));
  }

  /** Of the answer that the receipt prints no tax. */
  Features ofNoTax() {
    return new Features()
        .add(TaxFeature.UNTAXED, true)
        .add(
            TaxFeature.UNTAXED_AND_SHARE_OF_DOUBTFUL_WORDS,
            4
                * receipt.rows().stream()
                    .flatMap(row -> row.words().stream())
                    .mapToInt(word -> word.confidence() < 90 ? 1 : 0)
                    .average()
                    .orElse(0))
        .add(TaxFeature.UNTAXED_AND_NO_TAX_IS_NAMED, !rows.isTaxNamed())
        .add(TaxFeature.UNTAXED_AND_NOTHING_IS_CALLED_A_TAX, rows.distinct().isEmpty())
        .add(TaxFeature.UNTAXED_AND_THE_SUMS_LEAVE_A_GAP, !rows.gaps().isEmpty())
        .add(TaxFeature.UNTAXED_AND_THE_ROWS_MAKE_THE_TOTAL, rows.untaxed().equals(rows.total()))
        .add(TaxFeature.UNTAXED_AND_A_RATE_IS_PRINTED, !rows.lines().isEmpty())
        .add(TaxFeature.UNTAXED_AND_REVERSE_CHARGED, receipt.mentions(Term.REVERSE_CHARGE));
  }

  /** Of the answer that it prints a tax, which is none of those that were proposed. */
  Features ofAMissedTax() {
    return new Features()
        .add(TaxFeature.NONE_AND_NO_TAX_IS_NAMED, !rows.isTaxNamed())
        .add(TaxFeature.NONE_AND_NOTHING_IS_CALLED_A_TAX, rows.labelled().isEmpty());
  }

  private Features labels(Occurrences seen) {
    Money size = seen.size();
    List<Entry> labelled = rows.labelled();
    boolean called = seen.read().stream().anyMatch(labelled::contains);
    return new Features()
        .add(TaxFeature.CALLED_A_TAX, called)
        .add(
            TaxFeature.UNDER_THE_HEADING_OF_TAX,
            seen.read().stream()
                .anyMatch(
                    entry -> entry.column() == Term.TAX && !entry.is(Term.FEE, Term.ROUNDING)))
        .add(
            TaxFeature.CALLED_THE_TOTAL_TAX,
            seen.read().stream()
                .anyMatch(
                    tax ->
                        (tax.is(Term.TAX) || tax.column() == Term.TAX)
                            && receipt.has(tax.line(), Term.TOTAL)))
        .add(
            TaxFeature.CALLED_SOMETHING_ELSE,
            !called
                && seen.read().stream()
                    .anyMatch(
                        entry ->
                            entry.is(
                                Term.FEE, Term.TIP, Term.DISCOUNT, Term.CHANGE, Term.ROUNDING)))
        .add(
            TaxFeature.ANOTHER_READING_OF_A_TAX,
            !called && seen.possible().anyMatch(labelled::contains))
        .add(TaxFeature.A_TAX_IS_A_DIGIT_OFF, !called && seen.misreadAmong(labelled).isPresent())
        .add(TaxFeature.ZERO, size.isZero())
        .add(
            TaxFeature.ZERO_THOUGH_ANOTHER_RATE_IS_CHECKED,
            size.isZero() && rows.lines().stream().anyMatch(Line::checked))
        .add(TaxFeature.ZERO_AND_THE_SUBTOTAL_IS_THE_TOTAL, size.isZero() && rows.gaps().isEmpty())
        .add(TaxFeature.BELOW_3_PERCENT, !size.isZero() && rows.total().times(0.03).exceeds(size))
        .add(
            TaxFeature.ABOVE_21_PERCENT,
            !rows.total().isZero() && size.exceeds(rows.total().times(0.21)))
        .add(
            TaxFeature.REVERSE_CHARGED,
            !size.isZero()
                && !receipt.bySize().containsKey(rows.total().minus(size))
                && receipt.mentions(Term.REVERSE_CHARGE));
  }

  private Features additions(Occurrences seen) {
    Money size = seen.size();
    List<Entry> parts = rows.distinct();
    List<Line> set = rows.linesOf(size);
    boolean called = seen.read().stream().anyMatch(rows.labelled()::contains);
    boolean isSum = parts.size() > 1 && Entry.sizeOf(parts).equals(size);
    return new Features()
        .add(
            TaxFeature.ALL_THAT_IS_CALLED_A_TAX,
            isSum || (set.size() > 1 ? rows.isWhole(set) : called && parts.size() <= 1))
        .add(TaxFeature.ONE_OF_SEVERAL_TAXES, called && parts.size() > 1)
        .add(
            TaxFeature.OTHER_TAXES_ADD_UP,
            called && Entry.sizeOf(parts).equals(size.times(2)) && parts.size() > 2)
        .add(TaxFeature.SUM_OF_THE_TAXES, isSum)
        .add(TaxFeature.SUM_OF_EVERY_TAX_ROW, !isSum && isSumOf(rows.everyRow(), size))
        .add(TaxFeature.SUM_OF_THE_TAX_COLUMN, isSumOf(rows.column(), size));
  }

  private static boolean isSumOf(List<Entry> parts, Money size) {
    return parts.size() > 1 && Entry.sizeOf(parts).equals(size);
  }

  private Features sums(Occurrences seen) {
    Money size = seen.size();
    boolean closes = rows.gaps().contains(size);
    return new Features()
        .add(TaxFeature.MAKES_THE_TOTAL_WITH_AN_EARLIER_SUM, closes)
        .add(
            TaxFeature.MAKES_THE_TOTAL_WITH_THE_OTHER_ROWS,
            !size.isZero() && rows.untaxed().plus(size).equals(rows.total()))
        .add(
            TaxFeature.TOTAL_LESS_IT_IS_PRINTED,
            !size.isZero() && receipt.bySize().containsKey(rows.total().minus(size)))
        .add(TaxFeature.STANDS_BESIDE_ITS_NET, seen.read().stream().anyMatch(rows::isBesideItsNet))
        .add(
            TaxFeature.SUMS_WANT_THE_TAXES_ADDED,
            !closes
                && rows.distinct().size() > 1
                && rows.gaps().contains(Entry.sizeOf(rows.distinct())));
  }

  private Features rates(Money size) {
    List<Line> set = rows.linesOf(size);
    boolean covers = rows.rates().covers(set);
    return new Features()
        .add(TaxFeature.RATES_COVER_THE_TOTAL, covers)
        .add(
            TaxFeature.RATES_AND_AN_UNTAXED_AMOUNT_COVER_THE_TOTAL,
            !covers && rows.rates().leavesPrinted(set, rows.lines()))
        .add(TaxFeature.EACH_RATE_IS_CHECKED, TaxRows.allChecked(set))
        .add(TaxFeature.HAS_EVERY_RATE_ONCE, !set.isEmpty() && rows.isWhole(set))
        .add(
            TaxFeature.SEVERAL_CHECKED_RATES_COVER_THE_TOTAL,
            set.size() > 1 && TaxRows.allChecked(set) && covers)
        .add(TaxFeature.LEAVES_A_RATE_OUT, TaxRows.rateCount(set) < TaxRows.rateCount(rows.lines()))
        .add(
            TaxFeature.A_RATE_OF_ITS_COUNTRY_GIVES_IT,
            receipt.whereabouts().likeliestCountry().stream()
                .flatMap(Country::fixedRates)
                .mapToDouble(BigDecimal::doubleValue)
                .anyMatch(
                    percent ->
                        rows.rates().fits(size, rows.total().times(percent / (100 + percent)))));
  }
}
