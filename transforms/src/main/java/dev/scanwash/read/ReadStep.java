package dev.scanwash.read;

import static java.util.stream.Collectors.joining;

import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.line.LineRecogniser;
import dev.scanwash.page.decode.DrawnText;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.scan.Millis;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Lighting;
import java.util.List;
import java.util.Optional;

/** Gets the words of a cleaned page, with the reader of the model that cleaned it. */
record ReadStep(TimedEngines engines, ResultOptions options) {
  /** The paper around a word that is read again, in its heights. */
  private static final double ROOM = 0.35;

  PageReport apply(PageImage page) {
    long start = System.nanoTime();
    PageInfo info = page.info();
    return engines.call(
        "read",
        info,
        info.generator().orElse(null),
        (engine, detector) -> {
          Reading reading = read(page, engine);
          List<Word> again =
              FieldsStep.doubtfulWords(info, reading, options).stream()
                  .filter(word -> word.box().width() < info.bounds().width())
                  .flatMap(word -> reread(word, page, engine.lines().secondOpinion()).stream())
                  .toList();
          return new PageReport(
              info.spending(new Millis(0, 0, 0, Millis.since(start))),
              reading,
              engine.name(),
              null,
              again,
              false);
        });
  }

  /** What the file draws, and what an engine reads in the rest. */
  private static Reading read(PageImage page, OcrEngine engine) {
    PageContent content = page.info().content();
    DrawnText text = content.drawn();
    if (text == null) {
      return engine.read(page.beforeCleaning(), page.image());
    }
    Placement placement = page.info().placement();
    Reading drawn = text.reading().moved(placement::onPage);
    return content.exact()
        ? drawn
        : drawn.with(
            engine.read(
                DrawnPages.without(text, page.beforeCleaning(), placement),
                DrawnPages.without(text, page.image(), placement)));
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
