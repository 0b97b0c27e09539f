package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.parse.Amount;
import dev.scanwash.fields.parse.Arithmetic;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles the four fields that a row is booked by, and notes its doubts of each. A fiscal code
 * confirms the values that it holds, and no others.
 */
record Booking(ParsedReceipt receipt, Doubts doubts) {
  /** A heading has at most this many letters besides its keyword. */
  private static final int BESIDE_HEADING = 12;

  /** A lone digit, or a stroke that may be a 1, at the end of a text. */
  private static final Pattern STRAY = Pattern.compile("(?<![\\p{L}\\d.,])(\\d |[ilI|!])$");

  /** A space between words is at least this wide, in heights of the print. */
  private static final double SPACE = 0.7;

  @Nullable Field total(Optional<Answer<Totals.Total>> printed) {
    receipt.code().map(FiscalCode::warning).ifPresent(warning -> doubts.add("total", warning));
    Optional<FiscalCode> code = receipt.code().filter(fiscal -> fiscal.total() != null);
    Field total = amount("total", printed, code.map(FiscalCode::total));
    if (total == null) {
      doubts.add("total", "No total was found, so this may be cut off, or may not be a receipt.");
      return null;
    }
    if (code.filter(FiscalCode::signed).isPresent()) {
      return total;
    }
    if (isCreditNote() && new BigDecimal(total.value()).signum() > 0) {
      doubts.add("total", "This is a credit note, so its total is taken to be paid back.");
      return total.corrected("-" + total.value(), "arithmetic");
    }
    if (printed.filter(this::hasWrittenTip).isPresent()) {
      doubts.add("total", "A tip seems to be written below the total, and cannot be read.");
    }
    if (code.isEmpty() && printed.filter(Answer::isUnchecked).isPresent()) {
      doubts.add("total", "Nothing on the receipt confirms the total of " + total.value() + ".");
    }
    if (printed.filter(this::hasLaterTip).isPresent()) {
      doubts.add("total", "A tip or a rounding follows the total of " + total.value() + ".");
    }
    if (printed.map(Answer::details).filter(Booking::mayHaveLostDigit).isPresent()) {
      doubts.add("total", "The print just before " + total.value() + " may be its first digit.");
    }
    if (printed.filter(this::isNegativeThoughPaid).isPresent()) {
      doubts.add("total", "The total has a minus, but cash was handed over for it.");
    }
    if (printed.filter(this::hasOddSign).isPresent()) {
      doubts.add(
          "total",
          "The total's sign differs from that of most items, so check whether this is a refund.");
    }
    return total;
  }

  /** A second engine gets the same cut of the page, and so would agree. */
  private static boolean mayHaveLostDigit(Totals.Total total) {
    Span amount = total.place().span();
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
  private boolean isNegativeThoughPaid(Answer<Totals.Total> total) {
    return total.field().value().startsWith("-")
        && !total.details().place().span().isExact()
        && receipt.labelled(Term.CASH, Term.CHANGE).stream()
            .anyMatch(
                paid ->
                    paid.amount().value().signum() > 0 && paid.size() != total.details().size());
  }

  private boolean hasLaterTip(Answer<Totals.Total> total) {
    return receipt.labelled(Term.TIP).stream()
        .anyMatch(
            tip ->
                tip.size() > 0
                    && !tip.inTable()
                    && tip.line() == total.details().place().line() + 1);
  }

  private boolean hasWrittenTip(Answer<Totals.Total> total) {
    return receipt
        .illegibleBelow(total.details().place().line(), Term.TIP)
        .filter(row -> row.text().matches("\\D*\\d.*") && !row.text().matches(".*\\b\\d\\d ?%.*"))
        .isPresent();
  }

  /**
   * A written tip is often misread. The last two totals give it, if they differ by about as much.
   */
  @Nullable Field tip(Optional<Answer<Totals.Total>> total) {
    Optional<Entry> tip =
        receipt.labelled(Term.TIP).stream().filter(entry -> !entry.inTable()).findFirst();
    if (tip.isEmpty()) {
      return null;
    }
    Amount read = tip.get().amount();
    return receipt.labelled(Term.TOTAL, Term.DUE).stream()
        .filter(before -> before.line() < tip.get().line())
        .reduce((first, last) -> last)
        .flatMap(before -> total.map(after -> after.details().size() - before.size()))
        .filter(left -> left > 0 && Sightings.oneDigitApart(left, read.size()))
        .map(left -> read.field().corrected(read.withSize(left), "arithmetic"))
        .orElse(read.field());
  }

  private boolean isCreditNote() {
    return receipt.rows().stream().anyMatch(this::headsCreditNote);
  }

  private boolean headsCreditNote(Row row) {
    return receipt.vocabulary().find(row).stream()
        .filter(
            match ->
                match.term() == Term.CREDIT_NOTE
                    && match.errors() == 0
                    && match.from() <= BESIDE_HEADING / 2)
        .anyMatch(match -> row.span(match.to(), row.text().length()).letters() <= BESIDE_HEADING);
  }

  /** Sums check a total's size, and not its sign. A speck can pass for a minus, or one be lost. */
  private boolean hasOddSign(Answer<Totals.Total> total) {
    Entry place = total.details().place();
    List<Entry> above = new Arithmetic(receipt.entries()).itemsAbove(place.line());
    long returned = above.stream().filter(entry -> entry.amount().value().signum() < 0).count();
    return (place.amount().value().signum() < 0) != (2 * returned > above.size())
        && place.size() > 0
        && !place.span().isExact();
  }

  @Nullable Field tax(Optional<Answer<Taxes.Tax>> printed) {
    return amount("tax", printed, receipt.code().map(FiscalCode::tax));
  }

  /** A code is exact, but leaves out tips and vouchers, so it does not silence confirmed print. */
  private @Nullable Field amount(
      String name, Optional<? extends Answer<?>> printed, Optional<BigDecimal> coded) {
    Field field = printed.map(Answer::field).orElse(null);
    if (coded.isEmpty()) {
      return weighed(name, printed);
    }
    FiscalCode code = receipt.code().orElseThrow();
    BigDecimal value = coded.get();
    if (field != null) {
      var read = new BigDecimal(field.value());
      if (read.abs().compareTo(value.abs()) != 0 && printed.orElseThrow().isConfirmed()) {
        doubts.add(name, "The QR code gives " + value + ", and the " + name + " is " + read + ".");
        return field;
      }
      value = !code.signed() && read.signum() < 0 ? value.abs().negate() : value;
    }
    return code.vouchFor(value.toPlainString(), field);
  }

  @Nullable Field date(Optional<Answer<Dates.Day>> printed) {
    List<String> days =
        receipt.code().stream()
            .flatMap(code -> code.days().stream())
            .map(LocalDate::toString)
            .toList();
    if (days.isEmpty()) {
      return weighed("date", printed);
    }
    Field field = printed.map(Answer::field).orElse(null);
    String day = field != null && days.contains(field.value()) ? field.value() : days.get(0);
    return receipt.code().orElseThrow().vouchFor(day, field);
  }

  @Nullable Field currency(Optional<Field> printed) {
    Optional<String> coded = receipt.code().map(FiscalCode::currency);
    if (coded.isPresent()) {
      Field same = printed.filter(field -> field.value().equals(coded.get())).orElse(null);
      if (same == null && printed.filter(field -> field.origin() == null).isPresent()) {
        String named = printed.orElseThrow().value();
        doubts.add(
            "currency", "The QR code is in " + coded.get() + ", and the print in " + named + ".");
      }
      return receipt.code().orElseThrow().vouchFor(coded.get(), same);
    }
    printed.ifPresent(field -> doubts.weigh("currency", field, Reasons.againstCurrency(field)));
    return printed.orElse(null);
  }

  private @Nullable Field weighed(String name, Optional<? extends Answer<?>> printed) {
    printed.ifPresent(
        answer ->
            doubts.weigh(
                name, answer.field(), Reasons.against(name, answer.field(), answer.features())));
    return printed.map(Answer::field).orElse(null);
  }
}
