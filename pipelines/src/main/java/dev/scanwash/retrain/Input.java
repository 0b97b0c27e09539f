package dev.scanwash.retrain;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.corpus.Reservoir;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.train.Folders;
import dev.scanwash.training.dataset.TrainingFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A file to prepare for a run.
 *
 * @param location a path for one of the user's scans, or a name in one of the corpus's parts
 * @param fingerprint of its first page
 * @param age in days before the newest page of its part of the corpus; 0 for a user's scan
 * @param corrected whether a person has corrected words on it; such pages are taken first
 */
public record Input(
    Role role, boolean inCorpus, String location, String fingerprint, long age, boolean corrected) {
  /** So many pages give some ten thousand rows, and take about five minutes on two cores. */
  private static final int MOST_LEARNT = 400;

  private static final int MOST_HELD_OUT = 120;

  /** A page is half as fresh after so many days. */
  private static final double HALF_LIFE = 2;

  /** How likely the oldest pages are to be taken, against the newest. */
  private static final double LEAST_CHANCE = 0.05;

  /** What a file is for. */
  public enum Role {
    NOISY,
    CLEAN,
    VALIDATION,

    /** An unlabelled page that no run trains on, so that the gate can judge by it. */
    HELD_OUT
  }

  /** The corpus and the user's folders, each page once, and no validation page among the others. */
  public static List<Input> list(Corpus corpus, Folders own) throws IOException {
    Map<Role, List<Path>> folders =
        Map.of(Role.NOISY, own.noisy(), Role.CLEAN, own.clean(), Role.VALIDATION, own.validation());
    Map<String, Input> inputs = new TreeMap<>();
    for (Role role : List.of(Role.VALIDATION, Role.CLEAN, Role.NOISY)) {
      for (ScanFile file : ScanFile.list(folders.getOrDefault(role, List.of()))) {
        String fingerprint = Corpus.fingerprint(file.checksum(), 1);
        inputs.putIfAbsent(
            fingerprint,
            new Input(role, false, file.path().toAbsolutePath().toString(), fingerprint, 0, false));
      }
      List<Reservoir.Entry> entries =
          role == Role.CLEAN ? List.of() : reservoir(corpus, role).entries();
      long newest = entries.stream().mapToLong(Reservoir.Entry::day).max().orElse(0);
      for (Reservoir.Entry entry : entries) {
        inputs.putIfAbsent(
            entry.fingerprint(),
            new Input(role, true, entry.name(), entry.fingerprint(), newest - entry.day(), false));
      }
    }
    for (Reservoir.Entry entry : corpus.corrected().entries()) {
      inputs.merge(
          entry.fingerprint(),
          new Input(Role.NOISY, true, entry.name(), entry.fingerprint(), 0, true),
          (old, better) -> old.role == Role.NOISY ? better : old);
    }
    return sample(inputs.values());
  }

  /**
   * Holds out a quarter of the unlabelled pages, unless none would be left, and caps both parts.
   */
  static List<Input> sample(Collection<Input> all) {
    List<Input> unlabelled =
        all.stream()
            .filter(input -> input.role == Role.NOISY)
            .sorted(comparingDouble(Input::turn))
            .toList();
    boolean holds = !unlabelled.stream().allMatch(Input::isForTheGate);
    return Stream.of(
            all.stream().filter(input -> input.role != Role.NOISY),
            unlabelled.stream().filter(input -> !holds || !input.isForTheGate()).limit(MOST_LEARNT),
            unlabelled.stream()
                .filter(input -> holds && input.isForTheGate())
                .limit(MOST_HELD_OUT)
                .map(Input::heldOut))
        .flatMap(inputs -> inputs)
        .toList();
  }

  /** How much its rows count. */
  double weight() {
    return 1 + (TrainingFiles.GREATEST_WEIGHT - 1) * freshness();
  }

  private double freshness() {
    return Math.pow(0.5, age / HALF_LIFE);
  }

  /** The first of these are a weighted sample, which is much the same from night to night. */
  private double turn() {
    return corrected
        ? 0
        : new SplittableRandom(fingerprint.hashCode()).nextExponential()
            / (LEAST_CHANCE + freshness());
  }

  /** By the last digit, because a full corpus keeps the fingerprints whose first ones are low. */
  private boolean isForTheGate() {
    return Character.digit(fingerprint.charAt(fingerprint.length() - 1), 16) % 4 == 0;
  }

  private Input heldOut() {
    return new Input(Role.HELD_OUT, inCorpus, location, fingerprint, age, corrected);
  }

  /** A page's corrections can change, and its name in the corpus changes with their size. */
  String identity() {
    return role + (corrected ? location : fingerprint);
  }

  /** Its role, as a run's record writes it. */
  String purpose() {
    return role.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A path, or one below {@code --state}. */
  String name() {
    String part = corrected ? "corrected" : role == Role.VALIDATION ? "validation" : "training";
    return inCorpus ? "corpus/v1/" + part + "/" + location : location;
  }

  byte[] readFrom(Corpus corpus) throws IOException {
    return (corrected ? corpus.corrected() : reservoir(corpus, role)).folder().require(location);
  }

  private static Reservoir reservoir(Corpus corpus, Role role) {
    return role == Role.VALIDATION ? corpus.validation() : corpus.training();
  }
}
