package dev.scanwash.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.LatinScript;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatinReaderTest {
  private static final ScanReader READER = new ScanReader(Settings.defaults());

  @AfterAll
  static void close() {
    READER.close();
  }

  private static Result read(ScanReader reader, String languages, String... rows) {
    byte[] file = Codecs.png(SyntheticReceipt.of(rows).image());
    return reader.read(new Scan(ScanInfo.of("a.png", null, languages, null), file, null)).result();
  }

  @Test
  void accentsAreReadWithoutNamingALanguage() {
    String[] rows = {
      "Grüner Käse 3,20", "Weißbier 4,10", "Smørrebrød 7,50", "Kuřecí řízek 9,90", "Masło 2,40"
    };

    Result result = read(READER, null, rows);

    assertThat(result.text().lines()).containsExactly(rows);
    assertThat(result.engine()).isEqualTo("crnn");
  }

  @Test
  void aLanguageInLatinScriptNeedsNoFileOfTesseracts() {
    assertThat(read(READER, "lav+eng", "Kopā 3,20", "Paldies 4,10").engine()).isEqualTo("crnn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ψωμί ολικής;Γάλα φρέσκο", "Хлеб ржаной;Молоко свежее"})
  void textInAnotherScriptIsSentToReviewThoughItsSumsHold(String items) {
    String[] names = items.split(";", -1);

    Result foreign =
        read(
            READER,
            null,
            names[0] + " 2.40",
            names[1] + " 3.15",
            "Total 5.55",
            "Cash 10.00",
            "Change 4.45");
    Result latin =
        read(
            READER,
            null,
            "Rye bread 2.40",
            "Fresh milk 3.15",
            "Total 5.55",
            "Cash 10.00",
            "Change 4.45");

    assertThat(foreign.fields().total().value()).isEqualTo("5.55");
    assertThat(foreign.reasons()).first().asString().contains("--lang");
    assertThat(foreign.text()).doesNotContain(LatinScript.FOREIGN);
    assertThat(latin.doubts()).doesNotContain("total");
  }

  @Test
  void tesseractReadsForABundleWithoutAReader(@TempDir Path folder) throws IOException {
    Bundle shipped = Bundle.shipped();
    Map<String, float[]> tensors = new TreeMap<>(shipped.tensors());
    tensors.keySet().removeIf(name -> !name.startsWith("generator/"));
    byte[] file =
        BundleFormat.encode(new Bundle(shipped.architecture(), tensors, Map.of(), shipped.card()));

    try (var reader =
        new ScanReader(
            Settings.defaults().withModel(Files.write(folder.resolve("a.bundle"), file)))) {
      assertThat(read(reader, null, "Fresh milk 3.15", "Total 3.15"))
          .extracting(Result::engine, Result::text)
          .containsExactly("tesseract", "Fresh milk 3.15\nTotal 3.15\n");
    }
  }
}
