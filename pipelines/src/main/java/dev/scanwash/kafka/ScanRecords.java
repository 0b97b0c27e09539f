package dev.scanwash.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Names;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.scan.TextFiles;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Scans as records of the scans topic, in both directions. */
public record ScanRecords(Blobs blobs, Limits limits) implements Serializable {
  private static final String TRUTH = "truth";
  private static final String TRUTH_URI = "truth-uri";
  private static final String LANG = "lang";
  private static final String LOCALE = "locale";
  private static final String TENANT = "tenant";
  private static final String URI = "uri";
  private static final String DELIVERY = "delivery";

  /** A file that its sender could not read, so that it still gets its reject. */
  private static final String PROBLEM = "problem";

  /** On a record that stands for a gap in the topic, the number of offsets that are gone. */
  private static final String EXPIRED = "expired";

  /**
   * A longer key is no usable id, and a longer header no usable value. Both travel with every tile.
   * In bytes.
   */
  private static final int LONGEST_TEXT = 4000;

  /** Room for the key, the small headers and Kafka's framing. */
  static final int OVERHEAD = 8 << 10;

  /** What does not fit in a record of the given size goes by reference. */
  ProducerRecord<byte[], byte[]> write(
      String topic, Scan scan, @Nullable String lang, @Nullable String delivery, int recordBytes)
      throws IOException {
    var headers = new RecordHeaders();
    int room = recordBytes - OVERHEAD;
    if (scan.scanInfo().truth() != null) {
      byte[] truth = scan.scanInfo().truth().getBytes(UTF_8);
      boolean fits = truth.length < room / 2;
      headers.add(fits ? TRUTH : TRUTH_URI, fits ? truth : blobs.put(truth).getBytes(UTF_8));
      room -= fits ? truth.length : 0;
    }
    ScanInfo info = scan.scanInfo();
    add(headers, LANG, lang);
    add(headers, LOCALE, info.locale());
    add(headers, TENANT, info.metadata().tenant());
    add(headers, DELIVERY, delivery);
    info.metadata().headers().forEach(headers::add);
    room -= info.metadata().values() == null ? 0 : 2 * Metadata.MOST_BYTES;
    if (scan.problem() != null) {
      headers.add(PROBLEM, Json.write(scan.problem()));
    }
    byte[] value = scan.content();
    if (value.length > room) {
      headers.add(URI, blobs.put(value).getBytes(UTF_8));
      value = new byte[0];
    }
    Long sent = info.origin() == null ? null : info.origin().sent();
    return new ProducerRecord<>(topic, null, sent, info.id().getBytes(UTF_8), value, headers);
  }

  private static void add(Headers headers, String name, @Nullable String value) {
    if (value != null) {
      headers.add(name, value.getBytes(UTF_8));
    }
  }

  /** A record in the place of those that the broker removed unread, so that they get a reject. */
  static ConsumerRecord<byte[], byte[]> gap(TopicPartition partition, long from, long to) {
    var reason =
        new RejectReason(
            RejectException.Code.EXPIRED.id(),
            "Kafka's retention removed offsets "
                + from
                + " to "
                + (to - 1)
                + " of "
                + partition
                + " before they were read. Files of the inbox are sent again; send any others again, and keep the topic for longer.");
    var headers =
        new RecordHeaders()
            .add(PROBLEM, Json.write(reason))
            .add(EXPIRED, Long.toString(to - from).getBytes(UTF_8));
    return madeUp(partition, to - 1, new byte[0], headers);
  }

  /** A record for an offset that holds none, such as the marker that ends a transaction. */
  static ConsumerRecord<byte[], byte[]> tombstone(TopicPartition partition, long offset) {
    return madeUp(partition, offset, null, new RecordHeaders());
  }

  private static ConsumerRecord<byte[], byte[]> madeUp(
      TopicPartition partition, long offset, byte @Nullable [] value, Headers headers) {
    return new ConsumerRecord<>(
        partition.topic(),
        partition.partition(),
        offset,
        System.currentTimeMillis(),
        TimestampType.CREATE_TIME,
        0,
        0,
        new byte[0],
        value,
        headers,
        Optional.empty());
  }

  /** A tombstone only asks Kafka to forget a key, so it is no scan and gets no outcome. */
  public static boolean isScan(ConsumerRecord<byte[], byte[]> record) {
    return record.value() != null
        || text(record, URI).isPresent()
        || bytes(record, PROBLEM).isPresent();
  }

  /**
   * Whatever is wrong with a record becomes its scan's problem.
   *
   * @throws UncheckedIOException if the blob folder fails, which is no fault of the scan
   */
  public Scan read(ConsumerRecord<byte[], byte[]> record) {
    String place = record.topic() + "-" + record.partition() + "-" + record.offset();
    var origin =
        new Origin(
            record.topic(),
            record.partition(),
            record.offset(),
            text(record, DELIVERY)
                .map(Sha256::of)
                .orElseGet(() -> Sha256.of(place + "-" + record.timestamp()))
                .substring(0, 20),
            record.timestamp(),
            text(record, EXPIRED)
                .filter(count -> count.matches("\\d{1,15}"))
                .map(Long::valueOf)
                .orElse(0L));
    String id = record.key() == null || record.key().length == 0 ? place : bounded(record.key());
    Metadata metadata = metadata(record);
    ScanInfo bare = ScanInfo.of(id, null, null, origin).withMetadata(metadata);
    try {
      Optional<byte[]> problem = bytes(record, PROBLEM);
      if (problem.isPresent()) {
        RejectReason sent = Json.read(problem.get(), RejectReason.class);
        return Scan.failed(
            bare, new RejectReason(requireNonNull(sent.code()), requireNonNull(sent.message())));
      }
      String truth =
          bytes(record, TRUTH)
              .or(() -> text(record, TRUTH_URI).map(uri -> blobs.get(uri, limits)))
              .map(TextFiles::decode)
              .orElse(null);
      byte[] content =
          text(record, URI)
              .map(uri -> blobs.get(uri, limits))
              .orElseGet(() -> requireNonNullElse(record.value(), new byte[0]));
      return new Scan(
          ScanInfo.of(id, truth, text(record, LANG).orElse(null), origin)
              .withLocale(text(record, LOCALE).orElse(null))
              .withMetadata(metadata),
          content,
          null);
    } catch (IOException e) {
      return Scan.failed(
          bare,
          new RejectReason(
              RejectException.Code.DAMAGED.id(),
              "The record's problem header is not scanwash's own; leave it out."));
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      return Scan.failed(bare, RejectReason.of(e));
    }
  }

  private static Metadata metadata(ConsumerRecord<byte[], byte[]> record) {
    Map<String, byte[]> headers = new LinkedHashMap<>();
    for (Header header : record.headers()) {
      headers.put(header.key(), requireNonNullElse(header.value(), new byte[0]));
    }
    return Metadata.of(text(record, TENANT).orElse(null), headers);
  }

  private static Optional<byte[]> bytes(ConsumerRecord<byte[], byte[]> record, String header) {
    return Optional.ofNullable(record.headers().lastHeader(header)).map(Header::value);
  }

  private static Optional<String> text(ConsumerRecord<byte[], byte[]> record, String header) {
    return bytes(record, header)
        .map(value -> bounded(value).strip())
        .filter(value -> !value.isEmpty());
  }

  private static String bounded(byte[] text) {
    return StringUtils.left(
        Names.text(Arrays.copyOf(text, Math.min(text.length, LONGEST_TEXT))), LONGEST_TEXT);
  }
}
