package dev.scanwash.score;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words of a text, in upper case and with composed accents. */
public record Words(List<String> list) {
  private static final Pattern WORD =
      Pattern.compile("[^\\s\\uFEFF]+", Pattern.UNICODE_CHARACTER_CLASS);

  public static Words of(String text) {
    String canonical = Normalizer.normalize(text, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
    return new Words(WORD.matcher(canonical).results().map(MatchResult::group).toList());
  }

  public int size() {
    return list.size();
  }

  /** The words that the other has too, each as often as both have it. */
  public Words sharedWith(Words other) {
    return select(other, true);
  }

  /** The words that are left when each of the other's has cancelled one. */
  public Words without(Words other) {
    return select(other, false);
  }

  /** The words with a digit in them: prices, quantities, dates. */
  public Words numbers() {
    return new Words(
        list.stream().filter(word -> word.chars().anyMatch(Character::isDigit)).toList());
  }

  int[] letters() {
    return String.join("", list).codePoints().toArray();
  }

  private Words select(Words other, boolean shared) {
    Map<String, Integer> left = new HashMap<>();
    other.list.forEach(word -> left.merge(word, 1, Integer::sum));
    List<String> selected = new ArrayList<>();
    for (String word : list) {
      if ((left.merge(word, -1, Integer::sum) >= 0) == shared) {
        selected.add(word);
      }
    }
    return new Words(selected);
  }
}
