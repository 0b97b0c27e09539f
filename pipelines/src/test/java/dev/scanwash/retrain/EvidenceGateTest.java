package dev.scanwash.retrain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.retrain.Finding.Use;
import dev.scanwash.score.Change;
import dev.scanwash.score.Tally;
import dev.scanwash.training.evidence.Showing;
import dev.scanwash.training.evidence.Testimony;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each model here is a way of misreading. The live one loses many letters on troubled pages. */
class EvidenceGateTest {
  private static final int CANDIDATE = 100;
  private static final String RECEIPT =
      """
      Green Street Delicatessen
      Telephone 0138 583 3817
      Fresh cheese 3.80
      Sweet peppers 2.35
      Seeded bread 1.10
      Total 7.25
      Please keep the receipt here
      We welcome feedback every weekend
      """;

  private static final UnaryOperator<String> RIGHT = text -> text;
  private static final UnaryOperator<String> WEAK = text -> text.replace('e', 'c');

  private static Reading read(String text, double confidence) {
    List<List<Word>> rows = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int y = 0; y < lines.size(); y++) {
      List<Word> row = new ArrayList<>();
      int x = 0;
      for (String word : lines.get(y).split(" ", -1)) {
        row.add(new Word(word, confidence, new Box(x, 40 * y, 14 * word.length(), 20)));
        x += 14 * (word.length() + 1);
      }
      if (!lines.get(y).isEmpty()) {
        rows.add(row);
      }
    }
    return new Reading(rows);
  }

  private static Showing show(UnaryOperator<String> model, double confidence) {
    return Testimony.of(read(RECEIPT, 95), read(RECEIPT, 80), List.of())
        .weigh(read(model.apply(RECEIPT), confidence), Locale.ROOT);
  }

  private static Stream<Finding> pages(int count, Use use, Map<Integer, Showing> showings) {
    return IntStream.range(0, count).mapToObj(i -> new Finding(use, "" + i, Map.of(), showings));
  }

  private static Stream<Finding> troubled(int count, UnaryOperator<String> candidate) {
    return pages(
        count,
        Use.TROUBLED,
        Map.of(Contender.LIVE, show(WEAK, 70), CANDIDATE, show(candidate, 99)));
  }

  private static Stream<Finding> plain(UnaryOperator<String> candidate) {
    return pages(
        5, Use.PLAIN, Map.of(Contender.LIVE, show(RIGHT, 95), CANDIDATE, show(candidate, 99)));
  }

  private static Gate judge(Stream<Finding> some, Stream<Finding> more) {
    return new EvidenceGate(new Finding.All(Stream.concat(some, more).toList()), Contender.LIVE)
        .judge(CANDIDATE);
  }

  private static void assertRefused(Gate gate, String why) {
    assertThat(gate.passed()).isFalse();
    assertThat(gate.reason()).contains(why);
  }

  @Test
  void passesACandidateThatMendsTheTroubledPagesAndKeepsTheOthers() {
    assertThat(judge(troubled(10, RIGHT), plain(RIGHT)).passed()).isTrue();
  }

  @Test
  void refusesOneThatIsUnchanged() {
    Showing live = show(WEAK, 70);
    assertRefused(
        judge(
            pages(10, Use.TROUBLED, Map.of(Contender.LIVE, live, CANDIDATE, live)), Stream.empty()),
        "chance");
  }

  @Test
  void refusesOneThatIsOnlySurerOfItself() {
    assertRefused(judge(troubled(10, WEAK), plain(RIGHT)), "chance");
  }

  @Test
  void refusesOneThatWipesRowsThoughItReadsTheRestRight() {
    UnaryOperator<String> wipes = text -> text.replaceAll("(?m)^(Please|We) .*", "");
    assertRefused(judge(troubled(10, wipes), Stream.empty()), "chance");
  }

  @Test
  void refusesOneThatSwapsTwoDigitsThoughItMissesFarLess() {
    UnaryOperator<String> swaps =
        text -> text.replace('3', '#').replace('8', '3').replace('#', '8');
    assertRefused(judge(troubled(10, swaps), Stream.empty()), "numbers");
  }

  @Test
  void refusesOneThatTurnsAConfirmedTotalIntoAnUnconfirmedOne() {
    Map<Integer, Showing> lost =
        Map.of(
            Contender.LIVE,
            show(RIGHT, 95),
            CANDIDATE,
            show(text -> text.replace("7.25", "91.46"), 99));
    Map<Integer, Showing> gained =
        Map.of(Contender.LIVE, lost.get(CANDIDATE), CANDIDATE, show(RIGHT, 99));
    assertRefused(
        judge(
            troubled(10, RIGHT),
            Stream.concat(pages(1, Use.TROUBLED, lost), pages(2, Use.TROUBLED, gained))),
        "confirmed totals into");
  }

  @Test
  void takesTheBlendThatMissesLeastWhereTheTrainedModelIsRefused() {
    int bold = Contender.BLENDS.get(0);
    int cautious = Contender.BLENDS.get(1);
    Map<Integer, Showing> showings =
        Map.of(
            Contender.LIVE,
            show(WEAK, 70),
            CANDIDATE,
            show(text -> text.replace("3817", "8317"), 99),
            bold,
            show(text -> text.replace('k', 'h'), 99),
            cautious,
            show(text -> text.replace('w', 'v').replace('t', 'l'), 99));
    var gate =
        new EvidenceGate(
            new Finding.All(pages(10, Use.TROUBLED, showings).toList()), Contender.LIVE);

    assertThat(gate.judge(cautious).passed()).isTrue();
    assertThat(gate.best(List.of(CANDIDATE, cautious, bold))).contains(bold);
    assertThat(gate.best(List.of(CANDIDATE))).isEmpty();
  }

  @Test
  void refusesOneThatPaysForItsGainWithThePagesThatReadWell() {
    assertRefused(
        judge(troubled(20, RIGHT), plain(text -> text.replace('k', 'h'))), "were read well");
  }

  @Test
  void holdsACandidateToTheShippedModelThoughTheLiveOneHasLostAsMuch() {
    Showing worn = show(text -> text.replace('k', 'h'), 95);
    Showing right = show(RIGHT, 95);
    Showing weak = show(WEAK, 70);
    List<Finding> findings =
        Stream.concat(
                pages(
                    10,
                    Use.TROUBLED,
                    Map.of(Contender.LIVE, weak, Contender.SHIPPED, weak, CANDIDATE, right)),
                pages(
                    5,
                    Use.PLAIN,
                    Map.of(Contender.LIVE, worn, Contender.SHIPPED, right, CANDIDATE, worn)))
            .toList();

    assertRefused(
        new EvidenceGate(new Finding.All(findings), Contender.SHIPPED).judge(CANDIDATE),
        "shipped model");
  }

  @Test
  void madeUpReceiptsCanVetoAndCannotPromote() {
    Showing right = Showing.of(Tally.of(RECEIPT, RECEIPT));
    Showing weak = Showing.of(Tally.of(RECEIPT, WEAK.apply(RECEIPT)));

    assertRefused(
        judge(
            troubled(10, RIGHT),
            pages(9, Use.RENDERED, Map.of(Contender.LIVE, right, CANDIDATE, weak))),
        "made-up");
    assertRefused(
        judge(
            troubled(10, WEAK),
            pages(90, Use.RENDERED, Map.of(Contender.LIVE, weak, CANDIDATE, right))),
        "chance");
  }

  @Test
  void labelledPagesCanVeto() {
    Map<Integer, Change> worse =
        Map.of(CANDIDATE, Change.of(RECEIPT, RECEIPT, WEAK.apply(RECEIPT)));
    Stream<Finding> labelled =
        IntStream.range(0, 10).mapToObj(i -> new Finding(Use.JUDGING, "" + i, worse, Map.of()));

    assertRefused(judge(troubled(10, RIGHT), labelled), "CER went from 0.00");
  }

  @Test
  void asksForMorePages() {
    assertRefused(judge(troubled(9, RIGHT), Stream.empty()), "has 9 of the 10");
  }
}
