package dev.scanwash.fields.rank;

import java.util.List;

/**
 * The candidates for one field of one receipt.
 *
 * @param none the features of the answer that none of them is right
 */
public record Question<T>(Topic topic, List<Candidate<T>> candidates, Features none) {
  public Question {
    none.add("none of these", true);
  }
}
