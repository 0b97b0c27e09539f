package dev.scanwash.dataset;

import static java.util.stream.Collectors.joining;

import dev.scanwash.model.Folder;
import dev.scanwash.model.GreyImage;
import dev.scanwash.model.ScanwashException;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.TextReader;
import dev.scanwash.model.train.TrainingData;
import dev.scanwash.ocr.Word;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.synthetic.SyntheticPatches;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Lighting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Training data from folders of scans. The scans are read when a recipe first needs them. */
public final class ReceiptData implements TrainingData {
  private final List<ScanFile> noisyScans;
  private final List<ScanFile> cleanScans;
  private final Pages pages;
  private final Folder work;
  private final PaperScraps paper = new PaperScraps();
  private final LineCrops lines = new LineCrops();
  private boolean harvested;

  /** The work folder takes the tiles. Without clean scans, the clean domain is synthetic. */
  public ReceiptData(
      List<ScanFile> noisyScans, List<ScanFile> cleanScans, Pages pages, Folder work) {
    this.noisyScans = noisyScans;
    this.cleanScans = cleanScans;
    this.pages = pages;
    this.work = work;
  }

  @Override
  public PatchSource noisy() {
    harvest();
    return stored(noisyScans, "noisy")
        .orElse((random, side) -> SyntheticPatches.ON_WHITE.sample(random, side).noisy());
  }

  @Override
  public PatchSource clean() {
    try {
      for (ScanFile scan : cleanScans) {
        pages.forEach(scan, page -> PatchFiles.store(work.child("clean"), page.image()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stored(cleanScans, "clean").orElse(SyntheticPatches::clean);
  }

  private Optional<PatchSource> stored(List<ScanFile> scans, String domain) {
    try {
      Optional<PatchSource> tiles = PatchFiles.open(work.child(domain));
      if (tiles.isEmpty() && !scans.isEmpty()) {
        throw new ScanwashException(
            "No page under --" + domain + " has any print on it; check the folder.");
      }
      return tiles;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public PairSource pairs() {
    harvest();
    return new SyntheticPatches(paper);
  }

  @Override
  public LineSource lines() {
    harvest();
    if (lines.isEmpty()) {
      throw new ScanwashException(
          "This recipe needs labelled lines; give --noisy a folder whose scans have NAME.boxes.tsv.");
    }
    return lines;
  }

  private void harvest() {
    var random = new SplittableRandom(0);
    try {
      for (ScanFile scan : harvested ? List.<ScanFile>of() : noisyScans) {
        List<BoxLabel> labels = BoxLabel.of(scan);
        pages.forEach(
            scan,
            page -> {
              PatchFiles.store(work.child("noisy"), page.image());
              GreyImage flat = Lighting.flatten(page.image());
              List<Box> boxes =
                  labels.stream()
                      .map(
                          label ->
                              label
                                  .seenThrough(page.placement().toPage())
                                  .within(flat.width(), flat.height()))
                      .toList();
              paper.add(flat, labels.isEmpty() ? PaperScraps.likelyPrint(flat) : boxes, random);
              IntStream.range(0, labels.size())
                  .forEach(i -> lines.add(flat, boxes.get(i), labels.get(i).text()));
            });
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    harvested = true;
  }

  @Override
  public TextReader reader() {
    return new TextReader() {
      @Override
      public String read(GreyImage line) {
        return pages.engine().readLine(line).stream().map(Word::text).collect(joining(" "));
      }

      @Override
      public Optional<Likeness> likeness() {
        return pages.engine().likeness();
      }
    };
  }

  @Override
  public String description() {
    return noisyScans.size()
        + " noisy scans, "
        + cleanScans.size()
        + " clean scans, and synthetic print";
  }
}
