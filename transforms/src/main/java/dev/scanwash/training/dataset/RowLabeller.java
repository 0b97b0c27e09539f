package dev.scanwash.training.dataset;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.read.Settings;
import dev.scanwash.training.labels.LabelSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.training.labels.Teacher;
import dev.scanwash.training.labels.TrueWords;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads real pages with a trained model and its teachers, and keeps the rows whose text can be
 * told. It serves one thread.
 */
public final class RowLabeller implements AutoCloseable {
  private final TrainingFiles files;
  private final Bundle model;
  private final Settings settings;
  private final boolean withTeacher;
  private final Alphabet alphabet;
  private final Map<String, Readers> byLanguages = new HashMap<>();

  /** What reads the pages of some languages. */
  private record Readers(LoadedModel student, Optional<Teacher> teacher, LabelSource rank) {}

  /**
   * Labels rows for a run that goes on from a bundle.
   *
   * @param alphabet that of the reader which will learn from the rows
   */
  public RowLabeller(
      TrainingFiles files,
      Bundle model,
      Alphabet alphabet,
      Settings settings,
      boolean withTeacher) {
    this.files = files;
    this.model = model;
    this.alphabet = alphabet;
    this.withTeacher = withTeacher;
    this.settings =
        settings.ocr().locatesWords()
            ? settings
            : settings.withOcr(TesseractEngine.factory(Languages.BUILT_IN), Languages.DEFAULT);
  }

  /**
   * Adds a straightened page's rows to the files, and counts them.
   *
   * @param languages the page's own, if they are known; Tesseract's files for them then read it
   * @param published the labels that came with the page, if any did
   * @param weight how much the page counts, from 1 to {@link TrainingFiles#GREATEST_WEIGHT}
   */
  public int add(
      GreyImage page,
      Optional<String> languages,
      List<Word> published,
      double weight,
      Teacher.Cache cache,
      TrueWords corrected)
      throws IOException {
    Readers readers =
        byLanguages.computeIfAbsent(
            languages.orElse(""),
            known ->
                open(
                    known.isEmpty()
                        ? settings
                        : settings.withOcr(TesseractEngine.factory(Languages.BUILT_IN), known)));
    GreyImage cleaned = readers.student.clean(page);
    List<TextLine> lines = readers.student.lines(page, cleaned);
    Reading reading = readers.student.engine().student().read(page, cleaned, lines);
    PageLabels labels =
        published.isEmpty() && readers.teacher.isPresent()
            ? new PageLabels(
                readers.rank,
                readers.teacher.get().read(page, cleaned, reading, cache).words(),
                reading.words())
            : new PageLabels(
                published.isEmpty() ? LabelSource.ENGINE : LabelSource.PUBLISHER,
                published,
                reading.words());
    return files.addRows(page, lines, corrected.over(labels), alphabet, weight);
  }

  private Readers open(Settings chosen) {
    var student = new LoadedModel(model, chosen);
    boolean tuned =
        new OcrTarget(student.engine()).takesTunedReader() && model.reader().isPresent();
    return new Readers(
        student,
        Optional.of(chosen.lang())
            .filter(lang -> withTeacher && PaddleRecogniser.reads(lang))
            .map(Teacher::new),
        tuned ? LabelSource.PEER : LabelSource.TEACHER);
  }

  @Override
  public void close() {
    for (Readers readers : byLanguages.values()) {
      readers.student.close();
      readers.teacher.ifPresent(Teacher::close);
    }
  }
}
