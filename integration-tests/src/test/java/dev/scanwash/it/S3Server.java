package dev.scanwash.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** S3Proxy on loopback, with one bucket whose objects are the files of a folder. */
final class S3Server implements AutoCloseable {
  static final String SECRET = "made-up-secret";

  private final Path folder;
  private final int port = Launch.freePort();
  private Launch process;

  S3Server(Path folder) throws IOException {
    this.folder = folder;
    Files.createDirectories(bucket());
    Files.write(
        folder.resolve("s3.conf"),
        List.of(
            "s3proxy.endpoint=" + endpoint(),
            "s3proxy.authorization=aws-v2-or-v4",
            "s3proxy.identity=made-up",
            "s3proxy.credential=" + SECRET,
            "jclouds.provider=filesystem-nio2",
            "jclouds.identity=unused",
            "jclouds.credential=unused",
            "jclouds.filesystem.basedir=" + bucket().getParent()));
    start();
  }

  /** What {@code s3://bucket} holds. */
  Path bucket() {
    return folder.resolve("store/bucket");
  }

  private String endpoint() {
    return "http://127.0.0.1:" + port;
  }

  Map<String, String> environment() {
    return environment(endpoint());
  }

  static Map<String, String> environment(String endpoint) {
    return Map.of(
        "AWS_ENDPOINT_URL", endpoint,
        "AWS_REGION", "us-east-1",
        "AWS_ACCESS_KEY_ID", "made-up",
        "AWS_SECRET_ACCESS_KEY", SECRET,
        "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx1g");
  }

  void start() throws IOException {
    process =
        new Launch(
            folder,
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx512m",
                "-jar",
                Path.of("target/s3proxy.jar").toAbsolutePath().toString(),
                "--properties",
                "s3.conf"));
    process.awaitLine("Started .*Server");
  }

  @Override
  public void close() {
    process.close();
  }
}
