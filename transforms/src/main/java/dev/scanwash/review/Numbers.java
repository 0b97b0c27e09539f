package dev.scanwash.review;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Result;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * The numbers that were read on a receipt. Two readings of one receipt share most of them, and
 * differ only where the reader is unsure. Two sales differ in a time or a counter that is clear.
 *
 * @param confidences by the digits of each word that has three or more
 */
public record Numbers(Map<String, Integer> confidences) {
  static final Numbers NONE = new Numbers(Map.of());

  private static final int FEWEST = 3;
  private static final int MOST = 32;
  private static final int LONGEST = 16;
  private static final double SHARED = 0.6;

  /**
   * The reader is seldom wrong in one digit from this confidence on, or in several from the next.
   */
  private static final int SURE = 93;

  private static final int FAIRLY_SURE = 75;

  /** Of a long receipt, two readings keep much the same sample. */
  static Numbers of(Result result) {
    Map<String, Integer> all = new TreeMap<>();
    Arrays.stream(StringUtils.split(result.text()))
        .map(Numbers::digits)
        .filter(digits -> digits.length() >= 3)
        .distinct()
        .sorted(comparing(Sha256::of))
        .limit(MOST)
        .forEach(digits -> all.put(digits, 0));
    result.pages().stream()
        .flatMap(page -> page.words().stream())
        .forEach(
            word ->
                all.computeIfPresent(
                    digits(word.text()),
                    (digits, best) -> Math.max(best, (int) word.confidence())));
    return new Numbers(all);
  }

  private static String digits(String word) {
    return StringUtils.left(StringUtils.getDigits(word), LONGEST);
  }

  /**
   * Two random pairs of them, as MinHash draws them. Another reading likely has one of the same.
   */
  Stream<String> keys() {
    return Stream.of("a", "b")
        .filter(draw -> confidences.size() >= FEWEST)
        .map(
            draw ->
                confidences.keySet().stream()
                    .sorted(comparing(digits -> Sha256.of(draw + digits)))
                    .limit(2)
                    .collect(joining(" ", draw, "")));
  }

  /** A number that is not in the sample is taken as it was read. */
  boolean isSureOf(String number) {
    return confidences.getOrDefault(digits(number), SURE) >= SURE;
  }

  boolean areAlike(Numbers other) {
    long shared = confidences.keySet().stream().filter(other.confidences::containsKey).count();
    return shared
            >= Math.max(FEWEST, SHARED * Math.max(confidences.size(), other.confidences.size()))
        && without(other)
            .noneMatch(one -> other.without(this).anyMatch(two -> contradict(one, two)));
  }

  private Stream<Map.Entry<String, Integer>> without(Numbers other) {
    return confidences.entrySet().stream()
        .filter(number -> !other.confidences.containsKey(number.getKey()));
  }

  /** Words may be parted otherwise in another reading, and then one has the other's digits. */
  private static boolean contradict(
      Map.Entry<String, Integer> one, Map.Entry<String, Integer> two) {
    String first = one.getKey();
    String second = two.getKey();
    if (Math.abs(first.length() - second.length()) > 1
        || first.contains(second)
        || second.contains(first)) {
      return false;
    }
    return Math.min(one.getValue(), two.getValue())
        >= (new LevenshteinDistance(1).apply(first, second) < 0 ? FAIRLY_SURE : SURE);
  }
}
