package dev.scanwash.it;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * Runs scanwash and its peers in turn on a folder of scans, three times over, and prints ratios.
 * Arguments: the scans, an empty folder, and any of the parts tesseract, ocrmypdf, threads, stream,
 * paddle, photo, noise and growth; the default is all.
 */
public final class SpeedBenchmark {
  private static final int COPIES = 3;

  private final Path work;
  private final List<ScanFile> once;
  private final List<ScanFile> thrice;

  private SpeedBenchmark(Path scans, Path work) throws IOException {
    this.work = work;
    once = ScanFile.list(List.of(scans));
    for (int copy = 0; copy < COPIES; copy++) {
      for (ScanFile scan : once) {
        BeamFolder.at(work.resolve("in/" + copy)).write(scan.id(), scan.content(Limits.DEFAULT));
      }
    }
    thrice = ScanFile.list(List.of(work.resolve("in")));
  }

  public static void main(String[] args) throws Exception {
    List<String> parts = List.of(args).subList(2, args.length);
    new SpeedBenchmark(Path.of(args[0]), Path.of(args[1]))
        .run(part -> parts.isEmpty() || parts.contains(part));
  }

  private void run(Predicate<String> wanted) throws Exception {
    seconds("clean in/0/" + once.get(0).id() + " --out warm"); // Builds, and unpacks the natives.
    print(
        "one scan from a cold JVM: %.1f s",
        seconds("clean in/0/" + once.get(0).id() + " --out cold"));
    double pace = thrice.size() / seconds("clean in --threads 2 --out two");
    Millis spent = spent("two");
    double page = spent.total() / 1e3 / thrice.size();
    print("clean --threads 2: %.2f pages a second", pace);
    print(
        "a page: %.0f ms, of which decode %d, straighten %d, clean %d, OCR %d",
        1e3 * page,
        spent.decode() / thrice.size(),
        spent.straighten() / thrice.size(),
        spent.clean() / thrice.size(),
        spent.ocr() / thrice.size());
    Millis warm = spent("two/" + (COPIES - 1));
    print(
        "cleaning's share: %.1f%%; in the last copy, %.1f%%",
        100.0 * spent.clean() / spent.total(), 100.0 * warm.clean() / warm.total());
    if (wanted.test("tesseract")) {
      double peer = Peers.tesseract(thrice, work);
      compare("tesseract --psm 6", pace, peer);
      double theirs = 2e3 * thrice.size() / peer; // The milliseconds of both cores.
      print(
          "as shares of its time: geometry %.2f, cleaning %.2f, reading %.2f, the rest %.2f",
          spent.straighten() / theirs,
          spent.clean() / theirs,
          spent.ocr() / theirs,
          peer / pace - (spent.total() - spent.decode()) / theirs);
    }
    if (wanted.test(
        "ocrmypdf")) { // It starts anew for each scan, so further copies would only take time.
      compare("ocrmypdf", pace, Peers.ocrmypdf(once, work));
    }
    if (wanted.test("threads")) {
      compare("one thread", pace, thrice.size() / seconds("clean in --threads 1 --out one"));
    }
    if (wanted.test("stream")) {
      stream(pace, page);
    }
    if (wanted.test("paddle")) {
      compare(
          "--engine paddle",
          pace,
          thrice.size() / seconds("clean in --threads 2 --engine paddle --out paddle"));
    }
    if (wanted.test("photo")) {
      photo();
    }
    if (wanted.test("noise")) {
      noise();
    }
    if (wanted.test("growth")) {
      growth();
    }
  }

  private void stream(double cleanPace, double page) throws Exception {
    try (var load = new StreamLoad(work)) {
      load.latencies(once, 0);
      long start = System.nanoTime();
      load.latencies(thrice, 0);
      double pace = thrice.size() / secondsSince(start);
      print("stream, warm: %.2f pages a second, %.2f times clean", pace, pace / cleanPace);
      double[] latencies = load.latencies(once, 2 / pace);
      double late = latencies[(int) Math.ceil(0.95 * latencies.length) - 1];
      print(
          "at half load: median %.2f s, 95th percentile %.2f s, %.2f times a page",
          latencies[latencies.length / 2], late, late / page);
      load.idleLoad(Duration.ofSeconds(25)); // The last window, the report and the compiler.
      print("idle: %.1f%% of a core", 100 * load.idleLoad(Duration.ofSeconds(20)));
      print("peak resident memory: %d MB", load.megabytes("VmHWM"));
      // By now the compiler has little left to do.
      load.latencies(thrice, 0);
      start = System.nanoTime();
      load.latencies(thrice, 0);
      double later = thrice.size() / secondsSince(start);
      print("stream, later: %.2f pages a second, %.2f times clean", later, later / cleanPace);
    }
  }

  /** A receipt on a dark table, in colour, at the size of a phone's photo. */
  private void photo() throws Exception {
    GreyImage receipt = SyntheticReceipt.worn(1, 25).image();
    GreyImage paper = Resampling.scale(receipt, 3400.0 / receipt.height());
    var photo = new BufferedImage(3000, 4000, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D table = photo.createGraphics();
    table.setColor(new Color(90, 60, 40));
    table.fillRect(0, 0, 3000, 4000);
    table.rotate(0.05, 1500, 2000);
    table.drawImage(
        ImageIO.read(new ByteArrayInputStream(Codecs.png(paper))),
        1500 - paper.width() / 2,
        300,
        null);
    var file = new ByteArrayOutputStream();
    ImageIO.write(photo, "jpg", file);
    print("a 12-megapixel photo: %.0f ms", timeFor("photo", file.toByteArray(), 10) / 10);
  }

  /** A megapixel of noise, against a photographed receipt of as many pixels. */
  private void noise() throws Exception {
    GreyImage photo = SyntheticReceipt.worn(1, 25).onTable(4, 0.05).image();
    GreyImage sized = Resampling.scale(photo, Math.sqrt(1e6 / photo.pixels().length));
    var random = new SplittableRandom(1);
    GreyImage noise = GreyImage.draw(sized.width(), sized.height(), (x, y) -> random.nextInt(256));
    print(
        "noise against a photo: %.2f times the time",
        timeFor("noise", noise, 20) / timeFor("table", sized, 20));
  }

  /** From the steps' own times, because start-up would hide any growth. */
  private void growth() throws Exception {
    GreyImage receipt = SyntheticReceipt.worn(1, 25).image();
    GreyImage roll =
        GreyImage.draw(
            receipt.width(), 10 * receipt.height(), (x, y) -> receipt.at(x, y % receipt.height()));
    double few = timeFor("few", receipt, 10);
    print("ten times the scans: %.2f times the time", timeFor("many", receipt, 100) / few);
    print("ten times the length: %.2f times the time", timeFor("long", roll, 10) / few);
    print(
        "ten times the pixels: %.2f times the time",
        timeFor("fine", Resampling.scale(receipt, Math.sqrt(10)), 10) / few);
  }

  private double timeFor(String name, GreyImage image, int copies) throws Exception {
    return timeFor(name, Codecs.jpeg(image, 90), copies);
  }

  private double timeFor(String name, byte[] file, int copies) throws Exception {
    for (int i = 0; i < copies; i++) {
      BeamFolder.at(work.resolve(name)).write(i + ".jpg", file);
    }
    seconds("clean " + name + " --threads 1 --out " + name + "-out");
    // From the median page, so that the first, which loads the natives, does not flatter the ratio.
    return copies
        * results(name + "-out").stream()
            .mapToLong(result -> result.millis().total())
            .sorted()
            .skip(copies / 2)
            .findFirst()
            .orElseThrow();
  }

  private double seconds(String arguments) throws Exception {
    long start = System.nanoTime();
    try (Launch launch = Launch.asAUser(work, arguments)) {
      launch.finish(0);
    }
    return secondsSince(start);
  }

  private Millis spent(String out) throws IOException {
    return results(out).stream().map(Result::millis).reduce(Millis.NONE, Millis::plus);
  }

  private List<Result> results(String out) throws IOException {
    List<Result> results = new ArrayList<>();
    try (Stream<Path> files = Files.walk(work.resolve(out))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".json")).toList()) {
        if (!work.resolve(out).relativize(file).toString().startsWith(".")) {
          results.add(Json.read(Files.readAllBytes(file), Result.class));
        }
      }
    }
    return results;
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private static void compare(String peer, double pace, double theirs) {
    print(
        "%s: %.2f pages a second; clean --threads 2 is %.2f times that",
        peer, theirs, pace / theirs);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
