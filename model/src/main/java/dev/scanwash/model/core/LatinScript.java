package dev.scanwash.model.core;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The languages that one reader serves, and how it spells them. An accent is a class of its own
 * after its letter, so what is learnt of one accented letter holds for all that share the accent.
 */
public final class LatinScript {
  /** What a reader gives for a letter of any other script. */
  public static final String FOREIGN = "\uFFFD"; // The replacement character.

  public static final List<Language> LANGUAGES =
      List.of(
          new Language("eng", "en", ""),
          new Language("ind", "id", ""),
          new Language("msa", "ms", ""),
          new Language("deu", "de", "äöüß"),
          new Language("fra", "fr", "àâæçéèêëîïôœùûüÿ"),
          new Language("spa", "es", "áéíñóúü"),
          new Language("ita", "it", "àèéìòù"),
          new Language("nld", "nl", "éèëïöü"),
          new Language("por", "pt", "áàâãçéêíóôõú"),
          new Language("pol", "pl", "ąćęłńóśźż"),
          new Language("swe", "sv", "åäöé"),
          new Language("dan", "da", "æøåé"),
          new Language("nor", "no", "æøåé"),
          new Language("fin", "fi", "äöå"),
          new Language("isl", "is", "áðéíóúýþæö"),
          new Language("ces", "cs", "áčďéěíňóřšťúůýž"),
          new Language("slk", "sk", "áäčďéíĺľňóôŕšťúýž"),
          new Language("hun", "hu", "áéíóöőúüű"),
          new Language("ron", "ro", "ăâîșț"),
          new Language("hrv", "hr", "čćđšž"),
          new Language("tur", "tr", "çğıiöşü"),
          new Language("lit", "lt", "ąčęėįšųūž"),
          new Language("lav", "lv", "āčēģīķļņšūž"),
          new Language("est", "et", "äöõüšž"));

  public static final String CURRENCY_SIGNS = "€£¥¢₹₺₽₩₪₫฿₱₴₦";
  private static final String CEDILLA = "\u0327"; // Combining.
  private static final String COMMA_BELOW = "\u0326"; // Combining.

  /** Turkish and Romanian; Croatian and Icelandic. */
  private static final List<String> TWINS = List.of("şș", "ŞȘ", "ĐÐ");

  private static final String PUNCTUATION = "°§«»‘’“”„—©®™¡¿";

  /** By a language's name. Every likely reading of every word asks for them. */
  private static final Map<String, String> BOTH_CASES =
      LANGUAGES.stream()
          .collect(
              toMap(
                  Language::name, each -> each.letters + each.letters.toUpperCase(each.locale())));

  /** The letters of all the languages, beyond those of English. */
  private static final String LETTERS =
      LANGUAGES.stream().map(Language::lettersInBothCases).collect(joining());

  /** Greek and Cyrillic letters, and then the Latin ones that they cannot be told from. */
  private static final String LOOKALIKES = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧονАВЕКМНОРСТХаеорсух";

  private static final String LOOKED_LIKE = "ABEZHIKMNOPTYXovABEKMHOPCTXaeopcyx";

  /**
   * A language.
   *
   * @param name Tesseract's
   * @param tag its ISO 639-1 code
   * @param letters its small letters that English lacks, or has another capital for
   */
  public record Language(String name, String tag, String letters) {
    public Locale locale() {
      return Locale.forLanguageTag(tag);
    }

    public String lettersInBothCases() {
      return requireNonNull(BOTH_CASES.get(name));
    }

    /** A text with this language's form of the letters that look alike in two languages. */
    public String respelt(String text) {
      String respelt = text;
      for (String twins : TWINS) {
        for (int own = 0; own < 2; own++) {
          if (lettersInBothCases().indexOf(twins.charAt(own)) >= 0) {
            respelt = respelt.replace(twins.charAt(1 - own), twins.charAt(own));
          }
        }
      }
      return respelt;
    }

    /** How many letters of a text are this language's and not English. */
    public int ownLettersIn(String text) {
      String own = lettersInBothCases();
      return (int) respelt(text).chars().filter(c -> c > 'z' && own.indexOf(c) >= 0).count();
    }

    /** How many letters of a text belong to other languages alone. */
    public int strangersIn(String text) {
      String own = lettersInBothCases();
      return (int)
          respelt(text)
              .chars()
              .filter(c -> c > 'z' && LETTERS.indexOf(c) >= 0 && own.indexOf(c) < 0)
              .count();
    }
  }

  private LatinScript() {}

  private static Optional<Language> language(String name) {
    return LANGUAGES.stream().filter(language -> language.name.equals(name)).findFirst();
  }

  /** It holds all of Tesseract's English, whose é is the one accented letter with a class. */
  public static Alphabet alphabet() {
    Stream<String> others =
        Normalizer.normalize(LETTERS + CURRENCY_SIGNS + PUNCTUATION + FOREIGN, Normalizer.Form.NFD)
            .codePoints()
            .sorted()
            .mapToObj(Character::toString);
    return new Alphabet(
        Stream.of(
                Alphabet.ascii().symbols().stream(),
                Alphabet.tesseractEnglish().symbols().stream(),
                others)
            .flatMap(symbols -> symbols)
            .distinct()
            .toList());
  }

  /**
   * Whether a reader with some alphabet serves every language of a list such as {@code deu+eng}.
   * Only one that knows foreign letters has been taught more than English.
   */
  public static boolean covers(Alphabet alphabet, String languages) {
    return Arrays.stream(languages.split("\\+", -1))
        .allMatch(
            name ->
                language(name)
                    .filter(
                        known ->
                            name.equals("eng")
                                || alphabet.canSpell(FOREIGN + known.lettersInBothCases()))
                    .isPresent());
  }

  /** A text in any script, as a reader of Latin script should give it. */
  public static String asRead(String text) {
    return text.codePoints()
        .map(c -> LOOKALIKES.indexOf(c) < 0 ? c : LOOKED_LIKE.charAt(LOOKALIKES.indexOf(c)))
        .mapToObj(Character::toString)
        .collect(joining())
        .replaceAll("[\\p{L}&&\\P{IsLatin}]", FOREIGN);
  }

  public static boolean isAccent(String symbol) {
    return !symbol.isEmpty() && Character.getType(symbol.charAt(0)) == Character.NON_SPACING_MARK;
  }

  /** A letter with an accent; empty if none of the languages has it. */
  public static Optional<String> accented(String letter, String accent) {
    // Typefaces draw a cedilla and a comma below alike.
    return Stream.of(
            accent, accent.equals(CEDILLA) ? COMMA_BELOW : accent.replace(COMMA_BELOW, CEDILLA))
        .map(mark -> Normalizer.normalize(letter + mark, Normalizer.Form.NFC))
        .filter(composed -> composed.length() == 1 && LETTERS.contains(composed))
        .findFirst();
  }
}
