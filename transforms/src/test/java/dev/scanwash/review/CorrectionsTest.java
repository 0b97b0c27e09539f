package dev.scanwash.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.corpus.CorrectedPage;
import dev.scanwash.fields.Field;
import dev.scanwash.model.core.Json;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.WordLabels;
import dev.scanwash.page.layout.Found;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.evidence.Testimony;
import dev.scanwash.training.labels.LabelSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.training.labels.TrueWords;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corrections as the first release with them stored them, on a receipt that is really read. */
class CorrectionsTest {
  private static final String VERSION_1 =
      """
      {"format":1,"sha256":"%s","time":"2026-12-30T10:00:00Z","receipt":1,"fields":%s,"seen":%s}
      """;

  @TempDir Path folder;
  private BeamFolder out;
  private Result read;

  @BeforeEach
  void read() {
    out = BeamFolder.at(folder.resolve("out"));
    SyntheticReceipt receipt =
        SyntheticReceipt.of("Mill Bakery", "21/03/2026", "Bread 2.70", "Cake 17.50", "Total 18.50");
    try (var reader = new ScanReader(Settings.defaults().withOutput(out.location()))) {
      read = reader.read(Scan.of("a", Codecs.png(receipt.image()))).result();
    }
  }

  private Result corrected(String fields, String seenTotal) throws IOException {
    String seen = "{'date':'2026-03-21','total':'" + seenTotal + "'}";
    byte[] line =
        VERSION_1.formatted(read.sha256(), fields, seen).replace('\'', '"').getBytes(UTF_8);
    return read.edit().corrections(List.of(Json.read(line, Correction.class))).done();
  }

  @Test
  void whatWasApprovedStandsAgainstASecondReading() throws IOException {
    Result shown = Corrected.of(corrected("{'merchant':null}", "20.20"), Shops.NONE);

    assertThat(shown.fields().total())
        .extracting(Field::value, Field::origin)
        .containsExactly("20.20", "correction");
    assertThat(shown.fields().date().origin()).isNull();
    assertThat(shown.fields().merchant()).isNull();
    assertThat(shown.review()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "{'total':'13.50'}; 13.50",
        "{'date':'2026-08-21'}; 21/08/2026",
        "{'merchant':'Hill Bakery'}; Hill",
        "{'total':'17.50'};",
        "{'total':'20.20'};",
        "{'merchant':'Miller Ltd'};",
        "{};"
      })
  void onlyAMisreadWordBecomesALabel(String fields, String label) throws IOException {
    assertThat(Misreadings.in(corrected(fields, "18.50")).getOrDefault(1, List.of()))
        .extracting(Word::text)
        .isEqualTo(Stream.ofNullable(label).toList());
  }

  @Test
  void theLabelReachesTheRowsThatTrainAndTheGateAndGoesWhenItIsUndone() throws IOException {
    Corpus corpus = Corpus.in(BeamFolder.at(folder.resolve("corpus")), 100_000_000, 30);
    var lessons = new WordLabels(out, corpus, true);
    lessons.learnFrom(corrected("{'total':'13.50'}", "18.50"));
    CorrectedPage kept =
        Json.read(
            corpus.corrected().folder().require(corpus.corrected().entries().get(0).name()),
            CorrectedPage.class);
    var truth = new TrueWords(kept.words());
    Result.Page page = read.pages().get(0);
    List<Word> misread =
        page.words().stream().map(word -> word.at(page.picture().place(word.box()))).toList();

    assertThat(
            truth
                .over(new PageLabels(LabelSource.PEER, misread, misread))
                .rows(Found.lines(Codecs.decode(kept.png()))))
        .extracting(PageLabels.Row::text)
        .contains("Total 13.50", "Cake 17.50");
    Testimony testimony =
        Testimony.of(new Reading(List.of(misread)), new Reading(List.of(misread)), List.of())
            .with(truth);
    assertThat(testimony.weigh(new Reading(List.of(misread)), Locale.ROOT).wrongNumbers()).isOne();
    assertThat(
            testimony.weigh(new Reading(List.of(truth.over(misread))), Locale.ROOT).wrongNumbers())
        .isZero();

    lessons.learnFrom(read);
    assertThat(corpus.corrected().entries()).isEmpty();
  }

  @Test
  void version1OfACorrectedPageOpens() throws IOException {
    String stored = "{'png':'AQI=','words':[{'text':'13.50','confidence':100.0,'box':[1,2,3,4]}]}";

    CorrectedPage page = Json.read(stored.replace('\'', '"').getBytes(UTF_8), CorrectedPage.class);

    assertThat(page.png()).containsExactly(1, 2);
    assertThat(page.words()).containsExactly(new Word("13.50", 100, new Box(1, 2, 3, 4)));
  }
}
