package dev.scanwash.retrain;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.ocr.Reading;
import dev.scanwash.score.Change;
import dev.scanwash.score.Tally;
import dev.scanwash.training.dataset.LabelledScan;
import dev.scanwash.training.dataset.LoadedModel;
import dev.scanwash.training.evidence.Showing;
import dev.scanwash.training.labels.LabelSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.transforms.DoFn;

/** Reads a page with each of some models, and says how they did. */
final class ExaminePages extends DoFn<ExaminePages.Request, Finding.All> {
  private static final long serialVersionUID = 1;
  private static final int ITEMS = 6;

  private final Run run;
  private transient Map<Integer, LoadedModel> loaded;

  /**
   * A page to read. Whether a held-out one is plain or troubled is told by reading it.
   *
   * @param page a name in the work folder, or the seed of a made-up receipt
   * @param models the live one first
   */
  record Request(Finding.Use use, String page, List<Integer> models) {}

  ExaminePages(Run run) {
    this.run = run;
  }

  @Setup
  public void setup() {
    loaded = new HashMap<>();
  }

  @ProcessElement
  public void process(@Element Request request, OutputReceiver<Finding.All> out)
      throws IOException {
    Finding finding =
        switch (request.use) {
          case CHOOSING, JUDGING -> labelled(request);
          case PLAIN, TROUBLED -> heldOut(request);
          case RENDERED -> rendered(request);
        };
    out.output(new Finding.All(List.of(finding)));
  }

  private Finding labelled(Request request) throws IOException {
    LabelledScan scan = LabelledScan.decode(run.validation().require(request.page));
    String before = model(Contender.LIVE).read(scan);
    Map<Integer, Change> changes = new TreeMap<>();
    for (int model : request.models) {
      String after = model == Contender.LIVE ? before : model(model).read(scan);
      changes.put(model, Change.of(scan.truth(), before, after));
    }
    return new Finding(request.use, request.page, changes, Map.of());
  }

  private Finding heldOut(Request request) throws IOException {
    HeldOutPage held = Json.read(run.heldOut().require(request.page), HeldOutPage.class);
    GreyImage page = Codecs.decode(held.png());
    Map<Integer, Showing> showings = new TreeMap<>();
    boolean plain = false;
    for (int model : request.models) {
      Reading reading = model(model).readAlone(page);
      showings.put(model, held.testimony().weigh(reading, run.settings().results().locale()));
      // So a page does not leave the plain ones when night after night reads it a little worse.
      plain |=
          !Contender.isNew(model)
              && new PageLabels(LabelSource.PEER, held.testimony().seen(), reading.words())
                      .trouble()
                  == 0;
    }
    return new Finding(
        plain ? Finding.Use.PLAIN : Finding.Use.TROUBLED, request.page, Map.of(), showings);
  }

  private Finding rendered(Request request) throws IOException {
    SyntheticReceipt receipt = SyntheticReceipt.printed(Long.parseLong(request.page), ITEMS);
    Map<Integer, Showing> showings = new TreeMap<>();
    for (int model : request.models) {
      String text = model(model).readAlone(receipt.image()).text();
      showings.put(model, Showing.of(Tally.of(receipt.text(), text)));
    }
    return new Finding(request.use, request.page, Map.of(), showings);
  }

  private LoadedModel model(int step) throws IOException {
    if (!loaded.containsKey(step)) {
      loaded.put(step, new LoadedModel(run.bundle(step), run.settings()));
    }
    return requireNonNull(loaded.get(step));
  }

  @Teardown
  public void teardown() {
    if (loaded != null) {
      loaded.values().forEach(LoadedModel::close);
    }
  }
}
