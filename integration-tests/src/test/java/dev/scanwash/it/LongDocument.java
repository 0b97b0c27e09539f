package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** A PDF of many pages in a stream's default folders, and a count of the pages that get read. */
final class LongDocument implements AutoCloseable {
  static final String ID = "long.pdf";
  static final List<String> LINES =
      IntStream.rangeClosed(101, 400).mapToObj(page -> "Sheet " + page).toList();

  private final WatchService pictures;
  private final List<WatchEvent<?>> events = new ArrayList<>();

  /** Java keeps only 512 events that nobody has asked for. */
  private final ScheduledExecutorService collector = Executors.newSingleThreadScheduledExecutor();

  LongDocument(Path folder, List<byte[]> jpegs) throws IOException {
    try (var document = new PDDocument()) {
      for (byte[] jpeg : jpegs) {
        PDImageXObject image = JPEGFactory.createFromByteArray(document, jpeg);
        var size = new PDRectangle(image.getWidth() * 0.36f, image.getHeight() * 0.36f);
        var page = new PDPage(size);
        try (var content = new PDPageContentStream(document, page)) {
          content.drawImage(image, 0, 0, size.getWidth(), size.getHeight());
        }
        document.addPage(page);
      }
      document.save(
          Files.createDirectories(folder.resolve(".scanwash/blobs")).resolve(ID).toFile());
    }
    pictures = folder.getFileSystem().newWatchService();
    Files.createDirectories(folder.resolve("out/.scanwash-pictures"))
        .register(pictures, StandardWatchEventKinds.ENTRY_CREATE);
    collector.scheduleWithFixedDelay(this::collect, 0, 200, TimeUnit.MILLISECONDS);
  }

  /** A document whose pages each say their number. */
  static LongDocument numbered(Path folder) throws IOException {
    return new LongDocument(
        folder,
        LINES.stream().map(line -> Codecs.jpeg(SyntheticReceipt.of(line).image(), 90)).toList());
  }

  /** Waits for the result of a numbered document, and checks that each page is in its place. */
  static void assertWhole(Path out) throws IOException {
    assertThat(Evidence.awaitResult(out, ID).text().split("\n\f?"))
        .containsExactlyElementsOf(LINES);
  }

  /** Its record, for the first partition. */
  ProducerRecord<byte[], byte[]> record() {
    var record = new ProducerRecord<>("scanwash.scans", 0, ID.getBytes(UTF_8), new byte[0]);
    record.headers().add("uri", ID.getBytes(UTF_8));
    return record;
  }

  /** A name for each page of any scan that has been read, repeats included, from its pictures. */
  synchronized List<String> pagesRead() {
    collect();
    List<String> read = new ArrayList<>();
    for (WatchEvent<?> event : events) {
      assertThat(event.kind()).isEqualTo(StandardWatchEventKinds.ENTRY_CREATE);
      String name = event.context().toString();
      // The original waits there too, as page 0.
      boolean isPage = !name.startsWith(".") && !name.endsWith("-0");
      read.addAll(Collections.nCopies(isPage ? event.count() : 0, name));
    }
    return read;
  }

  private synchronized void collect() {
    for (WatchKey key = pictures.poll(); key != null; key = pictures.poll()) {
      events.addAll(key.pollEvents());
      key.reset();
    }
  }

  @Override
  public void close() throws IOException {
    collector.shutdownNow();
    pictures.close();
  }
}
