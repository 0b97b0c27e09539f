package dev.scanwash.training.synthetic;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PrintSource;
import dev.scanwash.page.layout.Evening;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Lighting;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Made-up lines of till print and of prose, damaged and flattened as a real page would be. */
public record SyntheticLines(Prose prose, Typefaces typefaces) implements PrintSource {
  /** Tries at a text whose own width is that of the window, so that little stretching is left. */
  private static final int TRIES = 3;

  /** The shares of the lines that are running English, and that are in another script. */
  private static final double RUNNING = 0.2;

  private static final double FOREIGN = 0.07;

  /** The share of the damaged lines that get hard wear. */
  private static final double HARD = 0.6;

  /** What a line is printed with, and what gives its words. */
  private record Style(Printer printer, Supplier<String> tokens, boolean isBook) {}

  @Override
  public Print fill(RandomGenerator random, LineSource.Line frame) {
    Style style = style(random);
    Print print = print(style, frame, random);
    double severity = style.isBook && random.nextBoolean() ? 0 : random.nextDouble();
    LineSource.Line line = print.line();
    return new Print(line.with(damaged(line, severity, random), line.text()), print.ideal());
  }

  @Override
  public Print plain(RandomGenerator random, LineSource.Line frame) {
    Print print = print(style(random), frame, random);
    LineSource.Line line = print.line();
    GreyImage worn = Damage.wear(line.surroundings(), random.nextDouble(0.4), random);
    return new Print(
        line.with(Lighting.deepen(worn, Lighting.gain(worn)), line.text()), print.ideal());
  }

  private static Print print(Style style, LineSource.Line frame, RandomGenerator random) {
    Printer printer = style.printer;
    double height = frame.height() / (1 + TextLine.HEADROOM + TextLine.FOOTROOM);
    double width = Math.max(height / 2, frame.width() - 2 * TextLine.MARGIN * height);
    String text =
        Stream.generate(
                () -> text(style, candidate -> printer.width(candidate, height) < 0.9 * width))
            .limit(TRIES)
            .min(comparingDouble(each -> Math.abs(Math.log(printer.width(each, height) / width))))
            .orElseThrow();
    var view =
        AffineTransform.getTranslateInstance(
            frame.left() + TextLine.MARGIN * height,
            frame.top() + (1 + TextLine.HEADROOM) * height);
    view.scale(width / printer.width(text, height), 1);
    // The finder is a little off, and few photos are square.
    view.translate(0, 0.035 * height * random.nextGaussian());
    view.shear(0.05 * random.nextGaussian(), 0);
    var printed = new Canvas(frame.surroundings().width(), frame.surroundings().height(), view);
    var ideal = new Canvas(frame.surroundings().width(), frame.surroundings().height(), view);
    double size = Math.exp(0.06 * random.nextGaussian());
    Printer sized = printer.widened(1 / size);
    printed.fill(sized.printed(text, 0, 0, size * height), 0);
    ideal.fill(sized.ideal(text, 0, 0, size * height), 0);
    if (random.nextInt(7) == 0) {
      Clutter.ruleThrough(printed, width, height, random);
    }
    for (int side : new int[] {-1, 1}) {
      if (random.nextBoolean()) {
        Shape neighbour =
            printer.ideal(
                text.toLowerCase(Locale.ROOT),
                -height,
                side * height * random.nextDouble(1.35, 1.8),
                height);
        printed.fill(neighbour, 0);
        ideal.fill(neighbour, 0);
      }
    }
    return new Print(
        frame.with(printed.image(), LatinScript.asRead(text)), Filters.blur(ideal.image(), 0.5));
  }

  private Style style(RandomGenerator random) {
    var receipt = new ReceiptText(random);
    double kind = random.nextDouble();
    if (kind < FOREIGN) {
      ForeignScript script = pick(List.of(ForeignScript.values()), random);
      // Tills print most of what is in Chinese, but a real font's glyphs teach more.
      List<Typeface> faces =
          typefaces.all().stream()
              .filter(
                  face ->
                      script.isIn(face) && (face instanceof FontFace || random.nextInt(40) == 0))
              .toList();
      if (!faces.isEmpty()) {
        return new Style(
            Printer.book(pick(faces, random), random).widened(random.nextDouble(0.7, 1.1)),
            () -> random.nextInt(5) == 0 ? receipt.sign() : script.word(random),
            false);
      }
    }
    boolean isBook = kind > 1 - RUNNING || random.nextInt(8) == 0;
    Printer printer =
        isBook
            ? Printer.book(pick(typefaces.proportional(), random), random)
            : Printer.random(typefaces, random);
    return new Style(
        printer, kind > 1 - RUNNING ? () -> prose.token(random) : tokens(receipt, random), isBook);
  }

  /** What a receipt in one language says. */
  private Supplier<String> tokens(ReceiptText receipt, RandomGenerator random) {
    Lexicon lexicon =
        random.nextInt(5) == 0 ? Lexicon.ALL.get(random.nextInt(3)) : Lexicon.any(random);
    boolean capitals = random.nextBoolean();
    boolean titles = random.nextBoolean();
    return () -> {
      String token =
          switch (random.nextInt(15)) {
            case 0 -> prose.word(random);
            case 1 -> receipt.sign();
            case 2, 3, 4, 5 -> receipt.token();
            default -> lexicon.word(random);
          };
      int raised = capitals ? token.length() : titles ? 1 : 0;
      return lexicon.inCapitals(token.substring(0, raised)) + token.substring(raised);
    };
  }

  private static <T> T pick(List<T> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String text(Style style, Predicate<String> hasRoom) {
    String text = "";
    while (text.isEmpty() || hasRoom.test(text)) {
      String token = style.tokens.get();
      text = style.printer.typeface().canPrint(token) ? (text + " " + token).strip() : text;
    }
    // The last word is cut short, as a till would cut it.
    while (text.length() > 1 && !hasRoom.test(text.substring(0, text.length() - 1).strip())) {
      text = text.substring(0, text.length() - 1).strip();
    }
    return text;
  }

  private static GreyImage damaged(LineSource.Line line, double severity, RandomGenerator random) {
    GreyImage print = line.surroundings();
    if (severity == 0) {
      return Filters.blur(print, random.nextDouble(0.8));
    }
    var marks = new Canvas(print.width(), print.height(), new AffineTransform());
    Clutter.scatter(marks, print.width(), print.height(), random);
    GreyImage worn =
        Damage.overlay(Damage.wear(print, severity, random), marks.image(), random.nextDouble());
    return evened(
        line,
        random.nextDouble() < HARD
            ? hard(Overprint.on(Damage.wear(print, severity / 2, random), random), random)
            : Damage.photograph(worn, random.nextDouble(), random));
  }

  private static GreyImage hard(GreyImage print, RandomGenerator random) {
    return new HardWear(1, random).captured(print);
  }

  /** A line's surroundings after some wear, as the steps before the generator would leave them. */
  public static GreyImage evened(LineSource.Line frame, GreyImage worn) {
    double height = frame.height() / (1 + TextLine.HEADROOM + TextLine.FOOTROOM);
    double baseline = frame.top() + (1 + TextLine.HEADROOM) * height;
    return Lighting.flatten(
        Evening.of(
            worn,
            List.of(TextLine.level(frame.left(), frame.left() + frame.width(), baseline, height))));
  }
}
