package dev.scanwash.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.scan.Result;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchablePdfTest {
  private static final Box WORD = new Box(40, 100, 120, 20);

  private static final GreyImage PAGE = GreyImage.filled(400, 300, 255);

  private static List<Result.Page> read(int rotation, double confidence, String... texts) {
    return List.of(
        new Result.Page(
            1,
            400,
            300,
            rotation,
            0,
            null,
            Arrays.stream(texts).map(text -> new Word(text, confidence, WORD)).toList(),
            null,
            null));
  }

  /** The middles of the invisible letters, as shares of the page's crop box from its lower left. */
  private static List<List<Double>> letters(PDDocument pdf) throws IOException {
    List<List<Double>> places = new ArrayList<>();
    PDRectangle crop = pdf.getPage(0).getCropBox();
    new PDFTextStripper() {
      @Override
      protected void processTextPosition(TextPosition letter) {
        var middle = letter.getTextMatrix().transformPoint(0.25f, 0.5f);
        if (!letter.getUnicode().isBlank()) {
          places.add(List.of(middle.getX() / crop.getWidth(), middle.getY() / crop.getHeight()));
        }
      }
    }.getText(pdf);
    return places;
  }

  @Test
  void aPhotoIsKeptByteForByteUnderTextInAnyScript() throws IOException {
    byte[] photo = Codecs.jpeg(PAGE, 80);
    try (PDDocument pdf =
        Loader.loadPDF(SearchablePdf.of(photo, read(0, 90, "Größe", "Итого", "合計"), Set.of()))) {
      var stripper = new PDFTextStripper();
      stripper.setSuppressDuplicateOverlappingText(false);
      assertThat(stripper.getText(pdf)).contains("Größe", "Итого", "合計");
      PDResources resources = pdf.getPage(0).getResources();
      assertThat(
              resources
                  .getXObject(resources.getXObjectNames().iterator().next())
                  .getCOSObject()
                  .createRawInputStream())
          .hasBinaryContent(photo);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.175, 0.633, 0.325, 0.633",
    "90, 0.25, 0.617, 0.25, 0.65",
    "180, 0.325, 0.633, 0.175, 0.633"
  })
  void aWordRunsThroughItsBoxTheWayThatItIsPrinted(
      int rotation, double x1, double y1, double x2, double y2) throws IOException {
    try (PDDocument pdf =
        Loader.loadPDF(SearchablePdf.of(Codecs.png(PAGE), read(rotation, 90, "ab"), Set.of()))) {
      assertThat(letters(pdf).stream().flatMap(List::stream).mapToDouble(share -> share).toArray())
          .containsExactly(new double[] {x1, y1, x2, y2}, within(0.005));
    }
  }

  /** A viewer turns this page to the right, so the lower left of the file is its upper left. */
  @Test
  void theWordsOfAScannedPdfLieOnItsOwnTurnedPage() throws IOException {
    var original = new ByteArrayOutputStream();
    try (var scanned = new PDDocument()) {
      scanned.addPage(new PDPage(new PDRectangle(150, 200)));
      scanned.getPage(0).setRotation(90);
      scanned.save(original);
    }
    try (PDDocument pdf =
        Loader.loadPDF(SearchablePdf.of(original.toByteArray(), read(0, 90, "ab"), Set.of()))) {
      assertThat(letters(pdf).stream().flatMap(List::stream).mapToDouble(share -> share).toArray())
          .containsExactly(new double[] {0.367, 0.175, 0.367, 0.325}, within(0.005));
    }
    assertThat(SearchablePdf.of(original.toByteArray(), read(0, 100, "drawn"), Set.of(1)))
        .isEqualTo(original.toByteArray());
  }
}
