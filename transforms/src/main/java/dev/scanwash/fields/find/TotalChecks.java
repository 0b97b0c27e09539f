package dev.scanwash.fields.find;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.feature.TotalFeature;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The reasons to check a total that no chance outweighs. */
record TotalChecks(ParsedReceipt receipt, Answer<Totals.Total> total) {
  /** A lone digit, or a stroke that may be a 1, at the end of a text. */
  private static final Pattern STRAY = Pattern.compile("(?<![\\p{L}\\d.,])(\\d |[ilI|!])$");

  /** A space between words is at least this wide, in heights of the print. */
  private static final double SPACE = 0.7;

  /** Takes whether a fiscal code confirms its size. */
  List<String> objections(boolean coded) {
    String value = total.field().value();
    Map<String, Boolean> checks = new LinkedHashMap<>();
    checks.put("A tip seems to be written below the total, and cannot be read.", hasWrittenTip());
    checks.put(
        "Nothing on the receipt confirms the total of " + value + ".",
        !coded && total.isUnchecked());
    checks.put(
        "A second reading of the total is not " + value + ", and no sum gives it.",
        !coded && total.features().has(TotalFeature.DISPUTED_AND_NO_SUM_GIVES_IT));
    checks.put("A tip or a rounding follows the total of " + value + ".", hasLaterTip());
    checks.put("The print just before " + value + " may be its first digit.", mayHaveLostDigit());
    checks.put("The total has a minus, but cash was handed over for it.", isNegativeThoughPaid());
    checks.put(
        "The total's sign differs from that of most items, so check whether this is a refund.",
        hasOddSign());
    return checks.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }

  private Entry place() {
    return total.details().place();
  }

  /** A second engine gets the same cut of the page, and so would agree. */
  private boolean mayHaveLostDigit() {
    Span amount = place().span();
    Row row = amount.row();
    return total.field().source() == null
        && !amount.isExact()
        && amount.text().matches("\\d.*")
        && STRAY
            .matcher(row.text())
            .region(0, amount.from())
            .results()
            .map(stray -> row.span(stray).words().get(0).box())
            .anyMatch(box -> amount.words().get(0).box().x() - box.right() < SPACE * box.height());
  }

  /** A reader can take a currency's sign for a minus in every row, and then all sums hold. */
  private boolean isNegativeThoughPaid() {
    return total.details().value().isNegative()
        && !place().span().isExact()
        && receipt.labelled(Term.CASH, Term.CHANGE).stream()
            .anyMatch(
                paid -> paid.value().isPositive() && !paid.size().equals(total.details().size()));
  }

  private boolean hasLaterTip() {
    return receipt.entriesIn(place().line() + 1).stream()
        .anyMatch(tip -> tip.is(Term.TIP) && !tip.value().isZero() && !tip.inTable());
  }

  private boolean hasWrittenTip() {
    return receipt
        .illegibleBelow(place().line(), Term.TIP)
        .filter(row -> row.text().matches("\\D*\\d.*") && !row.text().matches(".*\\b\\d\\d ?%.*"))
        .isPresent();
  }

  /**
   * Sums check a total's size, and not its sign. A speck can pass for a minus, or one be lost. A
   * payment with a minus is a refund, unless the rows and the payment make a balance of nothing.
   */
  private boolean hasOddSign() {
    Money value = total.details().value();
    var arithmetic = new Arithmetic(receipt.entries());
    if (value.isNegative() != place().value().isNegative()) {
      return receipt.entries().stream()
          .noneMatch(later -> later.line() >= place().line() && later.value().isZero());
    }
    boolean itemsAreNegative =
        arithmetic.isMostlyNegativeAbove(place().line())
            || Money.sum(arithmetic.itemsAbove(place().line()).stream().map(Entry::value))
                .isNegative();
    return value.isNegative() != itemsAreNegative && !value.isZero() && !place().span().isExact();
  }
}
