package dev.scanwash.fields.feature;

import dev.scanwash.fields.parse.Term;
import java.util.List;
import java.util.stream.Stream;

/** What speaks for a day as that of the sale. */
public enum DateFeature implements Feature {
  ONLY_A_SECOND_ENGINE_READS_IT,
  SECOND_ENGINE_AND_AN_ALTERNATIVE_READ_IT,
  TWO_ROWS_CAN_BE_READ_SO,
  ONLY_CALLED_ANOTHER_DATE,
  ANOTHER_IS_CALLED_THE_DATE_OF_ISSUE,
  ANOTHER_IS_CALLED_THE_DATE,
  THE_FIRST,
  THE_ONLY,
  THE_LATEST,
  ANOTHER_DIFFERS_IN_ONE_DIGIT,
  WEEKS_AFTER_ANOTHER,
  BEFORE_2005_OR_AFTER_2035,
  TIME_IN_ITS_ROW,
  TIME_IN_THE_NEXT_ROW,
  NAMES_ITS_MONTH,
  PARTED_BY_SLASHES,
  PARTED_BY_UNLIKE_MARKS,
  YEAR_IN_FULL,
  NUMBER_OF_ONE_DIGIT,
  PART_OF_A_LONGER_WORD,
  IN_A_ROW_WITH_A_PRICE,
  IN_A_SENTENCE,
  IN_A_RANGE,
  AFTER_A_TOWN,
  HIGH_ON_A_SHEET;

  /** The keywords that say something of a date. */
  public static final List<Term> LABELS =
      List.of(
          Term.DATE,
          Term.ISSUE_DATE,
          Term.ORDER_DATE,
          Term.DEPARTURE,
          Term.OTHER_DATE,
          Term.DUE,
          Term.INVOICE,
          Term.INVOICE_NUMBER,
          Term.ORDER_NUMBER,
          Term.OTHER_NUMBER,
          Term.CASH,
          Term.CARD);

  public static List<Feature> all() {
    return Stream.of(
            List.of(values()),
            List.of(PrintFeature.values()),
            Feature.crossed(List.of(Placed.LABELLED), LABELS))
        .<Feature>flatMap(List::stream)
        .toList();
  }
}
