package dev.scanwash.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwash.model.core.Json;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordsTest {
  private static final int BROKER_LIMIT = 64_000;

  @TempDir Path folder;

  private Scan read(String key, String header, String value) {
    var record = new ConsumerRecord<byte[], byte[]>("t", 0, 0, key.getBytes(UTF_8), new byte[] {1});
    record.headers().add(header, value.getBytes(UTF_8));
    return new ScanRecords(
            new Blobs(BeamFolder.at(folder.resolve("blobs"))), new Limits(10, 100, 1, 1))
        .read(record);
  }

  private int size(Outcome outcome) {
    ProducerRecord<byte[], byte[]> record =
        new OutcomeRecords(new Topics("p"), BeamFolder.at(folder), BROKER_LIMIT).write(outcome);
    return record.key().length + record.value().length;
  }

  @Test
  void aSendersHeadersComeBackByteForByteUnlessTheyAreSecretOrTooLong() {
    var record = new ConsumerRecord<byte[], byte[]>("t", 0, 0, new byte[] {'a'}, new byte[] {1});
    Stream.of("employee", "Authorization", "x-api-key", "lang", "tenant")
        .forEach(name -> record.headers().add(name, "é".getBytes(UTF_8)));
    record.headers().add("long", new byte[5000]).add("trace", new byte[] {-1, 0});
    ScanInfo scan =
        new ScanRecords(new Blobs(BeamFolder.at(folder)), Limits.DEFAULT).read(record).scanInfo();
    Outcome outcome = Outcome.of(scan, new RejectReason("empty", "No."));

    var headers =
        new OutcomeRecords(new Topics("p"), BeamFolder.at(folder), BROKER_LIMIT)
            .write(outcome)
            .headers();

    assertThat(outcome.reject().metadata())
        .isEqualTo(Map.of("employee", "é", "trace", "base64:/wA=", "scanwash-omitted", "1"));
    assertThat(outcome.reject().tenant()).isEqualTo("é");
    assertThat(headers)
        .extracting(header -> header.key())
        .containsExactly("employee", "scanwash-omitted", "trace", "source");
    assertThat(headers.lastHeader("trace").value()).containsExactly(-1, 0);
  }

  @Test
  void noKeyOrHeaderMakesARejectTooLargeForTheBroker() {
    String huge = "\1".repeat(2_000_000);
    Scan problem =
        read(huge, "problem", new String(Json.write(Map.of("code", huge, "message", huge)), UTF_8));
    assertThat(size(Outcome.of(problem.scanInfo(), problem.problem()))).isLessThan(BROKER_LIMIT);
    ScanInfo language = read(huge, "lang", "!" + huge + "!").scanInfo();
    assertThatThrownBy(() -> Languages.BUILT_IN.locate(language.lang()))
        .isInstanceOfSatisfying(
            RejectException.class,
            e ->
                assertThat(size(Outcome.of(language, RejectReason.of(e))))
                    .isLessThan(BROKER_LIMIT));
  }

  @Test
  void aResultGoesByReferenceIfItsTopicHasALowLimitAndThatNamesItForGood() throws IOException {
    var outcomes = new OutcomeRecords(new Topics("t"), BeamFolder.at(folder), BROKER_LIMIT);
    Map<String, byte[]> published = new HashMap<>();
    for (String letter : List.of("x", "y")) {
      String json = "{\"id\":\"a\",\"pages\":[],\"text\":\"" + letter.repeat(BROKER_LIMIT) + "\"}";
      Result result = Json.read(json.getBytes(UTF_8), Result.class);
      published.put(
          letter, outcomes.write(Outcome.of(read("a", "lang", "eng").scanInfo(), result)).value());
    }
    for (String letter : published.keySet()) {
      assertThat(published.get(letter)).hasSizeLessThan(1000);
      assertThat(outcomes.result(published.get(letter)).text())
          .isEqualTo(letter.repeat(BROKER_LIMIT));
    }
  }

  @Test
  void aBlobFolderThatIsAwayDelaysAScanAndALargeBlobRejectsIt() throws IOException {
    assertThatThrownBy(() -> read("a", "uri", "file")).isInstanceOf(UncheckedIOException.class);
    BeamFolder.at(folder).write("blobs/file", new byte[11]);
    assertThat(read("a", "uri", "file").problem().code()).isEqualTo("too-many-bytes");
  }
}
