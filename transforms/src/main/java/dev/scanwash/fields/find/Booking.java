package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.parse.Amount;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Settles the fields that a row is booked by, and notes its doubts of each. A fiscal code confirms
 * the values that it holds, and no others.
 */
record Booking(ParsedReceipt receipt, Doubts doubts) {
  /** The decimals that an amount from a code has at least. */
  private static final int CENTS = 2;

  /**
   * Takes the chance in 100 that it is booked as its kind is: as a purchase, as a credit, or not at
   * all.
   */
  @Nullable Field kind(Optional<Answer<Field>> printed, double chance) {
    Field field = printed.map(Answer::field).orElse(null);
    Kind kind = Kind.of(field).orElse(Kind.RECEIPT);
    if (!kind.isBooked()) {
      doubts.add(
          "total",
          kind == Kind.QUOTATION
              ? "This is a quotation or a pro forma invoice, so nothing was bought."
              : "No total was found, and this may not be a receipt.");
    } else if (field != null) {
      doubts.weigh(
          "kind",
          field.withConfidence(chance),
          "This may be another kind of document, such as a quotation or a credit note.");
    }
    return field;
  }

  @Nullable Field total(Optional<Answer<Totals.Total>> printed, Kind kind) {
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
    if (kind == Kind.CREDIT_NOTE && Money.parse(total.value()).isPositive()) {
      doubts.add("total", "This is a credit note, so its total is taken to be paid back.");
      return total.corrected("-" + total.value(), "arithmetic");
    }
    printed.stream()
        .flatMap(answer -> new TotalChecks(receipt, answer).objections(code.isPresent()).stream())
        .forEach(reason -> doubts.add("total", reason));
    return total;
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
        .flatMap(before -> total.map(after -> after.details().size().minus(before.size())))
        .filter(
            left ->
                left.isPositive()
                    && Occurrences.oneDigitApart(left.thousandths(), read.size().thousandths()))
        .map(left -> read.as(left, "arithmetic"))
        .orElse(read.field());
  }

  /** It has the sign of the total. */
  @Nullable Field subtotal(Money total) {
    return receipt.labelled(Term.SUBTOTAL).stream()
        .filter(entry -> !entry.inTable())
        .findFirst()
        .map(
            entry ->
                entry
                    .amount()
                    .as(
                        entry.size().signedAs(total.isZero() ? entry.value() : total),
                        "arithmetic"))
        .orElse(null);
  }

  /** A row without a tax is weighed too, because its tax may have been missed. */
  @Nullable Field tax(Optional<Answer<Taxes.Tax>> found) {
    Optional<Answer<Taxes.Tax>> printed = found.filter(tax -> tax.details().printed());
    Optional<Money> coded = receipt.code().map(FiscalCode::tax);
    if (printed.isEmpty() && coded.isEmpty()) {
      String missed = "No tax was read, but the receipt may have one.";
      found.ifPresentOrElse(
          none -> doubts.weigh("tax", none.field(), missed), () -> doubts.add("tax", missed));
    }
    return amount("tax", printed, coded);
  }

  /** A code is exact, but leaves out tips and vouchers, so it does not silence confirmed print. */
  private @Nullable Field amount(
      String name, Optional<? extends Answer<?>> printed, Optional<Money> coded) {
    Field field = printed.map(Answer::field).orElse(null);
    if (coded.isEmpty()) {
      return weighed(name, printed);
    }
    FiscalCode code = receipt.code().orElseThrow();
    Money value = coded.get();
    if (field != null) {
      Money read = Money.parse(field.value());
      if (!read.abs().equals(value.abs()) && printed.orElseThrow().isConfirmed()) {
        doubts.add(
            name,
            "The QR code gives "
                + value.format(CENTS)
                + ", and the "
                + name
                + " is "
                + field.value()
                + ".");
        return field;
      }
      value = !code.signed() && read.isNegative() ? value.signedAs(read) : value;
    }
    return code.vouchFor(value.format(CENTS), field);
  }

  @Nullable Field date(Optional<Answer<Dates.Day>> printed) {
    List<String> days =
        receipt.code().stream()
            .flatMap(code -> code.days().stream())
            .map(LocalDate::toString)
            .toList();
    if (days.isEmpty()) {
      if (printed.isEmpty()) {
        doubts.add("date", "No date of the sale was found.");
      }
      return weighed("date", printed);
    }
    Field field = printed.map(Answer::field).orElse(null);
    String day = field != null && days.contains(field.value()) ? field.value() : days.get(0);
    return receipt.code().orElseThrow().vouchFor(day, field);
  }

  @Nullable Field merchant(Optional<Field> printed) {
    printed.ifPresentOrElse(
        name -> doubts.weigh("merchant", name, Reasons.againstMerchant(name)),
        () -> doubts.add("merchant", "The shop's name was not found."));
    return printed.orElse(null);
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
    printed.ifPresent(answer -> doubts.weigh(name, answer.field(), Reasons.against(name, answer)));
    return printed.map(Answer::field).orElse(null);
  }
}
