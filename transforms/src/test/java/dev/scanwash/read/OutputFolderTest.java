package dev.scanwash.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.page.decode.TestFiles;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Filters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  private static final GreyImage PAGE =
      Filters.otsu(SyntheticReceipt.of("Fish & Chips", "Total 12.50").image());

  @TempDir Path root;

  private Outcome read(Scan scan) {
    var out = new OutputFolder(BeamFolder.at(root.resolve("out")), true, true);
    try (var reader =
        new ScanReader(
            new Settings(
                "none",
                Models.SHIPPED,
                DeviceChoice.CPU,
                Settings.defaults().ocr(),
                "eng",
                Limits.DEFAULT,
                out,
                null,
                null,
                null,
                ResultOptions.DEFAULT))) {
      return reader.read(scan);
    }
  }

  @Test
  void writesEachFormat() throws Exception {
    String id = "march/a <&*> b.pdf";
    byte[] scan = TestFiles.pdf(PAGE, PAGE);
    read(Scan.of(id, scan).withTruth("Total"));
    Function<String, File> file = ending -> root.resolve("out/" + id + ending).toFile();
    assertThat(file.apply(".txt"))
        .hasContent("Fish & Chips\nTotal 12.50\n\fFish & Chips\nTotal 12.50\n");
    assertThat(file.apply(".original.pdf")).hasBinaryContent(scan);
    assertThat(ImageIO.read(file.apply(".p2.png")).getWidth()).isPositive();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.apply(".hocr"))
                .getDocumentElement()
                .getTextContent())
        .contains("Fish & Chips");
    try (PDDocument pdf = Loader.loadPDF(file.apply(".pdf"))) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(2);
      assertThat(new PDFTextStripper().getText(pdf)).containsIgnoringWhitespaces("Total 12.50");
    }
    var schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Files.readString(Path.of("../docs/result.schema.json")));
    assertThat(schema.validate(new ObjectMapper().readTree(file.apply(".json")))).isEmpty();
    assertThat(schema.validate(new ObjectMapper().readTree("{\"schema\": 1}"))).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../escape",
        "/escape",
        "a/../../escape",
        "a\0b",
        "report.html/a",
        "metrics/reviews.ndjson/x.jpg",
        "metrics/a.jsonl/b",
        "a.corrections.jsonl/b",
        "a.original",
        "replaced/0123456789ab/a",
        ".scanwash-index/v1/a"
      })
  void anIdCannotWriteOutsideTheFolder(String id) throws IOException {
    assertThat(read(Scan.of(id, Codecs.png(PAGE))).reject().code()).isEqualTo("bad-id");
    try (Stream<Path> files = Files.walk(root)) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> root.relativize(file).toString())
                  .filter(name -> !name.startsWith("out/.scanwash-catalog/")))
          .singleElement()
          .asString()
          .matches("out/bad-id-\\w+.error.json");
    }
  }

  @Test
  void anIdThatCollidesWithAnotherScansFileIsRejected() {
    read(Scan.of("a", Codecs.png(PAGE)));
    assertThat(read(Scan.of("a.txt/b", Codecs.png(PAGE))).reject().code()).isEqualTo("bad-id");
  }

  @Test
  void aFileThatIsCutShortLeavesTheResultOfItsName() {
    byte[] whole = Codecs.png(PAGE);
    read(Scan.of("a", whole));
    read(Scan.of("a", Arrays.copyOf(whole, 99)));
    assertThat(root.resolve("out").toFile().list())
        .contains("a.error.json", "a.json", "a.txt", "a.p1.png");
    read(Scan.of("a", whole));
    assertThat(root.resolve("out").toFile().list())
        .contains("a.json")
        .doesNotContain("a.error.json");
  }

  @Test
  void aRejectNeverOverwritesTheResultOfAnotherId() {
    read(Scan.of("a.error", Codecs.png(PAGE)));
    read(Scan.of("a", new byte[0]));
    assertThat(root.resolve("out/a.error.json")).content().contains("Total 12.50");
    assertThat(root.resolve("out").toFile().list()).anyMatch(name -> name.startsWith("bad-id-"));
  }

  @Test
  void aRepeatedDeliveryGivesTheSameBytes() {
    var scan =
        new Scan(
            ScanInfo.of("a", null, null, new Origin("t", 0, 0, "delivery", 0, 0)),
            Codecs.png(PAGE),
            null);
    byte[] first = Json.write(read(scan).result());
    assertThat(Json.write(read(scan.withTruth("differs, so a new result would too")).result()))
        .isEqualTo(first);
  }
}
