package dev.scanwash.retrain;

import static java.util.Objects.requireNonNull;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.dataset.LineFiles;
import dev.scanwash.dataset.PatchFiles;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.Json;
import dev.scanwash.model.ScanwashException;
import dev.scanwash.model.net.Intake;
import dev.scanwash.ocr.Languages;
import dev.scanwash.ocr.TesseractEngine;
import dev.scanwash.read.Page;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.Settings;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Rejection;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.scan.Ticket;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.slf4j.LoggerFactory;

/**
 * Turns each input into tiles and phrases, or into a validation page, in the work folder. Bad files
 * are counted.
 */
final class PrepareInputs extends DoFn<Input, Run.Counts> {
  private static final long serialVersionUID = 1;

  private final Run run;
  private final Corpus corpus;
  private transient Steps steps;

  PrepareInputs(Run run, Corpus corpus) {
    this.run = run;
    this.corpus = corpus;
  }

  @Setup
  public void setup() {
    Settings reading = run.reading();
    steps =
        new Steps(
            reading.ocr().locatesWords()
                ? reading
                : reading.withOcr(TesseractEngine.factory(Languages.BUILT_IN), Languages.DEFAULT));
  }

  @ProcessElement
  public void process(@Element Input input, OutputReceiver<Run.Counts> out) throws IOException {
    Corpus.Labelled loaded;
    try {
      loaded = input.inCorpus() ? fromCorpus(input) : fromFile(input);
      for (byte[] page : loaded.pages()) {
        Codecs.decode(page);
      }
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(PrepareInputs.class)
          .warn("Skipped {}: {}", input.location(), e.toString());
      out.output(new Run.Counts(0, 0, 1));
      return;
    }
    if (input.role() == Input.Role.VALIDATION) {
      run.shelf(input.role()).write(input.fingerprint(), Json.write(loaded));
      return;
    }
    for (byte[] png : loaded.pages()) {
      GreyImage page = Codecs.decode(png);
      int tiles = PatchFiles.store(run.shelf(input.role()), page, Intake.FLATTENED);
      if (input.transcribed() && tiles > 0) {
        transcribe(page, input);
      }
      out.output(new Run.Counts(1, tiles, 0));
    }
  }

  private void transcribe(GreyImage image, Input input) throws IOException {
    var page = new Page(PageInfo.blank(Ticket.of(input.location(), null, null, null), 1), image);
    try {
      LineFiles.store(run.phrases(), image, steps.read(steps.clean(page, run.live())).reading());
    } catch (Rejection e) {
      LoggerFactory.getLogger(PrepareInputs.class)
          .warn("{} gives no phrases: {}", input.location(), e.getMessage());
    }
  }

  private Corpus.Labelled fromCorpus(Input input) throws IOException {
    byte[] file =
        Input.shelf(corpus, input.role())
            .folder()
            .read(input.location())
            .orElseThrow(() -> new NoSuchFileException(input.location()));
    Corpus.Labelled labelled =
        input.role() == Input.Role.VALIDATION
            ? Json.read(file, Corpus.Labelled.class)
            : new Corpus.Labelled("", List.of(file));
    requireNonNull(labelled.truth());
    return labelled;
  }

  private Corpus.Labelled fromFile(Input input) {
    var file = new ScanFile(input.location(), Path.of(input.location()));
    String truth = input.role() == Input.Role.VALIDATION ? file.truth().orElseThrow() : "";
    List<byte[]> pages = new ArrayList<>();
    steps.decode(
        Scan.of(file.id(), file.content(run.reading().limits())),
        page -> pages.add(Codecs.png(steps.straighten(page).image())),
        failure -> {
          throw new ScanwashException(requireNonNull(failure.problem()).message());
        });
    return new Corpus.Labelled(truth, pages);
  }

  @Teardown
  public void teardown() {
    if (steps != null) {
      steps.close();
    }
  }
}
