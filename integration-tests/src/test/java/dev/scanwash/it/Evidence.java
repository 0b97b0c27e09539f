package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.kafka.Brokers;
import dev.scanwash.model.core.Json;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.apache.commons.lang3.Strings;
import org.apache.kafka.common.TopicPartition;

/** Makes scans, and looks at what became of them. */
final class Evidence {
  private Evidence() {}

  /** Writes worn receipts named by their seeds, and gives their ids. */
  static List<String> receipts(Path folder, int firstSeed, int count, boolean labelled)
      throws IOException {
    List<String> ids = new ArrayList<>();
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      SyntheticReceipt receipt = SyntheticReceipt.worn(seed, 2);
      if (labelled) {
        BeamFolder.at(folder).write(seed + ".gt.txt", receipt.text().getBytes(UTF_8));
      }
      BeamFolder.at(folder).write(seed + ".jpg", Codecs.jpeg(receipt.image(), 90));
      ids.add(seed + ".jpg");
    }
    return ids;
  }

  /** All values on a topic so far, by key. */
  static Map<String, List<String>> topic(Brokers brokers, String name) {
    Map<String, List<String>> values = new TreeMap<>();
    try (var consumer = brokers.consumer()) {
      List<TopicPartition> partitions = Brokers.partitions(consumer, name);
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer
            .poll(Duration.ofMillis(200))
            .forEach(
                record ->
                    values
                        .computeIfAbsent(new String(record.key(), UTF_8), key -> new ArrayList<>())
                        .add(new String(record.value(), UTF_8)));
      }
    }
    return values;
  }

  /** The files and folders that have one of some texts in their path or their content. */
  static List<Path> mentions(Path folder, String... texts) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        String content = contentOf(file);
        if (Strings.CS.containsAny(folder.relativize(file) + content, texts)) {
          found.add(file);
        }
      }
    }
    return found;
  }

  /** A workbook is unpacked. */
  private static String contentOf(Path file) throws IOException {
    byte[] bytes =
        BeamFolder.at(file.getParent()).read(file.getFileName().toString()).orElse(new byte[0]);
    var content = new StringBuilder(new String(bytes, UTF_8));
    if (file.toString().endsWith(".xlsx") && bytes.length > 0) {
      try (var workbook = new ZipFile(file.toFile())) {
        for (ZipEntry entry : Collections.list(workbook.entries())) {
          content.append(new String(workbook.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }
    return content.toString();
  }

  /** The feed of changes must name a forgotten id for a while, and nothing else may. */
  static void assertOnlyTheFeedNames(Path out, String id) throws IOException {
    assertThat(mentions(out, id)).allMatch(file -> file.getParent().endsWith(".scanwash-catalog"));
  }

  static Result awaitResult(Path out, String id) throws IOException {
    Path file = out.resolve(id + ".json");
    await().atMost(Launch.PATIENCE).until(() -> Files.exists(file));
    return Json.read(Files.readAllBytes(file), Result.class);
  }

  /** Each scan has one result, any repeats are the same to the byte, and its files are whole. */
  static void assertOneResultEach(Brokers brokers, Path out, Collection<String> ids)
      throws IOException {
    await()
        .atMost(Launch.PATIENCE)
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(() -> assertThat(topic(brokers, "scanwash.results")).containsOnlyKeys(ids));
    for (var results : topic(brokers, "scanwash.results").entrySet()) {
      String id = results.getKey();
      assertThat(results.getValue()).containsOnly(Files.readString(out.resolve(id + ".json")));
      assertThat(Files.readString(out.resolve(id + ".txt"))).isEqualTo(awaitResult(out, id).text());
      assertThat(ImageIO.read(out.resolve(id + ".p1.png").toFile())).isNotNull();
    }
  }
}
