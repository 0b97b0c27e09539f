package dev.scanwash.ocr.crnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.List;
import org.junit.jupiter.api.Test;

class DecoderTest {
  private static final Alphabet ALPHABET = LatinScript.alphabet();

  /** Each step is one symbol, or two with a chance of 0.6 and 0.4. An underscore is the blank. */
  private static List<Word> decode(String... steps) {
    float[] chances = new float[steps.length * ALPHABET.size()];
    for (int step = 0; step < steps.length; step++) {
      for (int i = 0; i < steps[step].length(); i++) {
        int symbol = ALPHABET.symbols().indexOf(steps[step].substring(i, i + 1).replace("_", ""));
        chances[step * ALPHABET.size() + symbol] = steps[step].length() == 1 ? 1 : 0.6f - 0.2f * i;
      }
    }
    return new Decoder(ALPHABET).words(List.of(chances)).get(0);
  }

  @Test
  void twoLinesOfARowNeverRunIntoOneWord() {
    Alphabet alphabet = LatinScript.alphabet();
    String steps = "a____1";
    float[] chances = new float[steps.length() * alphabet.size()];
    for (int i = 0; i < steps.length(); i++) {
      chances[
              i * alphabet.size()
                  + (steps.charAt(i) == '_'
                      ? alphabet.blank()
                      : alphabet.symbols().indexOf(steps.substring(i, i + 1)))] =
          1;
    }
    var decoder = new Decoder(alphabet);
    decoder.part(chances, 0, 15);

    assertThat(decoder.words(List.of(chances)).get(0))
        .extracting(Word::text)
        .containsExactly("a", "1");
  }

  @Test
  void repeatsMergeUnlessABlankPartsThemAndSpacesPartWords() {
    assertThat(decode("1", "1", "_", "1", " ", " ", "a"))
        .extracting(Word::text, Word::confidence, Word::box)
        .containsExactly(
            tuple("11", 99.9, new Box(0, 0, 12, 36)), tuple("a", 99.9, new Box(18, 0, 3, 36)));
  }

  @Test
  void aNumberHasItsChanceAndItsNextLikeliestReadings() {
    Word word = decode("38", ".", "5_").get(0);

    assertThat(word).extracting(Word::text, Word::confidence).containsExactly("3.5", 36.0);
    assertThat(word.alternatives())
        .containsExactlyInAnyOrder(
            new Word.Alternative("8.5", 24),
            new Word.Alternative("3.", 24),
            new Word.Alternative("8.", 16));
  }

  @Test
  void allThePathsThatSpellATextCountForIt() {
    // The likeliest path is two blanks, at 0.36, and three other paths spell the digit.
    assertThat(decode("_7", "_7"))
        .extracting(Word::text, Word::confidence)
        .containsExactly(tuple("7", 64.0));
  }

  @Test
  void aDoubtOfLetterCaseIsNoDoubtOfTheWord() {
    assertThat(decode("Oo", "K")).containsExactly(new Word("OK", 99.9, new Box(0, 0, 6, 36)));
  }

  @Test
  void aSmallLetterBeforeACapitalTakesMoreThanALean() {
    assertThat(decode("c", "Uu", "p")).extracting(Word::text).containsExactly("cup");
    assertThat(decode("M", "c", "D")).extracting(Word::text).containsExactly("McD");
  }

  @Test
  void theRestOfThePageSettlesAnAccentThatIsInDoubt() {
    String doubt = "\u0308\u0303"; // A diaeresis, or else a tilde.

    assertThat(decode("c", "\u0327", "a", doubt, " ", "a", "\u0301"))
        .extracting(Word::text)
        .containsExactly("çã", "á");
    assertThat(decode("a", doubt, " ", "ß")).extracting(Word::text).containsExactly("ä", "ß");
    assertThat(decode("s", "\u0327", "a", "\u0306")).extracting(Word::text).containsExactly("șă");
    assertThat(decode("s", "\u0326", "ı")).extracting(Word::text).containsExactly("şı");
  }

  @Test
  void aFaintAccentIsBelievedOnlyOnAPageThatHasOthers() {
    String faint = "_\u0308"; // Nothing, or else a diaeresis.

    assertThat(decode("a", faint, " ", "o", " ", "u"))
        .extracting(Word::text)
        .containsExactly("a", "o", "u");
    assertThat(decode("a", faint, " ", "ß", " ", "u", "\u0308"))
        .extracting(Word::text)
        .containsExactly("ä", "ß", "ü");
  }

  @Test
  void anAccentJoinsItsLetterOrIsDropped() {
    assertThat(decode("u", "\u0308", "5", "\u0301", " ", "\u0308"))
        .extracting(Word::text)
        .containsExactly("ü5");
  }
}
