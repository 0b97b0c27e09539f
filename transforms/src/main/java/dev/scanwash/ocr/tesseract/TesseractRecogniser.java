package dev.scanwash.ocr.tesseract;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.line.RowRecogniser;
import dev.scanwash.ocr.line.WordFilter;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.page.layout.TextLine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.sourceforge.tess4j.ITessAPI;

/** Tesseract as a recogniser of lines. */
public final class TesseractRecogniser implements RowRecogniser {
  /** How far into its first letter Tesseract may put the start of a word, in pixels. */
  private static final int LATE_START = 3;

  private final TessHandle tesseract;
  private final Path firstLanguage;
  private final boolean builtInEnglish;

  /** The trunk of the bundle's reader, if it reads with one. */
  private final Map<String, float[]> tuned;

  /**
   * A bundle's reader stands in for the built-in English alone. Beside another language it would be
   * too sure of itself.
   */
  public TesseractRecogniser(Languages installed, String languages, Map<String, float[]> reader) {
    Map<String, Path> files = installed.locate(languages);
    firstLanguage = files.values().iterator().next();
    builtInEnglish = files.equals(Languages.BUILT_IN.locate(Languages.DEFAULT));
    tuned = builtInEnglish ? reader : Map.of();
    tesseract =
        tuned.isEmpty()
            ? new TessHandle(files)
            : TessHandle.of(Languages.DEFAULT, TrainedData.english().tuned(tuned));
    // Pages arrive dark on light, so a second try on the inverse would only cost time.
    tesseract.set("tessedit_do_invert", "0");
  }

  public static TesseractRecogniser english() {
    return new TesseractRecogniser(Languages.BUILT_IN, Languages.DEFAULT, Map.of());
  }

  @Override
  public WordFilter filter() {
    return tuned.isEmpty() ? WordFilter.STRICT : WordFilter.LENIENT;
  }

  /**
   * Tesseract knows where a word starts but not where it ends, so each gets the ink up to the next.
   */
  @Override
  public List<Word> readRow(List<TextLine> row, GreyImage page) {
    var strip = new Strip(row, Crnn.LINE_HEIGHT);
    GreyImage line = strip.draw(page);
    List<Word> words = readLine(line);
    IntUnaryOperator start =
        i -> i < words.size() ? words.get(i).box().x() - LATE_START : line.width();
    return IntStream.range(0, words.size())
        .mapToObj(
            i -> words.get(i).at(strip.locate(start.applyAsInt(i), start.applyAsInt(i + 1), line)))
        .toList();
  }

  @Override
  public List<Word> readLine(GreyImage line) {
    return tesseract.read(line, ITessAPI.TessPageSegMode.PSM_RAW_LINE).words();
  }

  /** Network weights that read like it, as a head start for OCR-guided training. */
  public Optional<ReaderWeights> readerWeights() {
    return new TrainedData(firstLanguage)
        .weights()
        .map(
            stock ->
                tuned.isEmpty()
                    ? stock
                    : new ReaderWeights(stock.layout(), stock.alphabet(), tuned));
  }

  /** Whether it reads with a bundle's own reader, where the bundle has one. */
  public boolean takesTunedReader() {
    return builtInEnglish;
  }

  @Override
  public void close() {
    tesseract.close();
  }
}
