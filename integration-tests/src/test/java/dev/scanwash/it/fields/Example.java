package dev.scanwash.it.fields;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.find.FieldExtractor;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Topic;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LongestCommonSubsequence;

/**
 * One reading of a labelled receipt.
 *
 * @param shop examples of one shop are never on both sides of a cross-validation
 * @param labels the right values of each field that is judged; none if the receipt has no such
 *     field
 * @param unseen whether its reader never trained on the receipt
 * @param weight how much it counts in a fit
 */
record Example(
    String name,
    String shop,
    List<Row> rows,
    List<Code> codes,
    boolean otherScript,
    Map<String, List<String>> labels,
    boolean unseen,
    double weight) {
  private static final double ALIKE = 0.8;

  FieldExtractor extractor(Ranker ranker) {
    return new FieldExtractor(rows, codes, otherScript, Locale.ROOT, ranker);
  }

  /** Some of its rows, as an example of one field. */
  Example part(List<Row> some, String field, List<String> right, double counts) {
    return new Example(
        name + "-part", shop, some, List.of(), otherScript, Map.of(field, right), false, counts);
  }

  List<String> labelsOf(Topic topic) {
    return labels.get(topic == Topic.ORDER ? "date" : topic.key());
  }

  /** A tax of nothing is right where there is none. */
  boolean isRight(Topic topic, String value) {
    if (topic == Topic.TAX && labelsOf(topic).isEmpty()) {
      return new BigDecimal(value).signum() == 0;
    }
    return labelsOf(topic).stream()
        .anyMatch(
            label ->
                switch (topic) {
                  case TOTAL, TAX -> new BigDecimal(label).compareTo(new BigDecimal(value)) == 0;
                  case MERCHANT -> isAlike(label, value) || bare(value).contains(bare(label));
                  default -> label.equals(value);
                });
  }

  /** Whether a name is the label and no more. */
  boolean isJustTheName(String value) {
    return labelsOf(Topic.MERCHANT).stream().anyMatch(label -> isAlike(label, value));
  }

  private static boolean isAlike(String one, String other) {
    return 2.0 * new LongestCommonSubsequence().apply(bare(one), bare(other))
        >= ALIKE * (bare(one).length() + bare(other).length());
  }

  static String bare(String text) {
    return text.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
