package dev.scanwash.retrain;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.corpus.CorrectedPage;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.dataset.PageLoader;
import dev.scanwash.training.dataset.RowLabeller;
import dev.scanwash.training.dataset.TrainingFiles;
import dev.scanwash.training.evidence.Testimony;
import dev.scanwash.training.evidence.Witnesses;
import dev.scanwash.training.labels.Teacher;
import dev.scanwash.training.labels.TrueWords;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.DoFn;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns each input into tiles and labelled rows, or into a page for the gate, in the work folder.
 * Bad files are counted.
 */
final class PrepareInputs extends DoFn<Input, Run.Counts> {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(PrepareInputs.class);

  private final Run run;
  private final Corpus corpus;
  private transient PageLoader pages;
  private transient @Nullable RowLabeller labeller;
  private transient @Nullable Witnesses witnesses;

  PrepareInputs(Run run, Corpus corpus) {
    this.run = run;
    this.corpus = corpus;
  }

  @Setup
  public void setup() throws IOException {
    pages = new PageLoader(run.settings(), problem -> LOG.warn("Skipped {}", problem));
    labeller = run.given() == null ? run.plan().labeller(run.work()) : null;
    witnesses = run.weighsEvidence() ? new Witnesses(run.settings()) : null;
  }

  @ProcessElement
  public void process(@Element Input input, OutputReceiver<Run.Counts> out) throws IOException {
    if (run.prepared().read(input.fingerprint()).isEmpty()) {
      run.prepared()
          .write(
              input.fingerprint(),
              Json.write(
                  input.role() == Input.Role.VALIDATION
                      ? forValidation(input)
                      : forTraining(input)));
    }
    out.output(Json.read(run.prepared().require(input.fingerprint()), Run.Counts.class));
  }

  private Run.Counts forValidation(Input input) throws IOException {
    Optional<LabelledScan> scan;
    try {
      scan =
          input.inCorpus()
              ? Optional.of(LabelledScan.decode(input.readFrom(corpus)))
                  .filter(kept -> ScanInfo.isLabel(kept.truth()))
              : pages.labelled(file(input));
    } catch (IOException | RuntimeException e) {
      return skipped(input, e);
    }
    if (scan.isPresent()) {
      run.validation().write(input.fingerprint(), scan.get().encode());
    }
    return scan.isPresent() ? Run.Counts.NONE : Run.Counts.SKIPPED;
  }

  private Run.Counts forTraining(Input input) throws IOException {
    if (!input.inCorpus()) {
      List<Run.Counts> counts = new ArrayList<>();
      boolean whole =
          pages.forEach(
              file(input),
              true,
              page -> counts.add(add(page.image(), input, Teacher.Cache.NONE, TrueWords.NONE)));
      return counts.stream().reduce(whole ? Run.Counts.NONE : Run.Counts.SKIPPED, Run.Counts::plus);
    }
    GreyImage page;
    CorrectedPage kept;
    try {
      byte[] file = input.readFrom(corpus);
      kept =
          input.corrected()
              ? Json.read(file, CorrectedPage.class)
              : new CorrectedPage(file, List.of());
      page = Codecs.decode(kept.png());
    } catch (IOException e) {
      return skipped(input, e);
    }
    return add(
        page,
        input,
        read -> corpus.reading(input.fingerprint(), run.settings().lang(), read),
        new TrueWords(kept.words()));
  }

  private Run.Counts add(GreyImage page, Input input, Teacher.Cache cache, TrueWords corrected)
      throws IOException {
    if (input.role() == Input.Role.HELD_OUT) {
      return holdOut(page, input, cache, corrected);
    }
    var files = new TrainingFiles(run.work());
    int tiles =
        files.addTiles(
            input.role() == Input.Role.CLEAN ? TrainingFiles.CLEAN : TrainingFiles.NOISY,
            page,
            Preprocessing.FLATTENED);
    if (input.role() == Input.Role.CLEAN || tiles == 0) {
      return new Run.Counts(1, tiles, 0, 0, 0);
    }
    files.addPaperAndBoxes(page, List.of());
    return new Run.Counts(
        1,
        tiles,
        labeller == null
            ? 0
            : labeller.add(page, Optional.empty(), List.of(), input.weight(), cache, corrected),
        0,
        0);
  }

  private Run.Counts holdOut(GreyImage page, Input input, Teacher.Cache cache, TrueWords corrected)
      throws IOException {
    if (witnesses != null) {
      Testimony testimony = witnesses.hear(page, cache).with(corrected);
      if (!testimony.seen().isEmpty()) {
        run.heldOut()
            .write(
                Sha256.of(page.pixels()) + "-" + input.fingerprint(),
                Json.write(new HeldOutPage(Codecs.png(page), testimony)));
      }
    }
    return Run.Counts.HELD_OUT;
  }

  private static ScanFile file(Input input) {
    return new ScanFile(input.location(), Path.of(input.location()));
  }

  private static Run.Counts skipped(Input input, Exception cause) {
    LOG.warn("Skipped {}: {}", input.location(), cause.toString());
    return Run.Counts.SKIPPED;
  }

  @Teardown
  public void teardown() {
    if (pages != null) {
      pages.close();
    }
    if (labeller != null) {
      labeller.close();
    }
    if (witnesses != null) {
      witnesses.close();
    }
  }
}
