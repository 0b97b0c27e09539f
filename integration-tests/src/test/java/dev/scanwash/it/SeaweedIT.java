package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** A second store that is like S3. {@code SCANWASH_WEED} names SeaweedFS's program. */
@Tag("faults")
@EnabledIfEnvironmentVariable(named = "SCANWASH_WEED", matches = ".+")
class SeaweedIT {
  private static final String STATE = " --state s3://bucket/state";

  @TempDir Path folder;

  private Launch start(int port) throws IOException {
    Files.writeString(
        folder.resolve("s3.json"),
        "{'identities':[{'name':'test','credentials':[{'accessKey':'made-up','secretKey':'made-up-secret'}],'actions':['Admin']}]}"
            .replace('\'', '"'));
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getenv("SCANWASH_WEED"),
                "server",
                "-dir=.",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=20",
                "-s3",
                "-s3.config=s3.json",
                "-s3.port.iceberg=0",
                "-s3.port=" + port));
    for (String option :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port",
            "filer.port.grpc",
            "s3.port.grpc")) {
      command.add("-" + option + "=" + Launch.freePort());
    }
    return new Launch(folder, Map.of(), command);
  }

  /** Signs a request to the bucket, and gives the answer. */
  private String ask(int port, String method, String query, String body) throws Exception {
    return new Launch(
            folder,
            Map.of(),
            List.of(
                "curl",
                "--silent",
                "--fail",
                "--retry",
                "20",
                "--retry-all-errors",
                "--retry-delay",
                "1",
                "--aws-sigv4",
                "aws:amz:us-east-1:s3",
                "--user",
                "made-up:made-up-secret",
                "--header",
                "x-amz-content-sha256: " + Sha256.of(body),
                "--header",
                "Content-Type: application/xml",
                "--request",
                method,
                "--data-binary",
                body,
                "http://127.0.0.1:" + port + "/bucket" + query))
        .finish(0);
  }

  @Test
  void forgettingLeavesNoOldVersionInABucketThatKeepsThem() throws Exception {
    int port = Launch.freePort();
    try (Launch weed = start(port)) {
      weed.awaitLine("Start Seaweed S3 API Server");
      ask(port, "PUT", "", "");
      ask(
          port,
          "PUT",
          "?versioning=",
          "<VersioningConfiguration xmlns='http://s3.amazonaws.com/doc/2006-03-01/'><Status>Enabled</Status></VersioningConfiguration>");
      try (var server =
          Launch.start(
              folder,
              S3Server.environment("http://127.0.0.1:" + port),
              "serve --port 0 --out s3://bucket/out --catalog catalog.db" + STATE)) {
        Client client = Client.of(server);
        client.read("zebra.png", Client.receipt("Zebra Pharmacy|Total 18.50"));
        client.correct("zebra.png", "{'total': '2.50'}").expect(200);
        client.read("zebra.png", Client.receipt("Zebra Pharmacy|Total 19.50"));
        client.read("zebra.png.more", Client.receipt("Mill Bakery|Total 1.50"));
        assertThat(ask(port, "GET", "?versions=", ""))
            .contains("<DeleteMarker>", "zebra.png.corrections.jsonl");

        client.delete("api/scans/zebra.png").expect(204);

        List<String> versions =
            Pattern.compile("<Key>(.*?)</Key>")
                .matcher(ask(port, "GET", "?versions=", ""))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(versions)
            .containsOnlyOnce(
                "out/summary.csv", "out/summary.xlsx", "out/report.html", "out/zebra.png.more.json")
            .noneMatch(
                key ->
                    key.matches(
                        "out/(replaced/.*|zebra.png.(?!more).*|.scanwash-(uploads|pictures)/.*)"));
        assertThat(versions).filteredOn(key -> key.startsWith("state/corpus/")).hasSize(1);
      }
    }
  }

  @Test
  void resultsCorrectionsAndPromotionsAreKeptOnIt() throws Exception {
    int port = Launch.freePort();
    Map<String, String> aws = S3Server.environment("http://127.0.0.1:" + port);
    byte[] scan = Client.receipt("Mill Bakery|Bread 2.50|Total 18.50");
    try (Launch weed = start(port)) {
      weed.awaitLine("Start Seaweed S3 API Server");
      ask(port, "PUT", "", "");

      for (String bundle : List.of("release-1/7e9e8821a5e7", "release-2/380d00fb5f42")) {
        Launch.start(
                folder,
                aws,
                "models promote "
                    + Path.of("src/test/resources/" + bundle + ".bundle").toAbsolutePath()
                    + STATE)
            .finish(0);
      }
      assertThat(Launch.start(folder, aws, "models rollback" + STATE).finish(0))
          .contains("7e9e8821a5e7 is live again");
      try (var server =
          Launch.start(
              folder, aws, "serve --port 0 --out s3://bucket/out --catalog catalog.db" + STATE)) {
        Client client = Client.of(server);
        assertThat(client.read("a+b [*] 100%.png", scan).at("/model")).isEqualTo("7e9e8821a5e7");
        client.correct("a+b [*] 100%.png", "{'total': '2.50'}").expect(200);
        assertThat(client.read("b.png", scan).at("/duplicateOf")).isEqualTo("a+b [*] 100%.png");
        client.delete("api/scans/b.png").expect(204);

        assertThat(client.get("api/tables/summary.csv").text())
            .contains(",2.50,\"false\"")
            .doesNotContain("b.png");
      }
    }
  }
}
