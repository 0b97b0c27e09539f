package dev.scanwash.fields.feature;

import dev.scanwash.fields.parse.Term;
import java.util.List;
import java.util.stream.Stream;

/** What speaks for some print as the document's number. */
public enum NumberFeature implements Feature {
  LABEL_IS_OVER_IT,
  LABEL_SAYS_NUMBER,
  LABEL_HAS_OTHER_WORDS,
  FIRST_AFTER_ITS_LABEL,
  ANOTHER_HAS_AN_INVOICES_LABEL,
  FEWER_THAN_FOUR_DIGITS,
  MORE_THAN_TWELVE_DIGITS,
  HAS_LETTERS,
  GOES_ON,
  JOINS_WORDS,
  IN_A_ROW_WITH_A_PRICE,
  AN_ORDERS_ON_A_TICKET;

  /** The keywords that a number may follow. */
  public static final List<Term> LABELS =
      List.of(
          Term.INVOICE_NUMBER,
          Term.RECEIPT_NUMBER,
          Term.ORDER_NUMBER,
          Term.OTHER_NUMBER,
          Term.INVOICE,
          Term.RECEIPT,
          Term.TICKET,
          Term.CREDIT_NOTE,
          Term.QUOTATION,
          Term.NUMBER,
          Term.ROOM,
          Term.STREET);

  public static List<Feature> all() {
    return Stream.of(
            List.of(values()),
            List.of(PrintFeature.values()),
            Feature.crossed(List.of(Placed.LABELLED), LABELS))
        .<Feature>flatMap(List::stream)
        .toList();
  }
}
