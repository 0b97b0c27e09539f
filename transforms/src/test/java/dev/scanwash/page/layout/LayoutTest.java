package dev.scanwash.page.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Resampling;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines, rows and strips, on made-up pages whose capitals are 20 px high. */
class LayoutTest {
  private static TextLine along(DoubleUnaryOperator middle, int left, int right) {
    List<Point> points =
        IntStream.rangeClosed(left / 10, right / 10)
            .mapToObj(i -> new Point(10 * i, middle.applyAsDouble(10 * i)))
            .toList();
    double slope = (middle.applyAsDouble(right) - middle.applyAsDouble(left)) / (right - left);
    return TextLine.through(points, left, right, 20, slope, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, 1.6})
  void aLineIsFoundWithItsHeightItsBaselineAndItsEnds(double scale) {
    GreyImage page = Resampling.scale(SyntheticReceipt.of("SUBTOTAL 270").image(), scale);
    Box ink = Found.ink(page);

    assertThat(Found.lines(page))
        .singleElement()
        .satisfies(
            line -> {
              assertThat(line.height()).isCloseTo(20 * scale, within(2 * scale));
              assertThat(line.baseline().at(ink.centre().x()))
                  .isCloseTo(60 * scale, within(2 * scale));
              assertThat(line.left()).isCloseTo(ink.x(), within(5 * scale));
              assertThat(line.right()).isCloseTo(ink.right(), within(5 * scale));
            });
  }

  @Test
  void aLineThatIsBrokenAcrossKeepsItsHeight() {
    GreyImage print = SyntheticReceipt.of("SUBTOTAL 270").image();
    GreyImage broken =
        GreyImage.draw(
            print.width(), print.height(), (x, y) -> Math.abs(y - 50) <= 1 ? 255 : print.at(x, y));

    assertThat(Found.lines(broken)).singleElement().matches(line -> line.height() > 18);
  }

  @Test
  void rulesAndBarCodesAreNotTakenForPrint() {
    GreyImage page = SyntheticReceipt.of("Fresh bread rolls").image().crop(0, 0, 400, 220);
    page.paste(GreyImage.filled(400, 3, 0), 0, 80);
    page.paste(GreyImage.draw(260, 60, (x, y) -> (x / 2 * 7 + x / 6) % 5 < 2 ? 0 : 255), 50, 120);

    assertThat(Found.lines(page))
        .filteredOn(TextLine::isPlainlyPrint)
        .singleElement()
        .matches(line -> line.centre().y() < 60);
  }

  @Test
  void aLineThatTheCleanerHasWipedIsStillFound() {
    GreyImage page = SyntheticReceipt.of("Bread 2.40", "Butter 3.15", "Total 5.55").image();
    GreyImage wiped =
        GreyImage.draw(page.width(), page.height(), (x, y) -> y > 106 ? 255 : page.at(x, y));

    assertThat(Found.lines(wiped)).hasSize(2);
    assertThat(Found.FINDER.find(page, wiped)).hasSize(3);
  }

  @Test
  void aCurveFollowsAWaveThatNoParabolaDoes() {
    DoubleUnaryOperator wave = x -> 100 + 12 * Math.sin(x / 110);
    TextLine line = along(wave, 0, 900);

    assertThat(IntStream.range(0, 900))
        .allMatch(x -> Math.abs(line.middle(x) - wave.applyAsDouble(x)) < 2);
  }

  @Test
  void anItemKeepsItsPriceOnASlope() {
    // The first price is level with the second item.
    List<TextLine> lines =
        List.of(
            along(x -> x / 10, 0, 120),
            along(x -> x / 10, 300, 420),
            along(x -> 32 + x / 10, 0, 120),
            along(x -> 32 + x / 10, 300, 420));

    assertThat(Rows.of(lines)).containsExactly(lines.subList(0, 2), lines.subList(2, 4));
  }

  @Test
  void anItemKeepsItsPriceWherePaperCurls() {
    List<List<TextLine>> rows =
        IntStream.range(0, 8)
            .<DoubleUnaryOperator>mapToObj(row -> x -> 30 * row + x * x / 5000)
            .map(curl -> List.of(along(curl, 0, 200), along(curl, 480, 560)))
            .toList();

    assertThat(Rows.of(rows.stream().flatMap(List::stream).toList())).isEqualTo(rows);
  }

  @Test
  void aStampDoesNotBendTheRows() {
    List<List<TextLine>> rows =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    List.of(
                        TextLine.level(0, 120, 200 + 32 * i, 20),
                        TextLine.level(400, 470, 200 + 32 * i, 20)))
            .toList();

    assertThat(
            Rows.of(
                Stream.concat(
                        Stream.of(along(x -> 40 + x / 4, 150, 350)),
                        rows.stream().flatMap(List::stream))
                    .toList()))
        .containsAll(rows);
  }

  @Test
  void aStripClosesTheGapBeforeAPriceAndStillKnowsWhereItIs() {
    GreyImage page = GreyImage.filled(500, 200, GreyImage.WHITE);
    page.paste(GreyImage.filled(56, 20, 0), 20, 50);
    page.paste(GreyImage.filled(56, 20, 0), 400, 50);
    var strip =
        new Strip(List.of(TextLine.level(20, 76, 70, 20), TextLine.level(398, 458, 70, 20)), 36);
    GreyImage drawn = strip.draw(page);
    Box price = strip.locate(strip.width() / 2 + 2, strip.width(), drawn);

    assertThat(drawn.width()).isBetween(125, 140);
    assertThat(price.x()).isCloseTo(400, within(1));
    assertThat(price.right()).isCloseTo(456, within(1));
  }

  @Test
  void aFadedRowInShadeIsEvenedToTheStrengthOfTheOthers() {
    GreyImage print = SyntheticReceipt.of("Bread 2.40", "Butter 3.15", "", "Total 5.55").image();
    GreyImage page =
        GreyImage.draw(
            print.width(),
            print.height(),
            (x, y) -> 110 - (y < 125 ? 0.2 : 0.06) * (255 - print.at(x, y)));
    List<TextLine> lines = Found.lines(print);
    GreyImage even = Evening.of(page, lines);

    assertThat(lines).hasSize(3).allMatch(line -> line.bounds().of(even).quantile(0.05) < 90);
    assertThat(even.quantile(0.3)).isGreaterThan(245);
  }
}
