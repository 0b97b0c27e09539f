package dev.scanwash.retrain;

import static java.util.Objects.requireNonNull;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.dataset.PatchFiles;
import dev.scanwash.model.Json;
import dev.scanwash.model.ScanwashException;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.slf4j.LoggerFactory;

/**
 * Turns each input into tiles, or into a validation page, in the work folder. Bad files are
 * counted.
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
    steps = new Steps(run.reading());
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
    for (byte[] page : loaded.pages()) {
      out.output(
          new Run.Counts(1, PatchFiles.store(run.shelf(input.role()), Codecs.decode(page)), 0));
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
