package dev.scanwash.ocr.crnn;

import ai.djl.Device;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.infer.RowImage;
import dev.scanwash.model.infer.RowReader;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.line.LineRecogniser;
import dev.scanwash.ocr.line.WordFilter;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Lighting;
import dev.scanwash.vision.Resampling;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** A bundle's reader, run by DJL. */
public final class CrnnRecogniser implements LineRecogniser, AutoCloseable {
  /** A word is in another script if this share of its letters are. */
  private static final double FOREIGN_SHARE = 0.25;

  /**
   * And if it has this confidence. Print that is blurred past reading also passes for another
   * script.
   */
  private static final double FOREIGN_CONFIDENCE = 15;

  /**
   * The reader puts the space between two lines this near to the middle of their gap, in pixels.
   */
  private static final int AROUND_A_GAP = 12;

  private final ReaderWeights weights;
  private final RowReader reader;
  private final Decoder decoder;

  public CrnnRecogniser(ReaderWeights weights, Device device) {
    this.weights = weights;
    reader = RowReader.of(weights, device);
    decoder = new Decoder(weights.alphabet());
  }

  public ReaderWeights weights() {
    return weights;
  }

  /** Reads all the rows of a page at once. Letters of other scripts are counted, and left out. */
  public Reading read(List<List<TextLine>> rows, GreyImage uncleaned, GreyImage cleaned) {
    GreyImage flat = weights.layout().channels() > 1 ? Lighting.flatten(uncleaned) : cleaned;
    List<Strip> strips = rows.stream().map(row -> new Strip(row, Crnn.LINE_HEIGHT)).toList();
    List<RowImage> images =
        strips.stream().map(strip -> new RowImage(strip.draw(cleaned), strip.draw(flat))).toList();
    List<float[]> chances = reader.read(images);
    for (int i = 0; i < strips.size(); i++) {
      for (int gap : strips.get(i).gaps()) {
        decoder.part(chances.get(i), gap - AROUND_A_GAP, gap + AROUND_A_GAP);
      }
    }
    List<List<Word>> decoded = decoder.words(chances);
    List<List<Word>> read = new ArrayList<>();
    int foreign = 0;
    for (int i = 0; i < strips.size(); i++) {
      List<Word> row = new ArrayList<>();
      for (Word word : decoded.get(i)) {
        foreign += foreignLetters(word);
        row.add(
            latinPart(word)
                .at(
                    strips
                        .get(i)
                        .locate(word.box().x(), word.box().right(), images.get(i).cleaned())));
      }
      read.add(row);
    }
    return new Reading(WordFilter.LENIENT.tidy(read, cleaned).rows(), foreign);
  }

  @Override
  public List<Word> readLine(GreyImage line) {
    int width = Math.max(1, line.width() * Crnn.LINE_HEIGHT / line.height());
    GreyImage scaled = Resampling.resize(line, width, Crnn.LINE_HEIGHT);
    Homography back = Homography.resizing(scaled, line);
    List<Word> words = decoder.words(reader.read(List.of(new RowImage(scaled, scaled)))).get(0);
    // Letters that stand on their heads pass for another script, and the few others for words.
    double known =
        (double) words.stream().mapToInt(word -> latinPart(word).text().length()).sum()
            / Math.max(1, words.stream().mapToInt(word -> word.text().length()).sum());
    return words.stream()
        .map(CrnnRecogniser::latinPart)
        .map(
            word ->
                new Word(
                    word.text(),
                    known * word.confidence(),
                    back.apply(word.box()),
                    word.alternatives()))
        .filter(word -> !word.text().isEmpty())
        .toList();
  }

  /** All the letters of a word in another script: Greek and Cyrillic share many with Latin. */
  private static int foreignLetters(Word word) {
    int foreign = StringUtils.countMatches(word.text(), LatinScript.FOREIGN);
    int letters = foreign + (int) word.text().chars().filter(Character::isLetter).count();
    return foreign >= FOREIGN_SHARE * letters && word.confidence() >= FOREIGN_CONFIDENCE
        ? letters
        : 0;
  }

  private static Word latinPart(Word word) {
    return word.edited(text -> text.replace(LatinScript.FOREIGN, ""));
  }

  @Override
  public void close() {
    reader.close();
  }
}
