package dev.scanwash.corpus;

import static java.util.stream.Collectors.toSet;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.slf4j.LoggerFactory;

/**
 * Straightened pages to train on, and labelled ones to validate with.
 *
 * @param corrected each a {@link CorrectedPage}, kept apart so that a busy day does not push it out
 * @param readings what the teacher read on training pages, which is kept only as long as they are
 */
public record Corpus(Reservoir training, Reservoir validation, Reservoir corrected, Folder readings)
    implements Serializable {
  /** The format's version is part of the path. */
  private static final String FORMAT = "v1";

  private static final double VALIDATION_SHARE = 0.25;
  private static final double CORRECTED_SHARE = 0.1;

  /** A validation page and its true text, as stored. */
  record Labelled(String truth, List<byte[]> pages) {}

  /** A corpus with a limit on the size of all parts together, and one on age. */
  public static Corpus in(Folder folder, long bytes, int days) {
    Folder root = folder.child(FORMAT);
    return new Corpus(
        new Reservoir(
            root.child("training"),
            ".png",
            (long) (bytes * (1 - VALIDATION_SHARE - CORRECTED_SHARE)),
            days),
        new Reservoir(root.child("validation"), ".json", (long) (bytes * VALIDATION_SHARE), days),
        new Reservoir(root.child("corrected"), ".json", (long) (bytes * CORRECTED_SHARE), days),
        root.child("readings"));
  }

  /** Names a page by its content, so that it is kept once and never on both sides. */
  public static String fingerprint(String scanSha256, int page) {
    return Sha256.of(scanSha256 + "/" + page).substring(0, 16);
  }

  /** Those of all pages of a scan. */
  public static Set<String> fingerprints(String scanSha256, int pages) {
    return IntStream.rangeClosed(1, pages)
        .mapToObj(page -> fingerprint(scanSha256, page))
        .collect(toSet());
  }

  /**
   * Keeps a page with the words that a person has corrected on it.
   *
   * @param otherwise gives the page, if the corpus has not kept it
   */
  public void offerCorrected(String fingerprint, List<Word> words, IOSupplier<GreyImage> otherwise)
      throws IOException {
    Optional<byte[]> kept = training.read(fingerprint);
    var page =
        new CorrectedPage(kept.isPresent() ? kept.get() : Codecs.png(otherwise.get()), words);
    corrected.offer(fingerprint, today(), () -> Json.write(page));
  }

  /** Removes some pages with all that is kept of them, and counts the files. */
  public int forget(Set<String> fingerprints) throws IOException {
    for (String name : readings.list()) {
      if (fingerprints.contains(name.replaceFirst("-.*", ""))) {
        readings.delete(name);
      }
    }
    return training.remove(fingerprints)
        + validation.remove(fingerprints)
        + corrected.remove(fingerprints);
  }

  /** Keeps a page if there is room for it. The corpus is never worth failing a scan for. */
  public void offer(ScanInfo scanInfo, int number, GreyImage page) {
    String fingerprint = fingerprint(scanInfo.sha256(), number);
    long today = today();
    try {
      String truth = scanInfo.truth();
      if (truth == null) {
        training.offer(fingerprint, today, () -> Codecs.png(page));
      } else if (scanInfo.pages() == 1) { // A true text does not say where its pages end.
        validation.offer(
            fingerprint, today, () -> Json.write(new Labelled(truth, List.of(Codecs.png(page)))));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Corpus.class).warn("A page could not be added to the corpus", e);
    }
  }

  /** The teacher's reading of a training page, which is made only the first time. */
  public Reading reading(String fingerprint, String languages, Supplier<Reading> read)
      throws IOException {
    String name = fingerprint + "-" + languages + ".json";
    Optional<byte[]> kept = readings.read(name);
    try {
      if (kept.isPresent()) {
        return Json.read(kept.get(), Reading.class);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Corpus.class)
          .warn("The reading {} is damaged, and is made again", name, e);
    }
    Reading reading = read.get();
    readings.write(name, Json.write(reading));
    return reading;
  }

  /** Applies the limits. */
  public void prune() throws IOException {
    Set<String> kept =
        Stream.concat(training.prune(today()).stream(), corrected.prune(today()).stream())
            .map(Reservoir.Entry::fingerprint)
            .collect(toSet());
    for (String name : readings.list()) {
      if (!kept.contains(name.replaceFirst("-.*", ""))) {
        readings.delete(name);
      }
    }
    validation.prune(today());
  }

  private static long today() {
    return LocalDate.now(ZoneOffset.UTC).toEpochDay();
  }
}
