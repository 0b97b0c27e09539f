package dev.scanwash.scan;

/**
 * The Kafka record that a scan came in, or its upload.
 *
 * @param delivery the same for every repeat of one sending, and different for any other
 * @param sent the record's time, in milliseconds since 1970
 * @param expired for a record that stands for a gap, how many offsets the broker removed before
 *     they were read
 */
public record Origin(
    String topic, int partition, long offset, String delivery, long sent, long expired) {
  /** Tells its scan from every other. */
  String key() {
    return topic.isEmpty() ? delivery : topic + "/" + partition + "/" + offset + "/" + sent;
  }

  /** An upload is in no topic. */
  public static Origin upload(String delivery, long sent) {
    return new Origin("", 0, 0, delivery, sent, 0);
  }
}
