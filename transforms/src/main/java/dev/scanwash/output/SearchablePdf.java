package dev.scanwash.output;

import dev.scanwash.ocr.Word;
import dev.scanwash.page.decode.Document;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Result;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;
import org.slf4j.LoggerFactory;

/** A PDF of the pages as they were scanned, with invisible text over each word. */
public final class SearchablePdf {
  /** An image is taken to have 200 dots an inch, because its own figure is so often wrong. */
  private static final double POINTS_A_PIXEL = 72.0 / 200;

  /** The longest side that PDF viewers accept. */
  private static final double MOST_POINTS = 14_400;

  private static final int JPEG_QUALITY = 90;

  /** Only the words that a PDF draws itself have this confidence. */
  private static final double DRAWN = 100;

  /** The scan has passed the user's limits already. */
  private static final Limits NO_LIMITS =
      new Limits(Long.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, Limits.DEFAULT.seconds());

  private SearchablePdf() {}

  /**
   * Lays the words of some pages over a scan.
   *
   * @param drawn the numbers of the pages on which a PDF draws text of its own
   */
  public static byte[] of(byte[] original, List<Result.Page> pages, Set<Integer> drawn)
      throws IOException {
    String type = Document.extension(new ByteArrayInputStream(original));
    if (type.equals("pdf")) {
      return overPdf(original, pages, drawn);
    }
    if (Set.of("jpg", "png").contains(type) && Document.isUnturned(original)) {
      try {
        return of(
            pages,
            (document, page) -> PDImageXObject.createFromByteArray(document, original, "page"));
      } catch (IOException | IllegalArgumentException e) {
        LoggerFactory.getLogger(SearchablePdf.class)
            .debug("A PDF cannot hold this file as it is, so it gets the grey page", e);
      }
    }
    try (Document scan = Document.open(original, NO_LIMITS)) {
      return of(
          pages,
          (document, page) ->
              PDImageXObject.createFromByteArray(
                  document, Codecs.jpeg(scan.page(page.page()), JPEG_QUALITY), "page"));
    }
  }

  static byte[] of(
      List<Result.Page> pages, IOBiFunction<PDDocument, Result.Page, PDImageXObject> images)
      throws IOException {
    try (var document = new PDDocument()) {
      PDFont font = InvisibleFont.addTo(document);
      for (Result.Page read : pages) {
        double scale =
            Math.min(POINTS_A_PIXEL, MOST_POINTS / Math.max(read.width(), read.height()));
        var size = new PDRectangle((float) (read.width() * scale), (float) (read.height() * scale));
        var page = new PDPage(size);
        document.addPage(page);
        try (var content = new PDPageContentStream(document, page)) {
          content.drawImage(images.apply(document, read), 0, 0, size.getWidth(), size.getHeight());
        }
        addWords(document, page, font, read, read.words());
      }
      return saved(document);
    }
  }

  /** A PDF that draws all of its own text stays as it is, byte for byte. */
  private static byte[] overPdf(byte[] original, List<Result.Page> pages, Set<Integer> drawn)
      throws IOException {
    Function<Result.Page, List<Word>> read =
        page ->
            page.words().stream()
                .filter(word -> !drawn.contains(page.page()) || word.confidence() < DRAWN)
                .toList();
    if (pages.stream().map(read).allMatch(List::isEmpty)) {
      return original;
    }
    try (PDDocument document = Loader.loadPDF(original)) {
      document.setAllSecurityToBeRemoved(
          true); // It opens without a password, or it had been refused.
      PDFont font = InvisibleFont.addTo(document);
      for (Result.Page page : pages) {
        addWords(document, document.getPage(page.page() - 1), font, page, read.apply(page));
      }
      return saved(document);
    }
  }

  /** Written by hand, because PDFBox would refuse characters for which the font has no glyph. */
  @SuppressWarnings("deprecation")
  private static void addWords(
      PDDocument document, PDPage page, PDFont font, Result.Page read, List<Word> words)
      throws IOException {
    try (var content =
        new PDPageContentStream(
            document, page, PDPageContentStream.AppendMode.APPEND, true, true)) {
      content.transform(new Matrix(fromScan(page, read)));
      content.beginText();
      content.setFont(font, 1);
      content.appendRawCommands("3 Tr\n");
      for (Word word : words) {
        content.setTextMatrix(new Matrix(onto(word, read.rotation())));
        content.appendRawCommands(
            "<"
                + HexFormat.of().formatHex(word.text().getBytes(StandardCharsets.UTF_16BE))
                + "0020> Tj\n");
      }
      content.endText();
    }
  }

  /** From the pixels of a page as a viewer shows it, to the page's own points. */
  private static AffineTransform fromScan(PDPage page, Result.Page read) {
    PDRectangle crop = page.getCropBox();
    var transform =
        AffineTransform.getTranslateInstance(
            crop.getLowerLeftX() + crop.getWidth() / 2,
            crop.getLowerLeftY() + crop.getHeight() / 2);
    transform.scale(crop.getWidth(), crop.getHeight());
    transform.quadrantRotate(page.getRotation() / 90);
    transform.scale(1.0 / read.width(), -1.0 / read.height());
    transform.translate(-read.width() / 2.0, -read.height() / 2.0);
    return transform;
  }

  /** From a word's text in a font of size 1, to its box in a scan that lies on any side. */
  private static AffineTransform onto(Word word, int rotation) {
    Box box = word.box();
    var transform = AffineTransform.getTranslateInstance(box.centre().x(), box.centre().y());
    transform.scale(box.width(), -box.height());
    transform.quadrantRotate(rotation / 90);
    transform.translate(-0.5, -0.5);
    transform.scale(1 / (InvisibleFont.ADVANCE * word.text().length()), 1);
    return transform;
  }

  private static byte[] saved(PDDocument document) throws IOException {
    var file = new ByteArrayOutputStream();
    document.save(file);
    return file.toByteArray();
  }
}
