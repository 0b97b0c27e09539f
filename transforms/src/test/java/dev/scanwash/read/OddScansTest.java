package dev.scanwash.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.common.BitMatrix;
import dev.scanwash.codes.Code;
import dev.scanwash.fields.Field;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.page.decode.TestFiles;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import dev.scanwash.vision.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddScansTest {
  private static final ScanReader READER = new ScanReader(Settings.defaults());
  private static final List<String> GROCER =
      List.of(
          "Bread 3.50", "Coffee 7.25", "Butter 2.10", "Lemons 4.00", "Pepper 1.15", "Total 18.00");
  private static final List<String> CHEMIST =
      List.of(
          "Soap 2.40", "Towels 8.30", "Candles 5.10", "Brushes 6.25", "Cream 3.05", "Total 25.10");

  @AfterAll
  static void close() {
    READER.close();
  }

  private static Result read(GreyImage image) {
    return READER.read(Scan.of("a.png", Codecs.png(image))).result();
  }

  private static List<String> rows(Result result) {
    return bare(result.text().lines().toList());
  }

  private static List<String> bare(List<String> rows) {
    return rows.stream().map(row -> row.replace(" ", "")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SansMono", "Sans", "Serif", "SansMono-Bold"})
  void aSignIsKeptWhereverItStandsAndARuleIsNot(String face) throws Exception {
    List<String> refund =
        List.of("Bread - 4.20", "Coffee 7.25 -", "Butter -2.10", "Lemons 4.00-", "Total - 17.55");

    Result result =
        read(
            new Sketch(480, 330, 248, face)
                .receipt(refund)
                .text("- ".repeat(13), 30, 265, 25)
                .image());

    assertThat(rows(result)).isEqualTo(bare(refund));
    assertThat(result.fields().total().value()).isEqualTo("-17.55");
  }

  @ParameterizedTest
  @CsvSource({"Sans-Bold, 0.55", "Sans-Bold, 2", "SansMono, 3", "Serif, 4.5", "Sans-Bold, 6"})
  void printOfAnySizeIsReadAndItsBoxIsWhereItStood(String face, float times) throws Exception {
    Result result =
        read(
            new Sketch(640, 520, 248, face)
                .receipt(GROCER)
                .text("118.25", 30, 460, 25 * times)
                .image());

    assertThat(rows(result)).startsWith(bare(GROCER).toArray(String[]::new)).endsWith("118.25");
    List<Word> words = result.pages().get(0).words();
    assertThat((double) words.get(words.size() - 1).box().height())
        .isCloseTo(18.5 * times, within(2.0 + 1.5 * times));
  }

  @ParameterizedTest
  @CsvSource({"200, 4, -7", "40, 0, 0", "225, -3, 2"})
  void receiptsOnOneSheetAreReadApart(int ground, double left, double right) throws Exception {
    Result result =
        read(
            new Sketch(1300, 700, ground, "Sans")
                .at(660, 120, right)
                .receipt(CHEMIST)
                .at(90, 140, left)
                .receipt(GROCER)
                .image());

    assertThat(rows(result))
        .isEqualTo(bare(Stream.concat(GROCER.stream(), CHEMIST.stream()).toList()));
    assertThat(result.pages()).hasSize(1);
    assertThat(result.receipts())
        .extracting(
            Result.Receipt::firstWord,
            Result.Receipt::words,
            receipt -> receipt.fields().total().value())
        .containsExactly(tuple(0, 12, "18.00"), tuple(12, 12, "25.10"));
    assertThat(result.receipts())
        .allMatch(receipt -> receipt.box().contains(receipt.fields().total().box().centre()));
    assertThat(result.review()).isTrue();
  }

  @Test
  void aFoldOrADarkBandLeavesOneReceipt() throws Exception {
    Sketch banded = new Sketch(800, 900, 60, "Sans").at(150, 80, 2).receipt(GROCER);
    banded.at(138, 425, 2).receipt(CHEMIST);
    Sketch folded =
        new Sketch(800, 500, 60, "Sans").at(150, 80, 0).receipt(GROCER).fill(250, 0, 8, 300, 120);

    assertThat(read(banded.image()).receipts()).isNull();
    assertThat(read(folded.image()).receipts()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"190, 22, -4", "150, 30, 9"})
  void aReceiptIsFoundOnAClothThatLooksLikePrint(int ground, int pitch, double degrees)
      throws Exception {
    Sketch cloth = new Sketch(1200, 1300, ground, "SansMono");
    var random = new SplittableRandom(pitch);
    for (int y = 0; y < 1300; y += 7 * pitch / 4) {
      for (int x = 0; x < 1200; x += pitch) {
        cloth.ring(
            x, y, random.nextInt(pitch / 3, 2 * pitch / 3), random.nextInt(3 * pitch / 4, pitch));
      }
    }

    assertThat(rows(read(cloth.at(350, 450, degrees).receipt(GROCER).image())))
        .isEqualTo(bare(GROCER));
  }

  @Test
  void codesAreReadAndAFiscalOneGivesTheDate() throws Exception {
    String fiscal = "_R1-AT1_K1_42_2026-03-04T10:15:00_18,00_0,00_0,00_0,00_0,00_a_b_c_d";
    GreyImage page = new Sketch(480, 720, 248, "Sans").receipt(GROCER).image();
    page.paste(code(fiscal, BarcodeFormat.QR_CODE, 220, 220), 120, 290);
    page.paste(code("4006381333931", BarcodeFormat.EAN_13, 330, 70), 70, 520);

    Result result = read(page);

    assertThat(result.codes())
        .extracting(Code::format, Code::text)
        .containsExactly(tuple("QR_CODE", fiscal), tuple("EAN_13", "4006381333931"));
    assertThat(result.codes().get(0).box().contains(new Point(230, 400))).isTrue();
    assertThat(result.fields().date())
        .extracting(Field::value, Field::source)
        .containsExactly("2026-03-04", "code");
  }

  private static GreyImage code(String text, BarcodeFormat format, int width, int height)
      throws Exception {
    BitMatrix bits = new MultiFormatWriter().encode(text, format, width, height);
    return GreyImage.draw(width, height, (x, y) -> bits.get(x, y) ? 0 : 248);
  }

  @Test
  void aBadPageIsSkippedOnlyOnRequest(@TempDir Path out) throws Exception {
    GreyImage good = Filters.otsu(SyntheticReceipt.of("Tea 2.75", "Total 2.75").image());
    byte[] file = TestFiles.pdf(good, GreyImage.filled(1200, 1200, 255), good);
    Settings base = Settings.defaults();
    var strict =
        new Settings(
            base.cleaner(),
            base.models(),
            base.device(),
            base.ocr(),
            base.lang(),
            new Limits(1 << 20, 1 << 20, 5, 60),
            new OutputFolder(BeamFolder.at(out), true, false),
            null,
            null,
            null,
            base.results());

    try (var refusing = new ScanReader(strict);
        var skipping =
            new ScanReader(strict.withResults(new ResultOptions(true, Locale.ROOT, true)))) {
      assertThat(refusing.read(Scan.of("a", file)).reject().message())
          .contains("Page 2 of 3", "--skip-bad-pages");
      Result result = skipping.read(Scan.of("a", file)).result();

      assertThat(result.pages()).extracting(Result.Page::page).containsExactly(1, 3);
      assertThat(result.text().split("\f"))
          .containsExactly("Tea 2.75\nTotal 2.75\n", "", "Tea 2.75\nTotal 2.75\n");
      assertThat(result.badPages())
          .extracting(Result.BadPage::page, Result.BadPage::code)
          .containsExactly(tuple(2, "too-many-pixels"));
      assertThat(result.reasons()).contains("Page 2 could not be read.");
      assertThat(out.resolve("a.p3.png")).exists();
      assertThat(out.resolve("a.pdf")).exists();
    }
  }
}
