package dev.scanwash.it;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The processes of {@code deploy/local-cluster}, on free ports. */
final class LocalCluster implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> variables;
  private final List<String> processes;

  LocalCluster(Path folder) throws Exception {
    this(folder, Map.of());
  }

  /** Takes the processes to start, if not all. */
  LocalCluster(Path folder, Map<String, String> environment, String... processes) throws Exception {
    this.processes = List.of(processes);
    this.folder = folder;
    variables = new HashMap<>(environment);
    for (String port : List.of("KAFKA_PORT", "FLINK_PORT", "FLINK_RPC_PORT", "POSTGRES_PORT")) {
      variables.put(port, "" + Launch.freePort());
    }
    variables.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    // PostgreSQL runs as another user than root, who must reach its folder.
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
    start();
    await()
        .atMost(Launch.PATIENCE)
        .ignoreExceptions()
        .until(() -> processes.length > 0 || rest("overview").get("slots-total").asInt() == 4);
  }

  String kafka() {
    return "127.0.0.1:" + variables.get("KAFKA_PORT");
  }

  /** The option that names its database. */
  String catalog() {
    return " --catalog jdbc:postgresql://127.0.0.1:"
        + variables.get("POSTGRES_PORT")
        + "/postgres?user=scanwash";
  }

  String flink() {
    return "127.0.0.1:" + variables.get("FLINK_PORT");
  }

  JsonNode rest(String path) throws IOException {
    try (InputStream in = URI.create("http://" + flink() + "/" + path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  /** A count from the running job's checkpoint statistics, such as "completed" or "restored". */
  int checkpoints(String count) throws IOException {
    return checkpointFigure("/counts/" + count);
  }

  /** Checkpoints are numbered from 1, in the order in which they start. */
  int lastCompletedCheckpoint() throws IOException {
    return checkpointFigure("/latest/completed/id");
  }

  private int checkpointFigure(String pointer) throws IOException {
    for (JsonNode job : rest("jobs").get("jobs")) {
      if (job.get("status").asText().equals("RUNNING")) {
        return rest("jobs/" + job.get("id").asText() + "/checkpoints").at(pointer).asInt();
      }
    }
    return 0;
  }

  /** Submits the job jar as {@code flink run} does, with one of Flink's settings. */
  void runJobJar(String setting, String arguments) throws Exception {
    Path target = Launch.ROOT.resolve("deploy/target");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Launch.ROOT.resolve("config/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                target + "/lib/*",
                "org.apache.flink.client.cli.CliFrontend",
                "run",
                "-D" + setting,
                "-d",
                "-p",
                "2",
                target + "/scanwash-job.jar"));
    command.addAll(List.of(arguments.split(" ")));
    new Launch(folder, Map.of("FLINK_CONF_DIR", folder.resolve("cluster").toString()), command)
        .finish(0);
  }

  /** Starts whichever processes are not running. */
  void start() throws Exception {
    script("start");
  }

  /** Sends SIGKILL to one of the processes that this cluster started. */
  void kill(String name) throws IOException {
    ProcessHandle process =
        ProcessHandle.of(
                Long.parseLong(
                    Files.readString(folder.resolve("cluster/" + name + ".pid")).strip()))
            .orElseThrow();
    process.destroyForcibly();
    await().until(() -> process.info().command().isEmpty());
  }

  private void script(String action) throws Exception {
    new Launch(
            folder,
            variables,
            Stream.concat(
                    Stream.of(
                        Launch.ROOT.resolve("deploy/local-cluster").toString(), action, "cluster"),
                    processes.stream())
                .toList())
        .finish(0);
  }

  @Override
  public void close() throws Exception {
    script("stop");
  }
}
