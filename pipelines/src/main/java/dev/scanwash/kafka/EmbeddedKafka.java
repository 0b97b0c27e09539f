package dev.scanwash.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.ScanwashException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node broker in this process, on loopback. Its topics outlive it in a folder. */
public final class EmbeddedKafka implements AutoCloseable {
  /** Room for a phone's photo, so that kcat can send one as it is. */
  private static final int RECORD_BYTES = 32 << 20;

  private static final String HOST = "127.0.0.1";

  private final KafkaRaftServer server;
  private final String address;

  /** Starts a broker on a port; 0 takes any that is free. */
  public static EmbeddedKafka start(Path folder, int port) throws IOException {
    return new EmbeddedKafka(folder, port, Map.of("message.max.bytes", "" + RECORD_BYTES));
  }

  /** Starts a broker with Kafka's default limits, and the given server properties on top. */
  public EmbeddedKafka(Path folder, int port, Map<String, String> overrides) throws IOException {
    address = HOST + ":" + freePort(port);
    String controller = HOST + ":" + freePort(0);
    var settings = new Properties();
    settings.putAll(
        Map.of(
            "process.roles", "broker,controller",
            "node.id", "1",
            "controller.quorum.voters", "1@" + controller,
            "controller.listener.names", "CONTROLLER",
            "inter.broker.listener.name", "CLIENT",
            "listeners", "CLIENT://" + address + ",CONTROLLER://" + controller,
            "advertised.listeners", "CLIENT://" + address,
            "listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "log.dirs", folder.toAbsolutePath().toString()));
    settings.putAll(
        Map.of(
            "offsets.topic.replication.factor", "1",
            "offsets.topic.num.partitions", "1",
            "transaction.state.log.replication.factor", "1",
            "transaction.state.log.min.isr", "1",
            "group.initial.rebalance.delay.ms", "0",
            "log.cleaner.dedupe.buffer.size", "" + (4 << 20),
            "log.roll.hours", "24", // Retention removes only whole segments.
            "broker.heartbeat.interval.ms",
                "500", // After a crash, the old registration must expire first.
            "broker.session.timeout.ms", "6000",
            "metadata.max.idle.interval.ms", "0")); // No record says that nothing has happened.
    settings.putAll(overrides);
    format(folder.toAbsolutePath());
    server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
  }

  /**
   * Runs a broker with Kafka's default limits until it is stopped. Arguments: a folder and a port.
   */
  public static void main(String[] args) throws IOException {
    Locale.setDefault(Locale.ROOT); // Kafka cannot parse its own settings by Turkish rules.
    var broker = new EmbeddedKafka(Path.of(args[0]), Integer.parseInt(args[1]), Map.of());
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    broker.server.awaitShutdown();
  }

  private static int freePort(int wanted) {
    try (var socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException | IllegalArgumentException e) {
      throw new ScanwashException(
          "Port "
              + wanted
              + " is not free; choose another with --kafka-port, or use the broker there with --kafka.",
          e);
    }
  }

  private static void format(Path folder) throws IOException {
    if (Files.exists(folder.resolve("meta.properties"))) {
      return;
    }
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.IBP_3_9_IV0)
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .run();
    } catch (Exception e) {
      throw new IOException("cannot prepare " + folder + " for the broker", e);
    }
  }

  /**
   * The last day on which it has a record of today: a day in its segment, and a week after that.
   */
  public static LocalDate keepsUntil() {
    return LocalDate.now(ZoneOffset.UTC).plusDays(8);
  }

  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
