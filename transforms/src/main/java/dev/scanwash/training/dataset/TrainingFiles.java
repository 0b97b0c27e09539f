package dev.scanwash.training.dataset;

import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.paddle.PaddleDetector;
import dev.scanwash.page.clean.Preprocessor;
import dev.scanwash.page.clean.Tile;
import dev.scanwash.page.clean.Tiling;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.vision.Lighting;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What a run makes of its pages, as files in its work folder. Any number of workers may add to it.
 */
public record TrainingFiles(Folder work) {
  /** The domains of a CycleGAN. A kind of damage is a domain too, under its id. */
  public static final String NOISY = "noisy";

  public static final String CLEAN = "clean";

  /** The weight of the pages that count most. */
  public static final int GREATEST_WEIGHT = 3;

  static final String PAPER = "paper";
  static final String BOXES = "boxes";
  static final String ROWS = "rows";
  static final String GUIDES = "guides";
  static final String LINED = "lined";

  /** Adds the tiles of a page that are not blank to a domain, and counts them. */
  public int addTiles(String domain, GreyImage page, Preprocessing preprocessing)
      throws IOException {
    List<GreyImage> tiles =
        Tiling.STANDARD.cut(Preprocessor.ofPage(preprocessing, page)).stream()
            .map(Tile::image)
            .filter(TileFiles::hasInk)
            .toList();
    for (GreyImage tile : tiles) {
      TileFiles.store(work.child(domain), tile);
    }
    return tiles.size();
  }

  /** Adds scraps of a noisy page's paper, and the lines in the boxes that came with it. */
  public void addPaperAndBoxes(GreyImage page, List<Word> boxes) throws IOException {
    GreyImage flat = Lighting.flatten(page);
    for (GreyImage scrap : PaperScraps.of(flat, boxes.stream().map(Word::box).toList())) {
      TileFiles.store(work.child(PAPER), scrap);
    }
    for (Word box : boxes) {
      Optional<LineSource.Line> line = LineFraming.ofBox(flat, box.box(), box.text());
      if (line.isPresent()) {
        LineFiles.store(work.child(BOXES), line.get());
      }
    }
  }

  /**
   * Adds the rows of a page whose text is known and can be spelt, and its guide. Counts the rows.
   *
   * @param weight how much the page counts, from 1 to {@link #GREATEST_WEIGHT}. One that reads
   *     badly counts up to twice that
   */
  public int addRows(
      GreyImage page, List<TextLine> lines, PageLabels labels, Alphabet alphabet, double weight)
      throws IOException {
    GreyImage flat = Lighting.flatten(page);
    List<PageLabels.Row> rows =
        labels.rows(lines).stream()
            .map(row -> new PageLabels.Row(row.lines(), LatinScript.asRead(row.text())))
            .filter(row -> alphabet.canSpell(row.text()))
            .toList();
    double trouble = labels.trouble();
    for (PageLabels.Row row : rows) {
      LineFiles.store(
          work.child(ROWS),
          new RowSource.Row(LineFraming.ofRow(flat, row), trouble == 0),
          (int) Math.round(weight * (1 + trouble)));
    }
    DamageFiles.store(work, flat, labels, trouble * weight / GREATEST_WEIGHT);
    List<Tile> tiles = Tiling.STANDARD.cut(flat);
    for (Tile guide : labels.guide(flat).map(Tiling.STANDARD::cut).orElse(List.of())) {
      GreyImage tile = tiles.get(guide.index()).image();
      if (TileFiles.hasInk(tile)) {
        TileFiles.store(work.child(GUIDES), tile, guide.image());
      }
    }
    return rows.size();
  }

  /** Adds a page as it lies, with the lines that a teacher finds on it. */
  public void addLines(GreyImage scan, PaddleDetector teacher) throws IOException {
    LinedPageFiles.store(work.child(LINED), scan, teacher);
  }

  /** Patches of a domain, or nothing if no page of it had print. */
  public Optional<PatchSource> patches(String domain) {
    return tiles(domain).map(TileFiles::inkedPatches);
  }

  /** Samples of the pages that read badly, or nothing if none did. */
  public Optional<DamageSource> damage() {
    return DamageFiles.open(work);
  }

  Optional<TileFiles> tiles(String kind) {
    return TileFiles.open(work.child(kind));
  }

  Optional<LineFiles> lines(String kind) {
    return LineFiles.open(work.child(kind));
  }
}
