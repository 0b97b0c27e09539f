package dev.scanwash.fields.rank;

import dev.scanwash.fields.feature.Constant;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * The candidates for one field of one receipt.
 *
 * @param none the features of the answer that none of them is right
 * @param covers whether the first of two values would do if the second were the right one
 */
public record Question<T>(
    Topic topic, List<Candidate<T>> candidates, Features none, BiPredicate<String, String> covers) {
  public Question {
    none.add(Constant.NONE_OF_THESE, true);
  }

  public Question(Topic topic, List<Candidate<T>> candidates, Features none) {
    this(topic, candidates, none, String::equals);
  }
}
