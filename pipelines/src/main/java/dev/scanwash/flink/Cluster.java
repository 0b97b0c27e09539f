package dev.scanwash.flink;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.scan.Scan;
import dev.scanwash.storage.BeamFolder;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.rest.messages.ClusterConfigurationInfoHeaders;
import org.apache.flink.runtime.rest.messages.EmptyMessageParameters;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.jspecify.annotations.Nullable;

/** A Flink cluster. An embedded one is also reached over REST, so both take the same path. */
public final class Cluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final String address;
  private final RestClusterClient<String> client;
  private final @Nullable MiniCluster embedded;
  private final Path scratch;
  private final Consumer<String> remarks;

  private Cluster(
      String address, @Nullable MiniCluster embedded, Path scratch, Consumer<String> remarks)
      throws Exception {
    this.remarks = remarks;
    this.address = address;
    this.embedded = embedded;
    this.scratch = scratch;
    int colon = address.lastIndexOf(':');
    client =
        new RestClusterClient<>(
            Configuration.fromMap(
                Map.of(
                    "rest.address",
                    address.substring(0, colon),
                    "rest.port",
                    address.substring(colon + 1),
                    "rest.retry.max-attempts",
                    "3",
                    "rest.retry.delay",
                    "1 s")),
            "scanwash");
  }

  /**
   * Connects to a cluster, or starts one on loopback if there is no address.
   *
   * @param scratch a folder of this process's own, which is emptied
   */
  static Cluster open(@Nullable String address, int slots, Path scratch, Consumer<String> remarks)
      throws Exception {
    BeamFolder.at(scratch).deleteAll();
    Files.createDirectories(scratch);
    if (address == null) {
      MiniCluster cluster = startEmbedded(slots, scratch);
      return new Cluster(
          HOST + ":" + cluster.getRestAddress().get().getPort(), cluster, scratch, remarks);
    }
    var cluster = new Cluster(address, null, scratch, remarks);
    try {
      cluster.client.listJobs().get();
      return cluster;
    } catch (ExecutionException e) {
      cluster.close();
      throw new ScanwashException(
          "No Flink JobManager answers at "
              + address
              + "; give --flink the host and port of its REST endpoint.",
          e);
    }
  }

  private static MiniCluster startEmbedded(int slots, Path scratch) throws Exception {
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                "rest.bind-port", "0",
                "web.submit.enable", "false",
                "heartbeat.timeout", "10 min", // One process: a pause is never a death.
                "web.refresh-interval", "200 ms")); // How stale the news of a job may be.
    settings.putAll(ClusterSize.here().settings(slots));
    List.of(
            "rest.address",
            "rest.bind-address",
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host")
        .forEach(key -> settings.put(key, HOST));
    List.of("io.tmp.dirs", "web.tmpdir")
        .forEach(key -> settings.put(key, scratch.toAbsolutePath().toString()));
    var cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(Configuration.fromMap(settings))
                .setCommonBindAddress(HOST)
                .setNumSlotsPerTaskManager(slots)
                .build());
    cluster.start();
    return cluster;
  }

  /** The parallelism that the cluster's own configuration gives to jobs, if it gives any. */
  OptionalInt defaultParallelism() throws Exception {
    return client
        .sendRequest(
            ClusterConfigurationInfoHeaders.getInstance(),
            EmptyMessageParameters.getInstance(),
            EmptyRequestBody.getInstance())
        .get()
        .stream()
        .filter(entry -> entry.getKey().equals(CoreOptions.DEFAULT_PARALLELISM.key()))
        .mapToInt(entry -> Integer.parseInt(entry.getValue()))
        .findFirst();
  }

  /** Cancels any job of this name, which a submitter that was killed has left behind. */
  public void cancelOrphans(String name) throws Exception {
    for (var job : client.listJobs().get()) {
      if (job.getJobName().equals(name) && !job.getJobState().isGloballyTerminalState()) {
        new Job(client, job.getJobId(), remarks).cancel();
      }
    }
  }

  /** Submits a pipeline, with some Flink settings for the job, and returns at once. */
  public Job submit(Pipeline pipeline, Map<String, String> settings) throws IOException {
    var id = new JobID();
    FlinkPipelineOptions options = pipeline.getOptions().as(FlinkPipelineOptions.class);
    Map<String, String> all = new TreeMap<>(settings);
    String usersConfiguration = options.getFlinkConfDir();
    if (usersConfiguration != null) {
      all.putAll(GlobalConfiguration.loadConfiguration(usersConfiguration).toMap());
    }
    all.put("$internal.pipeline.job-id", id.toHexString());
    Files.write(
        scratch.resolve("config.yaml"), Json.write(all)); // JSON is YAML, and quotes any path.
    options.setFlinkConfDir(scratch.toString());
    options.setFlinkMaster(address);
    options.setAttachedMode(false);
    if (options.getFilesToStage() == null) {
      options.setFilesToStage(jobJars(embedded == null));
    }
    try {
      pipeline.run();
    } catch (RuntimeException e) {
      throw Job.failed(Failure.cause(e), e);
    } finally {
      options.setFlinkConfDir(usersConfiguration);
    }
    return new Job(client, id, remarks);
  }

  /**
   * The jars that travel with a job. Other libraries are in the cluster's lib/, where natives load
   * once. Beam must come along, because it deserializes a source with its own class loader.
   */
  public static List<String> jobJars(boolean withBeam) {
    Stream<String> own = Stream.of(Bundle.class, Scan.class, Cluster.class).map(Cluster::jarOf);
    Stream<String> beam =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(jar -> withBeam && new File(jar).getName().startsWith("beam-"));
    return Stream.concat(own, beam).distinct().toList();
  }

  private static String jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    client.close();
    if (embedded != null) {
      embedded.closeAsync().join();
    }
    BeamFolder.at(scratch).deleteAll();
  }
}
