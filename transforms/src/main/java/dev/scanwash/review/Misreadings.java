package dev.scanwash.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.ocr.Word;
import dev.scanwash.scan.Result;
import dev.scanwash.vision.Box;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * Finds the words whose true text a person's corrections give. A new value is no misreading if it
 * is printed elsewhere, or differs much, as a shop's name in the books does.
 */
public final class Misreadings {
  private static final int MOST_WRONG_CHARACTERS = 2;

  private Misreadings() {}

  /** By the number of their page, with their boxes on the straightened page. */
  public static Map<Integer, List<Word>> in(Result stored) {
    Map<Integer, List<Word>> found = new TreeMap<>();
    List<Extraction> read = stored.extractions();
    List<Extraction> approved = Corrected.of(stored, Shops.NONE).extractions();
    Set<Integer> reviewed =
        stored.allCorrections().stream()
            .map(correction -> correction.receipt() - 1)
            .filter(at -> at >= 0 && at < read.size())
            .collect(toSet());
    for (int at : reviewed) {
      Map<String, Field> before = read.get(at).fields().byName();
      approved
          .get(at)
          .fields()
          .byName()
          .forEach(
              (name, field) -> {
                Field old = before.get(name);
                if (old != null
                    && ("correction".equals(field.origin()) || Fields.BOOKED.contains(name))) {
                  stored.pages().stream()
                      .filter(page -> page.page() == old.page() && page.picture() != null)
                      .forEach(
                          page ->
                              words(page, old, truePrint(name, old, field.value()))
                                  .forEach(
                                      word ->
                                          found
                                              .computeIfAbsent(
                                                  page.page(), unused -> new ArrayList<>())
                                              .add(word)));
                }
              });
    }
    return found;
  }

  /** How a field's print reads if it has a value; the print itself if that cannot be told. */
  private static String truePrint(String name, Field old, String value) {
    String print = old.text();
    if (Fields.AMOUNTS.contains(name)) {
      return withDigits(print, StringUtils.getDigits(value));
    }
    if (name.equals("date") && old.source() == null) {
      return Stream.of("ddMMuuuu", "MMdduuuu", "uuuuMMdd", "ddMMuu", "MMdduu", "uuMMdd")
          .map(DateTimeFormatter::ofPattern)
          .filter(
              order ->
                  order.format(LocalDate.parse(old.value())).equals(StringUtils.getDigits(print)))
          .map(order -> order.format(LocalDate.parse(value)))
          .filter(digits -> !isShuffled(digits, StringUtils.getDigits(print)))
          .findFirst()
          .map(digits -> withDigits(print, digits))
          .orElse(print);
    }
    // A name that differs only in its letters' case is a matter of taste.
    return name.equals("merchant") && print.length() >= 6 && !print.equalsIgnoreCase(value)
        ? value
        : print;
  }

  /** A day and a month that change places were read well. */
  private static boolean isShuffled(String one, String other) {
    return Arrays.equals(one.chars().sorted().toArray(), other.chars().sorted().toArray());
  }

  private static String withDigits(String print, String digits) {
    if (StringUtils.getDigits(print).length() != digits.length()) {
      return print;
    }
    Iterator<Integer> next = digits.chars().iterator();
    return Pattern.compile("\\p{Nd}")
        .matcher(print)
        .replaceAll(digit -> Character.toString(next.next()));
  }

  private static Stream<Word> words(Result.Page page, Field old, String truth) {
    String print = old.text();
    long wrong =
        truth.length() == print.length()
            ? IntStream.range(0, print.length())
                .filter(i -> print.charAt(i) != truth.charAt(i))
                .count()
            : 0;
    String[] read = print.split(" ", -1);
    String[] right = truth.split(" ", -1);
    if (wrong == 0 || wrong > MOST_WRONG_CHARACTERS || read.length != right.length) {
      return Stream.empty();
    }
    return IntStream.range(0, read.length)
        .filter(i -> !read[i].equals(right[i]))
        .boxed()
        .flatMap(i -> word(page, old.box(), read[i], right[i]).stream());
  }

  private static Optional<Word> word(Result.Page page, Box field, String read, String right) {
    // The person may just have picked the other word, and then this one was read well.
    boolean printedElsewhere = page.words().stream().anyMatch(word -> word.text().contains(right));
    Result.Picture picture = requireNonNull(page.picture());
    return page.words().stream()
        .filter(
            word ->
                !printedElsewhere
                    && word.text().contains(read)
                    && field.contains(word.box().centre()))
        .findFirst()
        .map(
            word ->
                new Word(
                    Strings.CS.replaceOnce(word.text(), read, right),
                    100,
                    picture.place(word.box())));
  }
}
