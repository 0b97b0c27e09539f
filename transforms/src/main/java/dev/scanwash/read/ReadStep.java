package dev.scanwash.read;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.line.LineRecogniser;
import dev.scanwash.page.decode.DrawnText;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.scan.Millis;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Lighting;
import java.util.List;
import java.util.Optional;

/** Gets the words of a cleaned page, with the reader of the model that cleaned it. */
record ReadStep(TimedEngines engines, Settings settings) {
  /** The paper around a word that is read again, in its heights. */
  private static final double ROOM = 0.35;

  /** What was read, and the lines that gave nothing. */
  private record Read(Reading reading, List<Box> unread) {}

  PageReport apply(PageImage page) {
    long start = System.nanoTime();
    PageInfo info = page.info();
    return engines.call(
        "read",
        info,
        info.generator().orElse(null),
        (engine, finder) -> {
          Read read = read(page, engine, finder);
          Reading reading = read.reading;
          List<Word> again =
              FieldsStep.doubtfulWords(info, reading, settings.results()).stream()
                  .filter(word -> word.box().width() < info.bounds().width())
                  .flatMap(word -> reread(word, page, engine.lines().secondOpinion()).stream())
                  .toList();
          return new PageReport(
              info.spending(new Millis(0, 0, 0, Millis.since(start))),
              reading,
              engine.name(),
              null,
              again,
              settings.ocr().locatesWords() ? read.unread : List.of(),
              false);
        });
  }

  /** What the file draws, and what an engine reads in the rest. */
  private static Read read(PageImage page, OcrEngine engine, LineFinder finder) {
    PageContent content = page.info().content();
    DrawnText text = content.drawn();
    if (text == null) {
      return read(page.beforeCleaning(), page.image(), engine, finder);
    }
    Placement placement = page.info().placement();
    Reading drawn = text.reading().moved(placement::onPage);
    if (content.exact()) {
      return new Read(drawn, List.of());
    }
    Read rest =
        read(
            DrawnPages.without(text, page.beforeCleaning(), placement),
            DrawnPages.without(text, page.image(), placement),
            engine,
            finder);
    return new Read(drawn.with(rest.reading), rest.unread);
  }

  private static Read read(
      GreyImage uncleaned, GreyImage cleaned, OcrEngine engine, LineFinder finder) {
    List<TextLine> lines = finder.find(uncleaned, cleaned);
    Reading reading = engine.readAgain(engine.read(uncleaned, cleaned, lines), uncleaned, lines);
    return new Read(
        reading,
        lines.stream()
            .filter(line -> line.isPlainlyPrint() && reading.wordsIn(line::crosses).isEmpty())
            .map(TextLine::bounds)
            .toList());
  }

  /**
   * What another engine reads in a word's place, before cleaning, so that it shares none of the
   * generator's errors. It keeps the box of the first reading.
   */
  private static Optional<Word> reread(Word word, PageImage page, LineRecogniser other) {
    Box bounds = page.info().bounds();
    int height = word.box().height();
    Box box = word.box().grown((int) (ROOM * height)).within(bounds.width(), bounds.height());
    Box around = box.grown(height).within(bounds.width(), bounds.height());
    var inner = new Box(box.x() - around.x(), box.y() - around.y(), box.width(), box.height());
    List<Word> parts = other.readLine(inner.of(Lighting.flatten(around.of(page.beforeCleaning()))));
    String text = parts.stream().map(Word::text).collect(joining());
    return parts.stream()
        .map(Word::confidence)
        .min(Double::compare)
        .map(confidence -> new Word(text, confidence, word.box()));
  }
}
