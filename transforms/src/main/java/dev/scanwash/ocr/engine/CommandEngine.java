package dev.scanwash.ocr.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.ocr.line.LineLegibility;
import dev.scanwash.ocr.paddle.PaddleRecogniser;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.ocr.tesseract.TesseractRecogniser;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.scan.Countdown;
import dev.scanwash.scan.MachineFault;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.TextFiles;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Any program that takes an image file and prints its text. It says neither where a word is nor how
 * sure it is, so each word has the whole image as its box, and a confidence of 0.
 */
public final class CommandEngine implements OcrEngine {
  public static final String NAME = "command";

  private static final String IMAGE = "{image}";
  private static final String LANG = "{lang}";

  /** Far more than the text of any page. */
  private static final int MOST_BYTES = 2_000_000;

  /**
   * The program is stopped just before the page's time is up, so that it never outlives its page.
   */
  private static final double SHARE_OF_LIMIT = 0.9;

  private final Program program;
  private final String languages;

  /** Straightening tries several lines of each page, which is too many to start a program for. */
  private final TesseractRecogniser tesseract = TesseractRecogniser.english();

  private final PaddleRecogniser paddle = new PaddleRecogniser(Languages.DEFAULT);

  /**
   * What to run, with no shell.
   *
   * @param words the program and its arguments; the image goes where {@code {image}} is, or else
   *     last
   */
  public record Program(List<String> words, double seconds) implements Factory {
    @Override
    public OcrEngine open(String languages) {
      Languages.checkList(languages);
      return new CommandEngine(this, languages);
    }

    @Override
    public boolean locatesWords() {
      return false;
    }
  }

  private CommandEngine(Program program, String languages) {
    this.program = program;
    this.languages = languages;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Reading read(GreyImage uncleaned, GreyImage cleaned, List<TextLine> lines) {
    return read(cleaned);
  }

  private Reading read(GreyImage page) {
    return new Reading(
        text(page)
            .lines()
            .map(
                row ->
                    Arrays.stream(row.split("(?U)\\s+", -1))
                        .filter(word -> !word.isEmpty())
                        .map(word -> new Word(word, 0, Box.covering(page)))
                        .toList())
            .filter(row -> !row.isEmpty())
            .toList());
  }

  @Override
  public LineRoles lines() {
    return new LineRoles(line -> read(line).words(), new LineLegibility(tesseract), paddle);
  }

  private String text(GreyImage image) {
    try {
      Path folder = Files.createTempDirectory("scanwash-engine");
      try {
        return run(
            Files.write(folder.resolve("page.png"), Codecs.png(image)),
            folder.resolve("text"),
            folder.resolve("errors"));
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String run(Path image, Path text, Path errors) throws IOException {
    Process process =
        start(
            new ProcessBuilder(arguments(image))
                .redirectOutput(text.toFile())
                .redirectError(errors.toFile()));
    try {
      process.getOutputStream().close();
      var countdown = new Countdown(SHARE_OF_LIMIT * program.seconds());
      while (!process.waitFor(50, TimeUnit.MILLISECONDS) && Files.size(text) <= MOST_BYTES) {
        if (countdown.nextWait() == 0) {
          throw new RejectException(
              RejectException.Code.TIMEOUT,
              program.words().get(0)
                  + " did not finish within "
                  + program.seconds()
                  + " seconds; check it, or raise --max-seconds.");
        }
      }
      if (Files.size(text) > MOST_BYTES) {
        throw failure("printed more than " + MOST_BYTES + " bytes");
      }
      if (process.exitValue() != 0) {
        throw failure("ended with status " + process.exitValue() + lastLine(errors));
      }
      return TextFiles.decode(Files.readAllBytes(text));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while reading");
    } finally {
      Stream.concat(Stream.of(process.toHandle()), process.descendants())
          .toList()
          .forEach(ProcessHandle::destroyForcibly);
    }
  }

  private List<String> arguments(Path image) {
    boolean placed = program.words().stream().anyMatch(word -> word.contains(IMAGE));
    return Stream.concat(program.words().stream(), placed ? Stream.empty() : Stream.of(IMAGE))
        .map(word -> word.replace(LANG, languages).replace(IMAGE, image.toString()))
        .toList();
  }

  private Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new MachineFault(
          program.words().get(0)
              + " cannot be started ("
              + e.getMessage()
              + "); check --engine-command.",
          e);
    }
  }

  private static String lastLine(Path errors) throws IOException {
    try (InputStream in = Files.newInputStream(errors)) {
      in.skipNBytes(Math.max(0, Files.size(errors) - 300));
      return new String(in.readAllBytes(), UTF_8)
          .strip()
          .lines()
          .reduce((earlier, later) -> later)
          .map(line -> " (" + line + ")")
          .orElse("");
    }
  }

  private RejectException failure(String what) {
    return new RejectException(
        RejectException.Code.ENGINE,
        program.words().get(0) + " " + what + "; check --engine-command.");
  }

  @Override
  public void close() {
    tesseract.close();
    paddle.close();
  }
}
