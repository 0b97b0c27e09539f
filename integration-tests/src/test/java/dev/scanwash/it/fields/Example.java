package dev.scanwash.it.fields;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.find.FieldExtractor;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.it.fields.madeup.MadeUpDocument;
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

  static Example of(MadeUpDocument document, String name, double weight) {
    return new Example(
        "made-up/" + name,
        name,
        Row.of(document.reading(), 1, box -> box, List.of()),
        List.of(),
        false,
        document.labels(),
        false,
        weight);
  }

  FieldExtractor extractor(Ranker ranker) {
    return new FieldExtractor(rows, codes, otherScript, Locale.ROOT, ranker);
  }

  /** Some of its rows, as an example of one field. */
  Example part(List<Row> some, String field, List<String> right, double counts) {
    return new Example(
        name + "-part", shop, some, List.of(), otherScript, Map.of(field, right), false, counts);
  }

  boolean isScanned() {
    return isReal() && !name.startsWith("cord/") && !name.endsWith("-part");
  }

  boolean isReal() {
    return !name.startsWith("made-up/");
  }

  List<String> labelsOf(Topic topic) {
    return labels.get(topic == Topic.ORDER ? "date" : topic.key());
  }

  /** A tax of nothing is the same as none. */
  boolean isRight(Topic topic, String value) {
    if (topic == Topic.TAX && (value.isEmpty() || Money.parse(value).isZero())) {
      return labelsOf(topic).stream().map(Money::parse).allMatch(Money::isZero);
    }
    return labelsOf(topic).stream()
        .anyMatch(
            label ->
                switch (topic) {
                  case TOTAL, TAX -> Money.parse(label).equals(Money.parse(value));
                  case MERCHANT -> isAlike(label, value) || bare(value).contains(bare(label));
                  case NUMBER, TAX_ID -> bare(label).equals(bare(value));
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
