package dev.scanwash.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.corpus.CorrectedPage;
import dev.scanwash.fields.Field;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.output.index.Index;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.page.layout.Found;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.evidence.Testimony;
import dev.scanwash.training.labels.LabelSource;
import dev.scanwash.training.labels.PageLabels;
import dev.scanwash.training.labels.TrueWords;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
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
    out.write(
        "a.corrections.jsonl",
        VERSION_1.formatted(read.sha256(), fields, seen).replace('\'', '"').getBytes(UTF_8));
    return new StoredOutcomes(out).result("a").orElseThrow();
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

  @Test
  void anIndexThatHasMissedACorrectionIsRepaired() throws IOException {
    corrected("{'total':'13.50'}", "18.50");
    Files.setLastModifiedTime(
        folder.resolve("out/a.corrections.jsonl"), FileTime.from(Instant.now().plusSeconds(1)));
    List<IndexEntry> entries = new ArrayList<>();

    new Index(out, entries::add).repair(new StoredOutcomes(out));

    assertThat(entries.get(entries.size() - 1).result().corrections()).hasSize(1);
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
    var lessons = new Lessons(out, new LearntShops(out), corpus, true);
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
  void version1OfTheListsOpens() throws IOException {
    String marks = "{'taxId':'','phones':[],'heading':'MILLBAKERY'}";
    String key = Sha256.of(read.sha256() + "\n").substring(0, 24);
    Map.of(
            "shops/default.json",
            "{'name':'Miller Ltd','marks':" + marks + ",'id':'z','sha256':'00'}",
            "duplicates/" + key.substring(0, 3) + ".json",
            "{'key':'" + key + "','id':'z','sha256':'00','time':9000000000000}",
            "forgotten/ids.json",
            "{'hash':'" + Sha256.of("ann/").substring(0, 24) + "','length':4,'time':5000}")
        .forEach(
            (name, entry) ->
                Uncheck.run(
                    () ->
                        out.write(
                            ".scanwash-" + name,
                            ("{'format':1,'entries':[" + entry + "]}")
                                .replace('\'', '"')
                                .getBytes(UTF_8))));

    assertThat(new LearntShops(out).of(null).name(read).fields().merchant().value())
        .isEqualTo("Miller Ltd");
    assertThat(new Duplicates(out).mark(read).duplicateOf()).isEqualTo("z");
    assertThat(
            Stream.of(5000, 5001)
                .map(
                    sent ->
                        Uncheck.get(
                            () ->
                                new Forgotten(out)
                                    .has(
                                        ScanInfo.of(
                                            "ann/1", null, null, Origin.upload("d", sent))))))
        .containsExactly(true, false);
  }

  @Test
  void version1OfACorrectedPageOpens() throws IOException {
    String stored = "{'png':'AQI=','words':[{'text':'13.50','confidence':100.0,'box':[1,2,3,4]}]}";

    CorrectedPage page = Json.read(stored.replace('\'', '"').getBytes(UTF_8), CorrectedPage.class);

    assertThat(page.png()).containsExactly(1, 2);
    assertThat(page.words()).containsExactly(new Word("13.50", 100, new Box(1, 2, 3, 4)));
  }
}
