package dev.scanwash.fields.feature;

import dev.scanwash.fields.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What speaks for a kind of document. */
public enum KindFeature implements Feature {
  ITS_TITLE,
  ITS_TITLE_IS_THE_FIRST,
  ITS_TITLE_IS_LARGE,
  ITS_WORD_ELSEWHERE;

  /** What a document has, which counts for each kind on its own. */
  public enum Trait implements Feature {
    ANYTHING,
    A_SHEET,
    ITS_TITLE,
    ITS_TITLE_ON_A_SHEET,
    NO_TITLE,
    NO_AMOUNT,
    NO_SUM,
    CHANCE_OF_A_TOTAL,
    NEGATIVE_TOTAL,
    A_PAYMENT,
    CHANGE,
    A_TAX,
    NO_DATE,
    A_TIME,
    A_BUYER,
    AN_INVOICE_NUMBER,
    WORDS_OF_A_JOURNEY,
    SHARE_OF_PROSE,
    OTHER_SCRIPT
  }

  public static List<Feature> all() {
    return Stream.concat(
            Arrays.stream(values()),
            Feature.crossed(List.of(Trait.values()), List.of(Kind.values())).stream())
        .toList();
  }
}
