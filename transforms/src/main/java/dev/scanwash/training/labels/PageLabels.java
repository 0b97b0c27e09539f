package dev.scanwash.training.labels;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.ocr.Word;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.Strip;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Filters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is known of the print on a straightened page.
 *
 * @param labels words or phrases from the source, with their places on the page
 * @param reading what the engine read there behind the model that training starts from
 */
public record PageLabels(LabelSource source, List<Word> labels, List<Word> reading) {
  /** A row longer than this is cut between two segments. In pixels of a reader's strip. */
  private static final int LONGEST_ROW = 900;

  /** Around a word, paper may hold a sign or a descender that its box lacks. In text heights. */
  private static final double BESIDE_A_WORD = 1.5;

  private static final double ABOVE_A_WORD = 0.4;

  /**
   * The darkness that a stroke's core needs at least, and how far from the darkest near it it may
   * be, out of 255.
   */
  private static final int FAINTEST_STROKE = 30;

  private static final int STROKE_CORE = 8;

  /** A guide's grey where it does not know. */
  private static final int UNKNOWN = 128;

  /** The mean confidence of a page that reads well, and how far below it trouble is greatest. */
  private static final double WELL_READ = 88;

  private static final double TROUBLE_SPAN = 40;

  /** An engine that misses nothing reads at least this share of the labels' length. */
  private static final double SEEN_SHARE = 0.85;

  /** The box of a level word is no taller, in pixels. */
  private static final int TALLEST_LEVEL = 3 * TextLine.TEXT_HEIGHT;

  /** Lines that a reader gets side by side, and their text. */
  public record Row(List<TextLine> lines, String text) {}

  /** The parts of the page's rows whose text is known. */
  public List<Row> rows(List<TextLine> lines) {
    List<Row> known = new ArrayList<>();
    for (List<Segment> row : Segment.of(Rows.of(lines), labels, reading)) {
      var run = new Row(List.of(), "");
      for (Segment segment : row) {
        Optional<String> text = source.text(segment).filter(unused -> fits(segment.lines()));
        if (text.isPresent()) {
          List<TextLine> longer =
              Stream.concat(run.lines().stream(), segment.lines().stream()).toList();
          if (fits(longer)) {
            run = new Row(longer, (run.text() + " " + text.get()).strip());
          } else {
            known.add(run);
            run = new Row(segment.lines(), text.get());
          }
        }
      }
      known.add(run);
    }
    return known.stream().filter(row -> !row.lines().isEmpty()).toList();
  }

  /** How badly the engine reads the page, from 0 for one that it reads well, to 1. */
  public double trouble() {
    double sure =
        reading.stream().mapToDouble(word -> word.confidence() * word.box().width()).sum();
    // Print that only the labels have was not read at all.
    double length = Math.max(length(reading), SEEN_SHARE * length(level(labels)));
    return length == 0 ? 0 : Math.max(0, Math.min(1, (WELL_READ - sure / length) / TROUBLE_SPAN));
  }

  /** Where the page has print. */
  public List<Box> print() {
    return Stream.concat(
            printed().stream(),
            reading.stream().filter(word -> word.confidence() >= LabelSource.ENGINE_GUESSING))
        .map(Word::box)
        .toList();
  }

  /** Whether someone else than the engine has read the page. It cannot tell what it has missed. */
  public boolean isWitnessed() {
    return source != LabelSource.ENGINE && !labels.isEmpty();
  }

  private List<Word> printed() {
    return source == LabelSource.PUBLISHER ? labels : level(labels);
  }

  /** Without slanting words, which are a stamp's or the paper's own. */
  public static List<Word> level(List<Word> words) {
    return words.stream().filter(word -> word.box().height() <= TALLEST_LEVEL).toList();
  }

  static int length(List<Word> words) {
    return words.stream().mapToInt(word -> word.box().width()).sum();
  }

  private static boolean fits(List<TextLine> lines) {
    return new Strip(lines, Crnn.LINE_HEIGHT).width() <= LONGEST_ROW;
  }

  /**
   * A guide to a flattened page: black on the strokes of labelled words, white far from any word,
   * and grey elsewhere. Nothing, unless the page {@link #isWitnessed}.
   */
  public Optional<GreyImage> guide(GreyImage flat) {
    if (!isWitnessed()) {
      return Optional.empty();
    }
    GreyImage guide = GreyImage.filled(flat.width(), flat.height(), GreyImage.WHITE);
    print().forEach(word -> paint(guide, surroundings(word), (x, y) -> UNKNOWN));
    GreyImage soft = Filters.blur(flat, 1);
    GreyImage ink = Ink.mask(soft, TextLine.TEXT_HEIGHT, FAINTEST_STROKE);
    GreyImage darkest = Filters.darkest(soft, 3, 3);
    printed().stream()
        .filter(
            word ->
                word.confidence() >= LabelSource.ENGINE_SURE
                    && word.text().chars().anyMatch(Character::isLetterOrDigit))
        .forEach(
            word ->
                paint(
                    guide,
                    word.box(),
                    (x, y) ->
                        ink.at(x, y) > 0 && soft.at(x, y) - darkest.at(x, y) <= STROKE_CORE
                            ? 0
                            : UNKNOWN));
    return Optional.of(guide);
  }

  private static Box surroundings(Box word) {
    int beside = (int) (BESIDE_A_WORD * TextLine.TEXT_HEIGHT);
    int above = (int) (ABOVE_A_WORD * word.height());
    return new Box(
        word.x() - beside, word.y() - above, word.width() + 2 * beside, word.height() + 2 * above);
  }

  private static void paint(GreyImage image, Box box, GreyImage.Shade shade) {
    Box inside = box.within(image.width(), image.height());
    for (int y = inside.y(); y < inside.bottom(); y++) {
      for (int x = inside.x(); x < inside.right(); x++) {
        image.pixels()[y * image.width() + x] = (byte) shade.at(x, y);
      }
    }
  }
}
