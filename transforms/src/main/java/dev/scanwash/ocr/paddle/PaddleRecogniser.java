package dev.scanwash.ocr.paddle;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.line.RowRecogniser;
import dev.scanwash.ocr.line.WordFilter;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PP-OCRv4's recogniser of lines. Its network loads when it is first needed. */
public final class PaddleRecogniser implements RowRecogniser {
  /** PaddleOCR's own threshold: a line whose letters are less sure, on average, is not text. */
  private static final double LEAST_CHANCE = 0.5;

  /** A rule of stars or dashes, in which the odd one may be taken for a letter or a digit. */
  private static final Pattern RULE = Pattern.compile("(?:[-*=#_.~]{4,}+\\w?)++[-*=#_.~]*+");

  private final String languages;

  private final boolean readsChinese;
  private @Nullable Recogniser recogniser;

  /** Fails at once for a language that it cannot read. */
  public PaddleRecogniser(String languages) {
    this.languages = languages;
    readsChinese = Script.hasChinese(languages);
  }

  /** Whether it knows the script of every language of a list such as {@code deu+eng}. */
  public static boolean reads(String languages) {
    return Arrays.stream(languages.split("\\+", -1)).allMatch(Script::isKnown);
  }

  public boolean readsChinese() {
    return readsChinese;
  }

  @Override
  public WordFilter filter() {
    return WordFilter.STRICT;
  }

  @Override
  public List<Word> readRow(List<TextLine> row, GreyImage page) {
    return row.stream().flatMap(line -> read(line, page)).toList();
  }

  private Stream<Word> read(TextLine line, GreyImage page) {
    var strip = new Strip(List.of(line), Recogniser.HEIGHT);
    GreyImage drawn = strip.draw(page);
    return read(drawn).stream()
        .map(word -> word.at(strip.locate(word.box().x(), word.box().right(), drawn)));
  }

  @Override
  public List<Word> readLine(GreyImage line) {
    GreyImage scaled = Resampling.scale(line, Recogniser.HEIGHT / (double) line.height());
    Homography back = Homography.resizing(scaled, line);
    return read(scaled).stream().map(word -> word.at(back.apply(word.box()))).toList();
  }

  private List<Word> read(GreyImage line) {
    if (recogniser == null) {
      recogniser = new Recogniser(languages);
    }
    List<Letter> letters = recogniser.read(line);
    return isText(letters) ? Spacing.words(letters, line) : List.of();
  }

  private static boolean isText(List<Letter> line) {
    return line.stream().mapToDouble(Letter::chance).average().orElse(0) >= LEAST_CHANCE
        && !RULE.matcher(line.stream().map(Letter::text).collect(joining())).matches();
  }

  @Override
  public void close() {
    if (recogniser != null) {
      recogniser.close();
    }
  }
}
