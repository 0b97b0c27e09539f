package dev.scanwash.training.dataset;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.training.synthetic.Damage;
import dev.scanwash.training.synthetic.HardWear;
import dev.scanwash.training.synthetic.SyntheticLines;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Labelled lines, kept as files and read one at a time, so that memory does not grow with them.
 * Batches of them are often made worse.
 */
final class LineFiles implements LineSource, RowSource {
  private static final int CONTEXT = 12;
  private static final int WIDTH_STEP = 32;

  /** The proportions of the lines in a batch differ by less than this share. */
  private static final double SHAPE_STEP = 0.08;

  /** Fewer would leave the LSTMs' matrix products slow, and more would be mostly margin. */
  private static final int FEWEST_ROWS = 4;

  private static final int MOST_ROWS = 20;

  private static final String PLAIN = "_plain";

  private final Folder folder;
  private final List<String> names;
  private final Map<Integer, List<String>> byShape;

  /** Each name as often as its line is long, so that every character is as likely to be drawn. */
  private final List<String> byLength;

  /** A line as stored. Its file's name starts with its shape. */
  record Stored(double left, double top, double width, double height, String text, byte[] png) {}

  private LineFiles(Folder folder, List<String> names) {
    this.folder = folder;
    this.names =
        names.stream().flatMap(name -> Collections.nCopies(weight(name), name).stream()).toList();
    byShape = this.names.stream().collect(groupingBy(LineFiles::shape));
    byLength =
        this.names.stream()
            .flatMap(name -> Collections.nCopies((int) Math.ceil(aspect(name) / 3), name).stream())
            .toList();
  }

  static void store(Folder folder, Line line) throws IOException {
    store(folder, new Row(line, false), 1);
  }

  /** Stores a row that is to be drawn so many times as often as others of its length. */
  static void store(Folder folder, Row row, int weight) throws IOException {
    Line line = row.line();
    byte[] file =
        Json.write(
            new Stored(
                line.left(),
                line.top(),
                line.width(),
                line.height(),
                line.text(),
                Codecs.png(line.surroundings())));
    int shape = (int) Math.floor(Math.log(line.width() / line.height()) / SHAPE_STEP);
    String hash = Sha256.of(file).substring(0, 16);
    folder.write(shape + "_" + weight + "_" + hash + (row.isPlain() ? PLAIN : ""), file);
  }

  /** The lines stored in a folder, or nothing if there are none. */
  static Optional<LineFiles> open(Folder folder) {
    List<String> names = StoredFiles.names(folder);
    return names.isEmpty() ? Optional.empty() : Optional.of(new LineFiles(folder, names));
  }

  @Override
  public List<Line> batch(RandomGenerator random, int count) {
    return batchLike(pick(names, random), count, random).stream().map(Row::line).toList();
  }

  @Override
  public List<Row> batchOfLength(RandomGenerator random, double length) {
    String first = pick(byLength, random);
    return batchLike(
        first,
        (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Math.round(length / aspect(first)))),
        random);
  }

  private List<Row> batchLike(String name, int count, RandomGenerator random) {
    List<String> peers = requireNonNull(byShape.get(shape(name)));
    double stretch = random.nextDouble(0.88, 1.1);
    List<Row> chosen =
        Stream.generate(() -> pick(peers, random))
            .limit(count)
            .map(peer -> new Row(load(peer), peer.endsWith(PLAIN)))
            .toList();
    double widest =
        chosen.stream()
            .map(Row::line)
            .mapToDouble(line -> line.width() * fittingScale(line))
            .max()
            .orElseThrow();
    int width = (int) Math.ceil((widest * stretch * 1.05 + CONTEXT) / WIDTH_STEP) * WIDTH_STEP;
    return chosen.stream()
        .map(row -> new Row(varied(row.line(), stretch, width, random), row.isPlain()))
        .toList();
  }

  private static Line varied(Line line, double stretch, int width, RandomGenerator random) {
    double across = fittingScale(line) * stretch * random.nextDouble(0.95, 1.05);
    double down = fittingScale(line) * random.nextDouble(0.9, 1.1);
    double left = random.nextDouble(4, CONTEXT - 2);
    double top = (HEIGHT - line.height() * down) / 2 + random.nextDouble(-2, 2);
    Homography framing =
        Homography.shift(-line.left(), -line.top())
            .then(Homography.of(across, 0, left, 0, down, top, 0, 0, 1));
    var framed =
        new Line(
            Resampling.warp(line.surroundings(), framing, width, HEIGHT, GreyImage.WHITE),
            left,
            top + 0.4 * random.nextGaussian(),
            line.width() * across,
            line.height() * down * random.nextDouble(0.95, 1.05),
            line.text());
    return framed.with(worsened(framed, random), line.text());
  }

  private static GreyImage worsened(Line line, RandomGenerator random) {
    GreyImage image = line.surroundings();
    return switch (random.nextInt(10)) {
      case 0 -> Damage.wear(image, random.nextDouble(0.8), random);
      case 1 ->
          SyntheticLines.evened(
              line,
              Damage.photograph(
                  Damage.shade(image, random.nextDouble(), random),
                  random.nextDouble(0.3, 1),
                  random));
      case 2, 3, 4, 5 -> SyntheticLines.evened(line, new HardWear(1, random).captured(image));
      default -> image;
    };
  }

  private static double fittingScale(Line line) {
    return Math.min(1, (HEIGHT - 5) / line.height());
  }

  private Line load(String name) {
    return StoredFiles.read(
        folder,
        name,
        file -> {
          Stored line = Json.read(file, Stored.class);
          return new Line(
              Codecs.decode(line.png), line.left, line.top, line.width, line.height, line.text);
        });
  }

  private static int shape(String name) {
    return Integer.parseInt(name.substring(0, name.indexOf('_')));
  }

  private static int weight(String name) {
    return Integer.parseInt(name.split("_", -1)[1]);
  }

  private static double aspect(String name) {
    return Math.exp(SHAPE_STEP * shape(name));
  }

  private static String pick(List<String> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
