package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsTheMainJobFromAPathWithASpace() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    new Launch(
            folder,
            Map.of(),
            List.of(
                "sh",
                "-c",
                "tar -xzf \"$0\"/deploy/target/scanwash-*.tar.gz -C \"$1\" --strip-components 1",
                Launch.ROOT.toString(),
                home.toString()))
        .finish(0);
    Path link = Files.createSymbolicLink(folder.resolve("scanwash"), home.resolve("bin/scanwash"));
    try (var stream =
        new Launch(
            folder,
            Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
            List.of(
                link.toString(),
                "stream",
                "--inbox",
                "my tools/samples",
                "--kafka-port",
                "0",
                "--metrics-window",
                "1",
                "--until-idle"))) {
      assertThat(stream.finish(0)).contains("6 read, 0 rejected");
    }
    new Launch(folder, Map.of(), List.of(link.toString(), "doctor")).finish(0);
    readsWithEveryNativeAndSharesItsClasses(link);
    assertThat(List.of("lib/scanwash-job.jar", "deploy/monitoring/alerts.yml"))
        .allMatch(file -> Files.exists(home.resolve(file)));
    assertThat(home.resolve("THIRD-PARTY.txt"))
        .content()
        .contains("tess4j", "onnxruntime")
        .doesNotContain("junit");
    assertThat(home.resolve("completion/scanwash.bash"))
        .content()
        .contains("--engine", "moe-cyclegan");
  }

  private void readsWithEveryNativeAndSharesItsClasses(Path launcher) throws Exception {
    Path cache = folder.resolve("my cache");
    Path pictures = Launch.ROOT.resolve("transforms/src/test/resources/heif");
    try (var clean =
        new Launch(
            folder,
            Map.of("XDG_CACHE_HOME", cache.toString(), "JAVA_OPTS", "-verbose:class"),
            List.of(
                launcher.toString(),
                "clean",
                "my tools/samples/receipt-1.jpg",
                pictures.resolve("ten-bits.heic").toString(),
                pictures.resolve("turned.avif").toString(),
                "--engine",
                "both",
                "--pdf",
                "--out",
                "cleaned"))) {
      assertThat(clean.finish(0))
          .contains("3 read, 0 rejected", "source: shared objects file (top)");
    }
    assertThat(cache.resolve("scanwash").toFile().list()).hasSize(1);
  }

  @Test
  void helpLoadsNoNatives() throws Exception {
    for (String command : List.of("--help", "train --help")) {
      try (Launch launch = Launch.start(folder, Map.of("JAVA_OPTS", "-verbose:class"), command)) {
        assertThat(launch.finish(0))
            .contains("dev.scanwash.cli.Main", "Usage: scanwash")
            .doesNotContain(
                "org.bytedeco", "ai.djl.engine.Engine ", "com.sun.jna", "ai.onnxruntime");
      }
    }
  }
}
