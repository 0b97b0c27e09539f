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
  /** A city's tax, which is a tax on the sale in North America and a fee for tourists elsewhere. */
  LOCAL_TAX,
  /** Says that the buyer owes the tax to the state, so that none is in the total. */
  REVERSE_CHARGE,
  /** Is paid for a bottle, and paid back for an empty one. */
  DEPOSIT,
  /** Heads a column of a table of items. */
  DESCRIPTION,
  INCLUDING,
  EXCLUDING,
  /** Counts things, and not money. */
  COUNT,
  /** Money that is no part of this sale, such as points or a suggested tip. */
  ASIDE,
  /** Heads a table of taxes, which has totals of its own. */
  TAX_TABLE,
  REFUND,
  /** The titles of the kinds of document. */
  RECEIPT,
  INVOICE,
  TICKET,
  CREDIT_NOTE,
  QUOTATION,
  /** Heads what is no purchase, such as a menu or the terms of sale. */
  NO_PURCHASE,
  /** Is printed on a ticket, as a seat or a platform is. */
  JOURNEY,
  /** Come before the numbers of an invoice, a receipt or a ticket, an order, and anything else. */
  INVOICE_NUMBER,
  RECEIPT_NUMBER,
  ORDER_NUMBER,
  OTHER_NUMBER,
  /** Says "number", and not of what. */
  NUMBER,
  ROOM,
  /** Marks a row that gives a sum in another currency, or the rate for that. */
  EXCHANGE,
  /** Marks a sum that goes on to the next page, or comes from the last. */
  CARRIED,
  DATE,
  /** Names the day on which a document was made out. */
  ISSUE_DATE,
  ORDER_DATE,
  DEPARTURE,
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
  /** Comes before a person's name. */
  PERSON,
  /** Belongs to a firm's particulars, such as its register, its directors or its bank. */
  IMPRINT,
  /** Stands at the top of a receipt, and is no name. */
  HEADING,
  STREET;

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
