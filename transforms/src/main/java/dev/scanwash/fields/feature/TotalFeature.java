package dev.scanwash.fields.feature;

import dev.scanwash.fields.parse.Term;
import java.util.List;
import java.util.stream.Stream;

/** What speaks for an amount as the total, or for there being none. */
public enum TotalFeature implements Feature {
  CALLED_THE_TOTAL,
  CALLED_THE_TOTAL_AND_NO_MORE,
  CALLED_THE_TOTAL_AND_A_SUM_GIVES_IT,
  UNLABELLED,
  CURRENCY_BESIDE_IT,
  THE_FIRST_TOTAL,
  THE_LAST_TOTAL,
  EVERY_TOTAL_IS_IT,
  ANOTHER_READING_OF_A_TOTAL,
  SECOND_ENGINE_READS_A_SUM_SO,
  IN_LARGE_PRINT,
  WRITTEN_UNLIKE_THE_OTHERS,
  SOME_SUM_GIVES_IT,
  DISPUTED_AND_NO_SUM_GIVES_IT,
  AGREED_AND_CALLED_THE_TOTAL,
  PAYMENT_LESS_CHANGE,
  PAYMENT_LESS_CHANGE_IS_ANOTHER,
  EARLIER_AMOUNT_WITH_TAXES_AND_FEES,
  ROWS_ABOVE_ADD_UP,
  PAYMENTS_ADD_UP,
  TWO_AMOUNTS_OF_A_ROW_ADD_UP,
  NET_AND_TAX_ADD_UP,
  PAYMENT_AND_ANOTHER_SUM_GIVE_IT,
  SUBTOTAL_WITH_TAXES_IS_ANOTHER,
  A_SUM_GIVES_IT_AND_THE_TOTAL_IS_A_DIGIT_OFF,
  GOES_INTO_A_LATER_TOTAL,
  LEFT_AFTER_A_PAYMENT,
  BOOKED_AS_A_NEGATIVE_PAYMENT,
  THE_LARGEST_OWED,
  MORE_THAN_ANY_OWED,
  BELOW_HALF_OF_THE_LARGEST,
  THE_ONLY_PRICE,
  MOST_ITEMS_COST_MORE,
  A_LARGER_TOTAL_EXISTS,
  TIP_OR_ROUNDING_FOLLOWS,
  TAX_FOLLOWS,
  THE_NEXT_TOTAL_MAY_ADD_A_TIP,
  LATER_TOTAL_IS_ILLEGIBLE,
  THE_LAST_AMOUNT,
  PLACE_AMONG_THE_AMOUNTS,
  THE_LARGEST_ON_A_SHEET,
  NONE_AND_NOTHING_IS_CALLED_THE_TOTAL,
  NONE_AND_NOTHING_IS_CALLED_A_SUM,
  NONE_AND_NO_SUM_FOLLOWS_THE_SUBTOTAL,
  NONE_AND_THE_PAGE_ENDS_IN_AMOUNTS;

  /** The keywords that say something of a total. */
  public static final List<Term> LABELS =
      List.of(
          Term.DUE,
          Term.TOTAL,
          Term.SUBTOTAL,
          Term.TAX,
          Term.DISCOUNT,
          Term.ROUNDING,
          Term.CASH,
          Term.CARD,
          Term.CHANGE,
          Term.COUNT,
          Term.ASIDE);

  public static final List<Term> HEADINGS = List.of(Term.TOTAL, Term.SUBTOTAL, Term.TAX);

  public static List<Feature> all() {
    return Stream.of(
            List.of(values()),
            List.of(PrintFeature.values()),
            Feature.crossed(List.of(Placed.LABELLED, Placed.LABELLED_IN_A_TABLE), LABELS),
            Feature.crossed(List.of(Placed.UNDER_THE_HEADING), HEADINGS))
        .<Feature>flatMap(List::stream)
        .toList();
  }
}
