package dev.scanwash.training.dataset;

import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.LineMapSource;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.PrintSource;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.model.train.TargetEngine;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.ocr.tesseract.TrainedData;
import dev.scanwash.page.clean.Preprocessor;
import dev.scanwash.training.synthetic.KnownDamage;
import dev.scanwash.training.synthetic.Prose;
import dev.scanwash.training.synthetic.SyntheticLines;
import dev.scanwash.training.synthetic.SyntheticPatches;
import dev.scanwash.training.synthetic.SyntheticScenes;
import dev.scanwash.training.synthetic.Typefaces;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What every run learns from: the files that were made of its pages, and made-up print where it has
 * none.
 *
 * @param matchedPages the user's noisy and clean pages that have the same names
 */
public record ReceiptData(
    TrainingFiles files,
    Preprocessing preprocessing,
    Supplier<List<PairSource.Pair>> matchedPages,
    TargetEngine engine,
    Typefaces typefaces,
    String description)
    implements TrainingData {
  @Override
  public PatchSource noisy() {
    return files.patches(TrainingFiles.NOISY).orElseGet(SyntheticPatches.ON_WHITE::noisy);
  }

  @Override
  public PatchSource clean() {
    return files.patches(TrainingFiles.CLEAN).orElse(SyntheticPatches::clean);
  }

  /** On the real pages' paper, or a third of the time on white. */
  @Override
  public PairSource pairs() {
    PatchSource white = SyntheticPatches.ON_WHITE.paper();
    PatchSource real = files.tiles(TrainingFiles.PAPER).map(TileFiles::patches).orElse(white);
    return prepared(
        new SyntheticPatches(
            (random, side) -> (random.nextInt(3) == 0 ? white : real).sample(random, side)));
  }

  @Override
  public ReaderWeights stockReader() {
    return TrainedData.english().weights().orElseThrow();
  }

  @Override
  public LineMapSource lineMaps() {
    return new SyntheticScenes(
        typefaces, LinedPageFiles.open(files.work().child(TrainingFiles.LINED)));
  }

  @Override
  public PrintSource print() {
    return new SyntheticLines(Prose.english(), typefaces);
  }

  @Override
  public Optional<PairSource> matched() {
    List<PairSource.Pair> pages =
        matchedPages.get().stream()
            .map(
                pair ->
                    new PairSource.Pair(
                        Preprocessor.ofPage(preprocessing, pair.noisy()), pair.clean()))
            .toList();
    return pages.isEmpty() ? Optional.empty() : Optional.of(prepared(new MatchedPatches(pages)));
  }

  @Override
  public PairSource supervised() {
    Optional<PairSource> matched = matched();
    if (matched.isEmpty() && files.patches(TrainingFiles.CLEAN).isPresent()) {
      throw new ScanwashException(
          "This run needs pairs, and no page of --noisy has one of the same name and size in --clean; rename them, or leave --clean out.");
    }
    return matched.orElseGet(this::pairs);
  }

  @Override
  public PairSource damagedPairs(DamageKind kind) {
    return KnownDamage.pairs(
        kind,
        files
            .patches(TrainingFiles.CLEAN)
            .map(ReceiptData::unchanged)
            .orElse(SyntheticPatches::compose));
  }

  /** From the folder of the kind's name in --noisy. */
  @Override
  public PatchSource damaged(DamageKind kind) {
    if (files.patches(TrainingFiles.NOISY).isEmpty()) {
      return damagedPairs(kind).noisy();
    }
    return files
        .patches(kind.id())
        .orElseThrow(
            () ->
                new ScanwashException(
                    "--noisy has no printed page in "
                        + kind.id()
                        + "/; sort it into salt-and-pepper/, blur/, fading/ and watermark/, or leave it out."));
  }

  @Override
  public LineSource lines() {
    return files
        .lines(TrainingFiles.BOXES)
        .orElseThrow(
            () ->
                new ScanwashException(
                    "This recipe needs labelled lines; give --noisy a folder whose scans have NAME.boxes.tsv."));
  }

  @Override
  public Optional<RowSource> rows() {
    return files.lines(TrainingFiles.ROWS).map(RowSource.class::cast);
  }

  @Override
  public Optional<DamageSource> damage() {
    return files.damage();
  }

  @Override
  public Optional<PairSource> printGuides() {
    return files.tiles(TrainingFiles.GUIDES).map(TileFiles::guidedPatches);
  }

  private static PairSource unchanged(PatchSource source) {
    return (random, side) -> {
      GreyImage patch = source.sample(random, side);
      return new PairSource.Pair(patch, patch);
    };
  }

  private PairSource prepared(PairSource source) {
    return (random, side) -> {
      PairSource.Pair pair = source.sample(random, side);
      return new PairSource.Pair(Preprocessor.ofTile(preprocessing, pair.noisy()), pair.clean());
    };
  }
}
