package dev.scanwash.kafka;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Config;

/** Says how long a broker keeps what was sent to it. */
public record Retention(Brokers brokers, Topics topics) {
  /** A sentence for each topic that holds receipts, about the records that it has now. */
  public List<String> describe() throws InterruptedException {
    List<String> lines = new ArrayList<>();
    for (String topic :
        List.of(topics.scans(), topics.results(), topics.rejects(), topics.corrections())) {
      lines.add(
          brokers
              .settingsOf(topic)
              .map(
                  settings ->
                      "Kafka may hold their records in " + topic + " " + until(settings) + ".")
              .orElse(
                  "Kafka has no topic " + topic + ", or does not tell this user its retention."));
    }
    return lines;
  }

  /** A segment is removed whole, once its last record is old enough. */
  private static String until(Config settings) {
    long kept = Long.parseLong(settings.get("retention.ms").value());
    long segment = Long.parseLong(settings.get("segment.ms").value());
    long century = Duration.ofDays(36_500).toMillis();
    return kept < 0
            || kept > century
            || segment > century
            || !settings.get("cleanup.policy").value().contains("delete")
        ? "until you delete them, because the topic has no limit of time"
        : "until "
            + LocalDate.ofInstant(Instant.now().plusMillis(kept + segment), ZoneOffset.UTC)
            + " at the latest";
  }
}
