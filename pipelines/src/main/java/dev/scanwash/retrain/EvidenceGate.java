package dev.scanwash.retrain;

import com.google.errorprone.annotations.FormatMethod;
import dev.scanwash.retrain.Finding.Use;
import dev.scanwash.score.Change;
import dev.scanwash.training.evidence.Showing;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Decides whether a model may replace the live one, with or without labelled pages. The model must
 * prove a gain, and nothing may speak against it.
 *
 * @param shipped the shipped model's number in the findings, which may be the live one's
 */
record EvidenceGate(Finding.All findings, int shipped) {
  /** With fewer held-out pages, a bootstrap means little. */
  static final int LEAST_PAGES = 10;

  /** A loss on print that read well, in points, is too much if it is sure, or twice as great. */
  private static final double PLAIN_LOSS = 0.5;

  private static final double RENDERED_LOSS = 1;

  /** Any change to a model breaks a few numbers and mends others. This is the net loss allowed. */
  private static final double NUMBERS_SHARE = 0.02;

  private static final int FEW_NUMBERS = 2;

  /** Whether a run with so many labelled and held-out pages can be judged. */
  static boolean canJudge(long labelled, long heldOut) {
    return labelled >= Gate.LEAST_PAGES || heldOut >= LEAST_PAGES;
  }

  Gate judge(int model) {
    Gate gain = gain(model);
    return gain.passed()
        ? objection(model).map(why -> new Gate(false, gain.reason() + " " + why)).orElse(gain)
        : gain;
  }

  /** Of some models, the one that passes and misses least; of equals, the first. */
  Optional<Integer> best(List<Integer> models) {
    return models.stream()
        .filter(model -> judge(model).passed())
        .reduce((best, next) -> prefers(next, best) ? next : best);
  }

  /** Whether one model misses less than another, by the labelled pages if there are enough. */
  boolean prefers(int model, int rival) {
    return isLabelled()
        ? cer(model) < cer(rival)
        : new Comparison(heldOut(), rival, model).change() < 0;
  }

  private double cer(int model) {
    return Change.sum(findings.changes(Use.JUDGING, model)).after().cer();
  }

  private boolean isLabelled() {
    return findings.of(Use.JUDGING).size() >= Gate.LEAST_PAGES / 2;
  }

  private List<Finding> heldOut() {
    return findings.of(Use.PLAIN, Use.TROUBLED);
  }

  private Gate gain(int model) {
    if (isLabelled()) {
      return Gate.judge(findings.changes(Use.JUDGING, model));
    }
    if (heldOut().size() < LEAST_PAGES) {
      return new Gate(false, cannotJudge(heldOut().size()));
    }
    var all = new Comparison(heldOut(), Contender.LIVE, model);
    String figures =
        say(
            "On %d held-out pages, the words that it reads otherwise than PaddleOCR went from %.2f%% to %.2f%%, the characters from %.2f%% to %.2f%%, and the confirmed totals from %d to %d",
            heldOut().size(),
            all.wrongWordsOf(Contender.LIVE),
            all.wrongWordsOf(model),
            all.missedBy(Contender.LIVE),
            all.missedBy(model),
            all.sum(Contender.LIVE, EvidenceGate::confirmed),
            all.sum(model, EvidenceGate::confirmed));
    // Where PaddleOCR misreads too, characters can agree by chance, and a whole word seldom does.
    // On the worst pages only the characters show a gain. So both must fall, and one surely.
    boolean sure =
        all.interval(Comparison::changeInWords).high() < 0
            || all.interval(Comparison::change).high() < 0;
    return sure && all.changeInWords() < 0 && all.change() < 0
        ? new Gate(true, figures + ".")
        : new Gate(false, figures + ": it is not better by more than chance.");
  }

  static String cannotJudge(long heldOut) {
    return say(
        "There are too few labelled pages to judge it, and too few others: the gate holds out a quarter of the unlabelled pages, and has %d of the %d that it needs. Stream more scans, or give --validation DIR with %d labelled ones.",
        heldOut, LEAST_PAGES, Gate.LEAST_PAGES);
  }

  /** The model is held to the shipped one too, so that small losses cannot add up. */
  private Optional<String> objection(int model) {
    var all = new Comparison(heldOut(), Contender.LIVE, model);
    List<Finding> plain = findings.of(Use.PLAIN);
    return Stream.of(
            numbers(all),
            totals(all),
            loss(
                new Comparison(plain, Contender.LIVE, model),
                PLAIN_LOSS,
                "pages that were read well"),
            loss(new Comparison(plain, shipped, model), PLAIN_LOSS, "pages that were read well"),
            loss(
                new Comparison(findings.of(Use.RENDERED), shipped, model),
                RENDERED_LOSS,
                "made-up receipts"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> numbers(Comparison all) {
    long numbers = all.sum(all.model(), Showing::numbers);
    long before = all.sum(all.rival(), Showing::wrongNumbers);
    long after = all.sum(all.model(), Showing::wrongNumbers);
    return Optional.of(
            say(
                "But of %d numbers on which PaddleOCR and Tesseract agree, it misreads %d, and the live model %d.",
                numbers, after, before))
        .filter(unused -> after - before > Math.max(FEW_NUMBERS, NUMBERS_SHARE * numbers));
  }

  private static Optional<String> totals(Comparison all) {
    return Optional.of(
            say(
                "But it turns %d confirmed totals into others that nothing confirms.",
                all.totalsLost()))
        .filter(unused -> all.totalsLost() > 0);
  }

  private static Optional<String> loss(Comparison some, double allowed, String what) {
    boolean tooMuch =
        some.change() > 2 * allowed
            || (some.change() > allowed && some.interval(Comparison::change).low() > 0);
    return Optional.of(
            say(
                "But on %d %s it misses %.2f%% of the characters, and the %s model %.2f%%.",
                some.pages().size(),
                what,
                some.missedBy(some.model()),
                some.rival() == Contender.LIVE ? "live" : "shipped",
                some.missedBy(some.rival())))
        .filter(unused -> tooMuch);
  }

  /** The evidence on some models, as rows of cells under a heading; empty if there is none. */
  List<List<String>> table(List<Integer> models) {
    if (heldOut().isEmpty()) {
      return List.of();
    }
    var all = new Comparison(heldOut(), Contender.LIVE, Contender.LIVE);
    return Stream.of(
            row("evidence", models, Contender::name),
            row(
                heldOut().size() + " held-out pages: words unlike PaddleOCR's",
                models,
                model -> say("%.2f%%", all.wrongWordsOf(model))),
            missedRow(
                "held-out pages that read badly: characters unlike PaddleOCR's",
                Use.TROUBLED,
                models),
            missedRow(
                "held-out pages that read well: characters unlike PaddleOCR's", Use.PLAIN, models),
            row(
                all.sum(Contender.LIVE, Showing::numbers)
                    + " numbers on which two engines agree: misread",
                models,
                model -> "" + all.sum(model, Showing::wrongNumbers)),
            row(
                "Totals that the sums or a QR code confirm",
                models,
                model -> "" + all.sum(model, EvidenceGate::confirmed)),
            row(
                "Confirmed totals that became unconfirmed others",
                models,
                model -> "" + new Comparison(heldOut(), Contender.LIVE, model).totalsLost()),
            missedRow("made-up receipts: CER", Use.RENDERED, models))
        .toList();
  }

  private List<String> missedRow(String what, Use use, List<Integer> models) {
    var some = new Comparison(findings.of(use), Contender.LIVE, Contender.LIVE);
    return row(
        some.pages().size() + " " + what, models, model -> say("%.2f%%", some.missedBy(model)));
  }

  private static List<String> row(
      String what, List<Integer> models, Function<Integer, String> cell) {
    return Stream.concat(Stream.of(what), models.stream().map(cell)).toList();
  }

  private static long confirmed(Showing showing) {
    return showing.confirmed() ? 1 : 0;
  }

  @FormatMethod
  private static String say(String format, Object... figures) {
    return String.format(Locale.ROOT, format, figures);
  }
}
