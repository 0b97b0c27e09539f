package dev.scanwash.ocr;

import dev.scanwash.layout.Lines;
import dev.scanwash.layout.Rows;
import dev.scanwash.layout.Strip;
import dev.scanwash.layout.TextLine;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.train.TextReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sourceforge.tess4j.ITessAPI;

/**
 * Tesseract as a line reader. Its own page analysis splits receipts into columns, skips lines and
 * reads rules as words, so rows are found here and given to it one at a time.
 */
public final class TesseractEngine implements OcrEngine {
  private final TessHandle tesseract;
  private final Path firstLanguage;

  public TesseractEngine(Languages installed, String languages) {
    Map<String, Path> files = installed.locate(languages);
    firstLanguage = files.values().iterator().next();
    tesseract = new TessHandle(files);
    // Pages arrive dark on light, so a second try on the inverse would only cost time.
    tesseract.set("tessedit_do_invert", "0");
  }

  public static Factory factory(Languages installed) {
    return languages -> new TesseractEngine(installed, languages);
  }

  @Override
  public Reading readPage(GreyImage page) {
    List<List<Word>> rows = new ArrayList<>();
    for (List<TextLine> row : Rows.of(Lines.find(page))) {
      var strip = new Strip(row);
      List<Word> words =
          readLine(strip.draw(page)).stream()
              .map(word -> word.at(strip.locate(word.box().x(), word.box().right())))
              .toList();
      rows.add(Proofreader.tidy(words));
    }
    var reading = new Reading(rows.stream().filter(row -> !row.isEmpty()).toList());
    return Proofreader.isText(reading) ? reading : new Reading(List.of());
  }

  @Override
  public List<Word> readLine(GreyImage line) {
    return tesseract.read(line, ITessAPI.TessPageSegMode.PSM_RAW_LINE).words();
  }

  @Override
  public Optional<TextReader.Likeness> likeness() {
    try {
      return TrainedData.likeness(firstLanguage);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    tesseract.close();
  }
}
