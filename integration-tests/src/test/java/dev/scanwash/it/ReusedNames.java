package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Result;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.text.PDFTextStripper;

/** Pairs of different scans that are sent under one key, back to back. */
final class ReusedNames {
  private static final int PAIRS = 8;

  private ReusedNames() {}

  /** Sends them to a stream that has --pdf, and checks that each keeps its own files. */
  static void assertKeptApart(Brokers brokers, Path out) throws Exception {
    // The first is the slower to read, so the two finish in either order.
    byte[] first = Codecs.png(SyntheticReceipt.of("Tea 9.41", "Cake 30.00", "Total 39.41").image());
    byte[] second = Codecs.png(SyntheticReceipt.of("Total 70.50").image());
    try (var producer = brokers.producer(1 << 20)) {
      for (int pair = 0; pair < PAIRS; pair++) {
        for (byte[] scan : List.of(first, second)) {
          producer.send(
              new ProducerRecord<>("scanwash.scans", ("pair" + pair).getBytes(UTF_8), scan));
        }
      }
    }
    Path replaced = out.resolve("replaced/" + Sha256.of(first).substring(0, 12));
    for (int pair = 0; pair < PAIRS; pair++) {
      String id = "pair" + pair;
      await()
          .atMost(Launch.PATIENCE)
          .until(
              () ->
                  Evidence.topic(brokers, "scanwash.results").getOrDefault(id, List.of()).size()
                      >= 2);
      assertOwnFiles(replaced, id, "39.41");
      assertOwnFiles(out, id, "70.50");
    }
  }

  private static void assertOwnFiles(Path folder, String id, String total) throws IOException {
    Result result = Evidence.awaitResult(folder, id);
    assertThat(folder.resolve(id + ".txt")).content().isEqualTo(result.text()).contains(total);
    int height = result.pages().get(0).picture().height();
    assertThat(ImageIO.read(folder.resolve(id + ".p1.png").toFile()).getHeight()).isEqualTo(height);
    try (PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(folder.resolve(id + ".pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(total);
      var resources = pdf.getPage(0).getResources();
      var image =
          (PDImageXObject) resources.getXObject(resources.getXObjectNames().iterator().next());
      assertThat(image.getHeight())
          .isEqualTo(ImageIO.read(folder.resolve(id + ".original.png").toFile()).getHeight());
    }
  }
}
