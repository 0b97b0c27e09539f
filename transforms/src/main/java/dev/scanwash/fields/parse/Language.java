package dev.scanwash.fields.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The words of one language, from its file in {@code languages/}.
 *
 * @param terms by their {@link Vocabulary#plain plain} spelling
 * @param months the number of each month, by the plain spellings of its name
 * @param spacedThousands whether it writes a space between thousands
 */
public record Language(
    String code,
    Map<String, Term> terms,
    NavigableMap<String, Integer> months,
    boolean spacedThousands) {
  /** English comes first. */
  static final List<Language> ALL =
      Stream.of(
              "en", "de", "fr", "es", "it", "nl", "pt", "pl", "sv", "da", "no", "fi", "is", "ms",
              "id", "hu", "cs", "hr", "et")
          .map(Language::load)
          .toList();

  public static final Language ENGLISH = ALL.get(0);

  private static Language load(String code) {
    var file = new Properties();
    try (var in =
        new InputStreamReader(
            requireNonNull(Language.class.getResourceAsStream("languages/" + code + ".properties")),
            UTF_8)) {
      file.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Term> terms = new TreeMap<>();
    for (Term term : Term.values()) {
      Arrays.stream(file.getProperty(term.key(), "").split(","))
          .filter(phrase -> !phrase.isBlank())
          .forEach(phrase -> terms.put(Vocabulary.plain(phrase), term));
    }
    NavigableMap<String, Integer> months = new TreeMap<>();
    List<String> names = List.of(file.getProperty("months", "").split(","));
    for (int i = 0; i < names.size(); i++) {
      int number = i + 1;
      Arrays.stream(names.get(i).strip().split(" "))
          .forEach(name -> months.put(Vocabulary.plain(name), number));
    }
    return new Language(
        code, terms, months, Boolean.parseBoolean(file.getProperty("spaced-thousands")));
  }

  /** The month that a plain spelling names, whole or cut short. */
  Optional<Integer> month(String plain) {
    return Optional.ofNullable(months.ceilingEntry(plain))
        .filter(month -> plain.length() >= 3 && month.getKey().startsWith(plain))
        .map(Map.Entry::getValue);
  }
}
