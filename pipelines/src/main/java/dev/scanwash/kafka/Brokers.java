package dev.scanwash.kafka;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.ScanwashException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Kafka cluster.
 *
 * @param properties the user's client properties, which may hold secrets and are never printed
 */
public record Brokers(String address, Map<String, String> properties) implements Serializable {
  /** Kafka's own default limit on a record. */
  public static final int DEFAULT_RECORD_BYTES = 1 << 20;

  private static final int TIMEOUT_MILLIS = 10_000;
  private static final int PARTITIONS = 8;

  public static Brokers at(String address, @Nullable Path clientProperties) throws IOException {
    return new Brokers(address, ClientSettings.read(clientProperties).properties());
  }

  /** A client's own settings, with the user's on top. */
  public Map<String, Object> configure(Map<String, ?> settings) {
    Map<String, Object> all = new HashMap<>(settings);
    all.putAll(properties);
    all.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, address);
    return all;
  }

  /**
   * The same for a consumer, which passes over aborted transactions unless the user says otherwise.
   */
  Map<String, Object> configureConsumer(Map<String, ?> settings) {
    Map<String, Object> all = configure(settings);
    all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    all.putIfAbsent(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    return all;
  }

  /** A consumer in no group, for partitions that are assigned by hand. */
  public KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> settings =
        configureConsumer(Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest"));
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  public static List<TopicPartition> partitions(
      KafkaConsumer<byte[], byte[]> consumer, String topic) {
    return consumer.partitionsFor(topic).stream()
        .map(info -> new TopicPartition(topic, info.partition()))
        .toList();
  }

  public KafkaProducer<byte[], byte[]> producer(int recordBytes) {
    return new KafkaProducer<>(
        configure(
            Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                recordBytes,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                Math.max(32L << 20, 2L * recordBytes))),
        new ByteArraySerializer(),
        new ByteArraySerializer());
  }

  /**
   * Creates those of the topics that are missing. It is also the test of address and permissions.
   */
  public void ensure(List<String> topics) throws InterruptedException {
    try (Admin admin = admin()) {
      for (String topic : topics) {
        try {
          admin.describeTopics(List.of(topic)).allTopicNames().get();
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
            throw explain(e, "describe " + topic);
          }
          create(admin, topic);
        }
      }
    }
  }

  private void create(Admin admin, String topic) throws InterruptedException {
    try {
      admin
          .createTopics(List.of(new NewTopic(topic, Optional.of(PARTITIONS), Optional.empty())))
          .all()
          .get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw explain(e, "create " + topic);
      }
    }
  }

  Map<String, TopicDescription> describe(List<String> topics) throws InterruptedException {
    try (Admin admin = admin()) {
      return admin.describeTopics(topics).allTopicNames().get();
    } catch (ExecutionException e) {
      throw explain(e, "describe " + String.join(", ", topics));
    }
  }

  /** The same for topics that may just have been made, which a broker learns a moment later. */
  Map<String, TopicDescription> describeNew(List<String> topics) throws InterruptedException {
    Instant deadline = Instant.now().plusMillis(TIMEOUT_MILLIS);
    while (true) {
      try {
        return describe(topics);
      } catch (ScanwashException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || Instant.now().isAfter(deadline)) {
          throw e;
        }
        Thread.sleep(100);
      }
    }
  }

  /** Names the cluster, whatever its address. */
  public String clusterId() throws InterruptedException {
    try (Admin admin = admin()) {
      return String.valueOf(admin.describeCluster().clusterId().get());
    } catch (ExecutionException e) {
      throw explain(e, "describe the cluster");
    }
  }

  /** The largest record that a topic takes; Kafka's default if we may not ask. */
  public int recordBytes(String topic) throws InterruptedException {
    return settingsOf(topic)
        .map(settings -> Integer.parseInt(settings.get("max.message.bytes").value()))
        .orElse(DEFAULT_RECORD_BYTES);
  }

  /** Nothing if the topic is missing, or we may not ask. */
  Optional<Config> settingsOf(String topic) throws InterruptedException {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try (Admin admin = admin()) {
      return Optional.ofNullable(
          admin.describeConfigs(List.of(resource)).all().get().get(resource));
    } catch (ExecutionException e) {
      return Optional.empty();
    }
  }

  private Admin admin() {
    try {
      return Admin.create(
          configure(
              Map.of(
                  AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
                  TIMEOUT_MILLIS,
                  AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                  TIMEOUT_MILLIS)));
    } catch (KafkaException e) {
      // The cause is left out, because a JAAS parser's message can quote the password.
      throw new ScanwashException(
          "A client for Kafka at "
              + address
              + " cannot be set up; check the address (HOST:PORT) and the files and JAAS line in --kafka-config.");
    }
  }

  /** Says in one line why Kafka would not do something. */
  public ScanwashException explain(Exception failure, String action) {
    Throwable cause =
        failure instanceof ExecutionException
            ? requireNonNullElse(failure.getCause(), failure)
            : failure;
    String message;
    if (cause instanceof SslAuthenticationException) {
      message =
          "The TLS handshake with Kafka at "
              + address
              + " failed: "
              + tlsCause(cause)
              + "; check --kafka-config.";
    } else if (cause instanceof AuthenticationException) {
      message = "Kafka at " + address + " refused the credentials; check --kafka-config.";
    } else if (cause instanceof AuthorizationException) {
      message =
          "Kafka at "
              + address
              + " gives this user no permission to "
              + action
              + "; ask for the ACLs in docs/cluster.md.";
    } else if (cause instanceof TimeoutException) {
      message =
          "No Kafka broker answers at "
              + address
              + "; check --kafka, and --kafka-config if it uses SASL or TLS.";
    } else {
      message = "Kafka at " + address + " failed to " + action + ": " + cause.getMessage();
    }
    return new ScanwashException(message, cause);
  }

  private static String tlsCause(Throwable failure) {
    String said = String.valueOf(ExceptionUtils.getRootCause(failure).getMessage());
    if (said.contains("alert") && said.contains("certificate")) {
      return "the broker refused this client's certificate (" + said + ")";
    }
    return ExceptionUtils.indexOfType(failure, GeneralSecurityException.class) >= 0
        ? "the broker's certificate is not trusted (" + said + ")"
        : said;
  }

  @Override
  public String toString() {
    return address;
  }
}
