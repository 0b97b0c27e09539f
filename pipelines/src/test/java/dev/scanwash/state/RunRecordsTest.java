package dev.scanwash.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunRecordsTest {
  private static final String VERSION_1 =
      """
      {"format":1,"started":"%s","verdict":"%s","reason":"So.","options":"","parent":"p","candidate":"%s",
       "inputs":{"noisy":["a.png"]},"errors":{"against":"PaddleOCR","pages":1,"parent":5.0,"candidate":4.0},
       "pages":[{"page":"b.png","parent":{"errors":5.0,"total":"1.00","date":""},
                 "candidate":{"errors":4.0,"total":"7.00","date":""}}],"evidence":[]}""";
  private static final Instant START = Instant.parse("2026-12-01T02:00:00Z");

  @TempDir Path folder;

  private RunRecords runs() {
    return new RunRecords(BeamFolder.at(folder));
  }

  private void add(int night, String verdict) throws IOException {
    runs()
        .write(
            Json.read(
                VERSION_1
                    .formatted(START.plus(Duration.ofDays(night)), verdict, "m" + night)
                    .getBytes(UTF_8),
                RunRecord.class));
  }

  @Test
  void version1IsShown() throws IOException {
    add(0, "refused");

    assertThat(
            ModelViews.describe(
                new ModelViews.Details(null, runs().latest().orElseThrow(), List.of())))
        .contains("refused. So.", "1 got better", "1.00 -> 7.00");
  }

  @Test
  void aRunThatNeverEndsCountsAsFailedUntilTheNext() throws IOException {
    add(0, "unfinished");
    assertThat(runs().isFailing(START.plus(Duration.ofHours(1)))).isFalse();
    assertThat(runs().isFailing(START.plus(Duration.ofHours(13)))).isTrue();

    add(1, "refused");
    assertThat(runs().isFailing(START.plus(Duration.ofDays(2)))).isFalse();
  }

  @Test
  void onlyTheModelsOfOldRunsMayGo() throws IOException {
    for (int night = 0; night < 32; night++) {
      add(night, "refused");
    }

    assertThat(runs().prune()).containsExactlyInAnyOrder("m0", "m1");
  }
}
