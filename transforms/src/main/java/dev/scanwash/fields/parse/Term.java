package dev.scanwash.fields.parse;

import java.util.Locale;

/** What a keyword means. Each language's file lists its words under these names. */
public enum Term {
  /** Says outright what is to be paid, as in "amount due". */
  DUE,
  TOTAL,
  SUBTOTAL,
  TAX,
  TIP,
  /** Service, delivery and the like. */
  FEE,
  DISCOUNT,
  ROUNDING,
  /** Money that was handed over, which may be more than was owed. */
  CASH,
  /** A payment of the exact amount. */
  CARD,
  CHANGE,
  /** Pays a part of what is owed, as a gift card does. */
  VOUCHER,
  INCLUDING,
  EXCLUDING,
  /** Counts things, and not money. */
  COUNT,
  /** Money that is no part of this sale, such as points or a suggested tip. */
  ASIDE,
  /** Heads a table of taxes, which has totals of its own. */
  TAX_TABLE,
  REFUND,
  /** Heads a document whose total is paid back. */
  CREDIT_NOTE,
  /** Marks a row that gives a sum in another currency, or the rate for that. */
  EXCHANGE,
  /** Marks a sum that goes on to the next page, or comes from the last. */
  CARRIED,
  DATE,
  /** Comes before a date that is not the sale's. */
  OTHER_DATE,
  /** A legal form, or a word for a kind of shop. */
  COMPANY,
  TRADE,
  /** Comes before the shop's name, as in "welcome to". */
  GREETING,
  /** Comes before the seller's name, as in "issued by". */
  SELLER,
  /** Comes before the buyer's name, as in "bill to". */
  CUSTOMER,
  /** Stands at the top of a receipt, and is no name. */
  HEADING,
  STREET;

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
